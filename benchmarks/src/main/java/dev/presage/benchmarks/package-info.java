/**
 * The benchmark jar's command line, and the list of benchmarks that it runs. Each subject has a package of its own
 * below this one.
 */
@NullMarked
package dev.presage.benchmarks;

import org.jspecify.annotations.NullMarked;
