package dev.presage.server.internal;

/** The server's timeline. Ticks follow time and never the reverse, so a stall does not shift it for any client. */
public final class ServerClock {
    private final long startTick;
    private final int tickRate;
    private long nowNanos;
    private long tick;

    ServerClock(long startTick, int tickRate) {
        this.startTick = startTick;
        this.tickRate = tickRate;
        tick = startTick;
    }

    void advance(long nanos) {
        nowNanos += nanos;
    }

    /** The sum of the world's frames. */
    long nowNanos() {
        return nowNanos;
    }

    /** The last tick that has run or been skipped. */
    public long tick() {
        return tick;
    }

    void setTick(long number) {
        tick = number;
    }

    long dueTick() {
        return startTick + (long) (nowNanos / 1e9 * tickRate);
    }

    /** How long ago a tick was due; negative if it is yet to come. */
    public long nanosSince(long dueTick) {
        return nowNanos - (long) Math.ceil((double) (dueTick - startTick) * 1e9 / tickRate) - 1;
    }

    /** A moment on the timeline that clients share, where tick n is due at n / tickRate. */
    double secondsAt(long nanos) {
        return (double) startTick / tickRate + nanos / 1e9;
    }
}
