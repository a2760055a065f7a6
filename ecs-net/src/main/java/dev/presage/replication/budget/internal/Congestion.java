package dev.presage.replication.budget.internal;

/**
 * Estimates one client's round trip, and how many bytes a second its link takes. Radio links lose a third of their
 * packets with room to spare, so the signs of congestion are a standing queue, a transport that backs up, or the loss
 * of most datagrams.
 */
public final class Congestion {
    private static final double NANOS_PER_SECOND = 1e9;
    private static final long PERIOD_NANOS = 300_000_000;
    private static final double LEAST_BYTES_PER_SECOND = 4_000;
    private static final long UNKNOWN = Long.MAX_VALUE;

    /** A queue stands when even the quickest of several round trips is this much slower than the link can be. */
    private static final long QUEUE_NANOS = 60_000_000;

    private static final int MIN_ROUND_TRIPS = 6;
    private static final long UNMISTAKABLE_QUEUE_NANOS = 4 * QUEUE_NANOS;
    private static final int MIN_FATES = 64;
    private static final double HEAVY_LOSS = 0.55;

    /** Shares of what the link was seen to carry. */
    private static final double MILDEST_CUT = 0.75;

    private static final double DEEPEST_CUT = 0.25;
    private static final double AFTER_DRAINING = 0.9;
    private static final double CAUTIOUS_UP_TO = 1.25;

    /** Growth per period. */
    private static final double CAUTIOUS_GROWTH = 1.04;

    private static final double BOLD_GROWTH = 1.25;

    /** A delay that outlasts this many cuts without shrinking is a longer route, not a queue of ours. */
    private static final int MAX_FRUITLESS_CUTS = 3;

    private final double budget;
    private double bytesPerSecond;
    private double carriedBytesPerSecond;
    private long rttNanos;
    private long rttVarianceNanos;
    private long emptyQueueRttNanos = UNKNOWN;
    private boolean started;
    private int delivered;
    private int lost;

    /** While a queue is being drained: the cuts that have not shrunk it, and what came before them. */
    private int cuts;

    private double bytesPerSecondBeforeCuts;
    private long cutNanos;
    private long formerLeastRttNanos;

    private long periodStartNanos;
    private long leastRttNanos = UNKNOWN;
    private int roundTrips;
    private long sentBytes;
    private long deliveredBytes;
    private int sends;
    private int backUps;

    public Congestion(int budgetBytesPerSecond) {
        budget = budgetBytesPerSecond == Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : budgetBytesPerSecond;
        bytesPerSecond = budget;
    }

    /** Infinite if there is no budget and no congestion. */
    public double bytesPerSecond() {
        return bytesPerSecond;
    }

    public long rttNanos() {
        return rttNanos;
    }

    public long rttVarianceNanos() {
        return rttVarianceNanos;
    }

    public void onSent(int bytes) {
        sentBytes += bytes;
    }

    public void onBackedUp() {
        backUps++;
    }

    public void onDelivered(int bytes) {
        deliveredBytes += bytes;
        delivered++;
    }

    public void onLost() {
        lost++;
    }

    public void onRoundTrip(long sentNanos, long arrivalNanos) {
        long nanos = Math.max(1, arrivalNanos - sentNanos);
        if (rttNanos == 0) {
            rttNanos = nanos;
            rttVarianceNanos = nanos / 2;
        } else {
            rttVarianceNanos += (Math.abs(nanos - rttNanos) - rttVarianceNanos) / 4;
            rttNanos += (nanos - rttNanos) / 8;
        }
        emptyQueueRttNanos = Math.min(emptyQueueRttNanos, nanos);
        // What was sent before a cut cannot show whether the cut helped.
        if (cuts == 0 || sentNanos - cutNanos >= 0) {
            leastRttNanos = Math.min(leastRttNanos, nanos);
            roundTrips++;
        }
    }

    public void beforeSend(long nowNanos, long sinceLastSendNanos, long snapshotNanos) {
        long elapsedNanos = nowNanos - periodStartNanos;
        if (!started || sinceLastSendNanos > PERIOD_NANOS + 2 * snapshotNanos) {
            // A pause says nothing about the link.
            started = true;
            beginPeriod(nowNanos);
        } else if (elapsedNanos >= PERIOD_NANOS && (roundTrips >= MIN_ROUND_TRIPS || isFlooded() || isBackedUp())) {
            judge(nowNanos, elapsedNanos / NANOS_PER_SECOND);
            beginPeriod(nowNanos);
        }
        sends++;
    }

    private boolean isFlooded() {
        return cuts == 0 && roundTrips > 1 && leastRttNanos - emptyQueueRttNanos > UNMISTAKABLE_QUEUE_NANOS;
    }

    private boolean isBackedUp() {
        return backUps > 1 && 4 * backUps > sends;
    }

    private void judge(long nowNanos, double seconds) {
        boolean losing = false;
        if (delivered + lost >= MIN_FATES) {
            losing = lost > HEAVY_LOSS * (delivered + lost);
            delivered = 0;
            lost = 0;
        }
        if (isBackedUp()) {
            cut(sentBytes / seconds, MILDEST_CUT);
        } else if (leastRttNanos - emptyQueueRttNanos > QUEUE_NANOS + Math.min(QUEUE_NANOS, rttVarianceNanos)) {
            drain(nowNanos, deliveredBytes / seconds);
        } else if (losing) {
            cut(deliveredBytes / seconds, MILDEST_CUT);
        } else if (cuts > 0) {
            cuts = 0;
            limitTo(AFTER_DRAINING * carriedBytesPerSecond);
        } else if (bytesPerSecond > 4 * sentBytes / seconds) {
            // A limit far above what is wanted no longer says anything about the link.
            limitTo(budget);
        } else {
            limitTo(bytesPerSecond
                    * (bytesPerSecond < CAUTIOUS_UP_TO * carriedBytesPerSecond ? CAUTIOUS_GROWTH : BOLD_GROWTH));
        }
    }

    private void drain(long nowNanos, double carried) {
        boolean shrinking = cuts > 0 && leastRttNanos < formerLeastRttNanos - QUEUE_NANOS / 2;
        formerLeastRttNanos = leastRttNanos;
        if (shrinking) {
            cuts = 1;
        } else if (cuts == MAX_FRUITLESS_CUTS) {
            cuts = 0;
            emptyQueueRttNanos = leastRttNanos;
            limitTo(bytesPerSecondBeforeCuts);
        } else {
            bytesPerSecondBeforeCuts = cuts++ == 0 ? bytesPerSecond : bytesPerSecondBeforeCuts;
            cutNanos = nowNanos;
            // The share that would empty the queue in a second.
            double share = 1 - (leastRttNanos - emptyQueueRttNanos) / NANOS_PER_SECOND;
            cut(carried, Math.max(DEEPEST_CUT, Math.min(MILDEST_CUT, share)));
        }
    }

    private void cut(double carried, double share) {
        carriedBytesPerSecond = carried;
        limitTo(Math.min(MILDEST_CUT * bytesPerSecond, share * carried));
    }

    private void limitTo(double wanted) {
        bytesPerSecond = Math.min(budget, Math.max(LEAST_BYTES_PER_SECOND, wanted));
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
