package dev.presage.serverapp.internal.hosting;

import dev.presage.server.NetServer;
import org.HdrHistogram.Histogram;

/** Times a server's frames and ticks against the real clock, on the server's thread. */
final class FrameMeter {
    private static final long LONGEST_FRAME_MICROS = 3_600_000_000L;
    private static final int SIGNIFICANT_DIGITS = 3;

    private final NetServer server;
    private final long tickNanos;
    private final Histogram frameMicros = new Histogram(LONGEST_FRAME_MICROS, SIGNIFICANT_DIGITS);
    private long frameStartNanos;
    private long tickStartNanos;
    private boolean ticked;
    private long lateTicks;
    private long busyNanos;

    FrameMeter(NetServer server, int tickRate) {
        this.server = server;
        tickNanos = 1_000_000_000L / tickRate;
    }

    void beginFrame(long nowNanos) {
        frameStartNanos = nowNanos;
        tickStartNanos = nowNanos;
        ticked = false;
    }

    /** Returns when the tick was due. In a frame that catches up, each tick begins as the one before it ends. */
    long endTick(long nowNanos) {
        long dueNanos = frameStartNanos - server.nanosSinceTickWasDue();
        lateTicks += tickStartNanos - dueNanos > tickNanos ? 1 : 0;
        tickStartNanos = nowNanos;
        ticked = true;
        return dueNanos;
    }

    void endFrame(long nowNanos) {
        if (ticked) {
            busyNanos += nowNanos - frameStartNanos;
            frameMicros.recordValue(Math.min(LONGEST_FRAME_MICROS, (nowNanos - frameStartNanos) / 1000));
        }
    }

    ServerStatus status() {
        return new ServerStatus(server.stats(), lateTicks, frameMicros.getValueAtPercentile(99), busyNanos / 1e9);
    }
}
