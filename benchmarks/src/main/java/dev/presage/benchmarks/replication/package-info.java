/**
 * Measures the bytes and the time that snapshots cost. It drives the production capture, encoder, decoder and
 * acknowledgement code with no transport between them.
 */
@NullMarked
package dev.presage.benchmarks.replication;

import org.jspecify.annotations.NullMarked;
