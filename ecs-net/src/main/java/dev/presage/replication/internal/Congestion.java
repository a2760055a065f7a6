package dev.presage.replication.internal;

/**
 * Estimates one client's round trip, and how many bytes a second its link takes. Radio links lose a third of their
 * packets with room to spare, so the signs of congestion are a standing queue, a transport that backs up, or the loss
 * of most datagrams.
 */
final class Congestion {
    private static final double NANOS_PER_SECOND = 1e9;
    private static final long MIN_PERIOD_NANOS = 400_000_000;
    private static final int MIN_ROUND_TRIPS = 6;
    private static final long QUEUE_NANOS = 60_000_000;
    private static final int MIN_FATES = 64;
    private static final double HEAVY_LOSS = 0.55;
    private static final double LEAST_BYTES_PER_SECOND = 2_000;
    private static final double BACK_OFF = 0.75;
    private static final double RECOVERY = 1.15;

    /** A delay that outlasts this many cuts without shrinking is a longer route, not a queue of ours. */
    private static final int MAX_FRUITLESS_CUTS = 3;

    private static final long UNKNOWN = Long.MAX_VALUE;

    private final double budget;
    private double bytesPerSecond;
    private double beforeFruitlessCuts;
    private int fruitlessCuts;
    private long rttNanos;
    private long rttVarianceNanos;
    private long emptyQueueRttNanos = UNKNOWN;
    private long formerLeastRttNanos = UNKNOWN;
    private boolean started;

    private long periodStartNanos;
    private long leastRttNanos = UNKNOWN;
    private int roundTrips;
    private long sentBytes;
    private long deliveredBytes;
    private int sends;
    private int backUps;
    private int delivered;
    private int lost;

    Congestion(int budgetBytesPerSecond) {
        budget = budgetBytesPerSecond == Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : budgetBytesPerSecond;
        bytesPerSecond = budget;
    }

    /** Infinite if there is no budget and no congestion. */
    double bytesPerSecond() {
        return bytesPerSecond;
    }

    long rttNanos() {
        return rttNanos;
    }

    long rttVarianceNanos() {
        return rttVarianceNanos;
    }

    void onSent(int bytes) {
        sentBytes += bytes;
    }

    void onBackedUp() {
        backUps++;
    }

    void onDelivered(int bytes) {
        deliveredBytes += bytes;
        delivered++;
    }

    void onLost() {
        lost++;
    }

    void onRoundTrip(long measuredNanos) {
        long nanos = Math.max(1, measuredNanos);
        if (rttNanos == 0) {
            rttNanos = nanos;
            rttVarianceNanos = nanos / 2;
        } else {
            rttVarianceNanos += (Math.abs(nanos - rttNanos) - rttVarianceNanos) / 4;
            rttNanos += (nanos - rttNanos) / 8;
        }
        leastRttNanos = Math.min(leastRttNanos, nanos);
        emptyQueueRttNanos = Math.min(emptyQueueRttNanos, nanos);
        roundTrips++;
    }

    /** Judges the link once a period, which is long enough for the last judgement to have shown its effect. */
    void beforeSend(long nowNanos, long sinceLastSendNanos, long snapshotNanos) {
        long elapsedNanos = nowNanos - periodStartNanos;
        if (!started || sinceLastSendNanos > MIN_PERIOD_NANOS + 2 * snapshotNanos) {
            // A pause says nothing about the link.
            started = true;
            beginPeriod(nowNanos);
        } else if (elapsedNanos >= Math.max(MIN_PERIOD_NANOS, rttNanos)
                && (roundTrips >= MIN_ROUND_TRIPS || isBackedUp())) {
            judge(elapsedNanos / NANOS_PER_SECOND);
            beginPeriod(nowNanos);
        }
        sends++;
    }

    private void judge(double seconds) {
        boolean losing = false;
        if (delivered + lost >= MIN_FATES) {
            losing = lost > HEAVY_LOSS * (delivered + lost);
            delivered = 0;
            lost = 0;
        }
        boolean queueing =
                roundTrips >= MIN_ROUND_TRIPS && leastRttNanos - emptyQueueRttNanos > QUEUE_NANOS + rttVarianceNanos;
        boolean draining = leastRttNanos < formerLeastRttNanos - QUEUE_NANOS / 2;
        formerLeastRttNanos = leastRttNanos;
        if (losing || isBackedUp()) {
            cutTo((losing ? deliveredBytes : sentBytes) / seconds);
        } else if (!queueing) {
            fruitlessCuts = 0;
            // Once the limit is far above what is wanted, it no longer says anything about the link.
            bytesPerSecond =
                    bytesPerSecond > 4 * sentBytes / seconds ? budget : Math.min(budget, bytesPerSecond * RECOVERY);
        } else if (draining) {
            fruitlessCuts = 0;
        } else if (fruitlessCuts < MAX_FRUITLESS_CUTS) {
            beforeFruitlessCuts = fruitlessCuts++ == 0 ? bytesPerSecond : beforeFruitlessCuts;
            cutTo(deliveredBytes / seconds);
        } else {
            fruitlessCuts = 0;
            emptyQueueRttNanos = leastRttNanos;
            bytesPerSecond = beforeFruitlessCuts;
        }
    }

    private boolean isBackedUp() {
        return backUps > 1 && 4 * backUps > sends;
    }

    private void cutTo(double carried) {
        bytesPerSecond =
                Math.min(budget, Math.max(LEAST_BYTES_PER_SECOND, BACK_OFF * Math.min(bytesPerSecond, carried)));
    }

    private void beginPeriod(long nowNanos) {
        periodStartNanos = nowNanos;
        leastRttNanos = UNKNOWN;
        roundTrips = 0;
        sentBytes = 0;
        deliveredBytes = 0;
        sends = 0;
        backUps = 0;
    }
}
