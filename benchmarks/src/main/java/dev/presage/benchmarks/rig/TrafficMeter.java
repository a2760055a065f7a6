package dev.presage.benchmarks.rig;

import java.io.IOException;

/** Counts what crosses a cable from the moment of its making. */
public final class TrafficMeter {
    private final Cable cable;
    private final Traffic start;
    private final long startNanos;

    public TrafficMeter(Cable cable) throws IOException {
        this.cable = cable;
        start = cable.traffic();
        startNanos = System.nanoTime();
    }

    public Traffic perSecondForEachOf(int clients) throws IOException {
        Traffic crossed = cable.traffic().since(start);
        return crossed.per(clients * (double) (System.nanoTime() - startNanos) / 1e9);
    }
}
