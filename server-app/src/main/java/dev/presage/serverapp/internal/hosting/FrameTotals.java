package dev.presage.serverapp.internal.hosting;

import dev.presage.server.ServerStats;
import org.HdrHistogram.Histogram;

/** The timings of all of a process's matches, from whichever threads run them. */
final class FrameTotals {
    private static final long LONGEST_FRAME_MICROS = 3_600_000_000L;
    private static final int SIGNIFICANT_DIGITS = 3;

    private final Histogram frameMicros = new Histogram(LONGEST_FRAME_MICROS, SIGNIFICANT_DIGITS);
    private long lateTicks;
    private long busyNanos;

    synchronized void addLateTick() {
        lateTicks++;
    }

    synchronized void addFrame(long nanos) {
        busyNanos += nanos;
        frameMicros.recordValue(Math.min(LONGEST_FRAME_MICROS, nanos / 1000));
    }

    synchronized ServerStatus status(ServerStats stats) {
        return new ServerStatus(stats, lateTicks, frameMicros.getValueAtPercentile(99), busyNanos / 1e9);
    }
}
