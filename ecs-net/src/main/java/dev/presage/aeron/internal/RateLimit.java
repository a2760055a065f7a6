package dev.presage.aeron.internal;

/** A token bucket. */
final class RateLimit {
    private final long intervalNanos;
    private final long burstNanos;
    private long spentUntilNanos = Long.MIN_VALUE;

    RateLimit(double perSecond, int burst) {
        intervalNanos = (long) (1e9 / perSecond);
        burstNanos = burst * intervalNanos;
    }

    /** Takes a token if there is one. */
    boolean allows(long nowNanos) {
        long spentNanos = Math.max(spentUntilNanos, nowNanos) + intervalNanos;
        if (spentNanos - nowNanos > burstNanos) {
            return false;
        }
        spentUntilNanos = spentNanos;
        return true;
    }
}
