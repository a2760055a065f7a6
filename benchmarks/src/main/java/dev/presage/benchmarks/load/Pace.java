package dev.presage.benchmarks.load;

/** Says how many datagrams are due, so that a loop keeps a rate however it is woken. */
final class Pace {
    private final double perNano;
    private final long startNanos;
    private long taken;

    Pace(double perSecond, long startNanos) {
        perNano = perSecond / 1e9;
        this.startNanos = startNanos;
    }

    /** Those that have fallen due since the last call. */
    long takeDue(long nowNanos) {
        long due = (long) ((double) (nowNanos - startNanos) * perNano) - taken;
        taken += due;
        return due;
    }
}
