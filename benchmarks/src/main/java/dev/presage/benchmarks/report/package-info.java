/**
 * What every benchmark shares: its interface, its tables and its measures of memory. It knows nothing of what is
 * measured.
 */
@NullMarked
package dev.presage.benchmarks.report;

import org.jspecify.annotations.NullMarked;
