/**
 * Measures what a whole match costs a client and a server in garbage, time, memory and input bytes. It plays through
 * the public fakes, on a virtual clock.
 */
@NullMarked
package dev.presage.benchmarks.match;

import org.jspecify.annotations.NullMarked;
