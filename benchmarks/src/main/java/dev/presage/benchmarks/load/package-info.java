/**
 * Loads the real server with real bots, as two processes on loopback.
 */
@NullMarked
package dev.presage.benchmarks.load;

import org.jspecify.annotations.NullMarked;
