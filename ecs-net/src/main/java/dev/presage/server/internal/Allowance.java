package dev.presage.server.internal;

/** A rate that a peer may not exceed, with room for a burst. */
final class Allowance {
    private final double perSecond;
    private final double burst;
    private double left;
    private long lastNanos;

    Allowance(double perSecond, double burst) {
        this.perSecond = perSecond;
        this.burst = burst;
        left = burst;
    }

    boolean take(long nowNanos) {
        return take(nowNanos, 1);
    }

    boolean take(long nowNanos, double amount) {
        left = Math.min(burst, left + perSecond * (double) (nowNanos - lastNanos) / 1e9);
        lastNanos = nowNanos;
        if (left < amount) {
            return false;
        }
        left -= amount;
        return true;
    }
}
