package dev.presage.transport.internal;

/** A token bucket. */
public final class RateLimit {
    private final long intervalNanos;
    private final long burstNanos;
    private long spentUntilNanos = Long.MIN_VALUE;

    public RateLimit(double perSecond, int burst) {
        intervalNanos = (long) (1e9 / perSecond);
        burstNanos = burst * intervalNanos;
    }

    /** Takes a token if there is one. */
    public boolean allows(long nowNanos) {
        return allows(nowNanos, 1);
    }

    /** Takes this many tokens if they are all there. */
    public boolean allows(long nowNanos, double tokens) {
        long spentNanos = Math.max(spentUntilNanos, nowNanos) + (long) (tokens * intervalNanos);
        if (spentNanos - nowNanos > burstNanos) {
            return false;
        }
        spentUntilNanos = spentNanos;
        return true;
    }
}
