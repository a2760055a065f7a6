package dev.presage.benchmarks.report;

import java.io.IOException;
import java.io.PrintWriter;

/** Measures something, and prints each figure beside its target. */
@FunctionalInterface
public interface Benchmark {
    void run(PrintWriter out) throws IOException, InterruptedException;
}
