package dev.presage.replication.encoding.internal;

import dev.presage.replication.budget.internal.Congestion;
import dev.presage.replication.format.internal.BlobEntry;
import dev.presage.replication.interest.internal.ViewSlots;
import java.util.List;

/** Decides which fragments one client is sent with each snapshot, so that they never crowd out the entities. */
final class TransferPacer {
    /** Sends one fragment, and returns false if the link is backed up. */
    @FunctionalInterface
    interface FragmentSink {
        boolean send(Transfer transfer, int fragment);
    }

    /** Of the client's budget, or of what its link is seen to carry. */
    private static final double SHARE = 0.5;

    private static final int MAX_FRAGMENTS_PER_SNAPSHOT = 8;
    private static final int MAX_IN_FLIGHT = 32;

    /** A predicted entity's transfer of up to this many goes at once, and so most likely arrives with its snapshot. */
    private static final int PROMPT_FRAGMENTS = 4;

    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** Stands in for the round trip until one is measured. */
    private static final long FIRST_TIMEOUT_NANOS = NANOS_PER_SECOND / 2;

    private final Congestion congestion;
    private final int snapshotRate;
    private double creditFragments;
    private long lostBeforeNanos;
    private long newestDeliveredNanos = Long.MIN_VALUE / 2;
    private int inFlight;

    TransferPacer(Congestion congestion, int snapshotRate) {
        this.congestion = congestion;
        this.snapshotRate = snapshotRate;
    }

    /** @param sentNanos when the newest datagram that has been acknowledged left */
    void onDelivered(long sentNanos) {
        newestDeliveredNanos = sentNanos;
    }

    /** Sends what goes ahead of the snapshot. */
    boolean sendPrompt(List<Transfer> transfers, ViewSlots slots, long nowNanos, FragmentSink sink) {
        double earned = SHARE * congestion.bytesPerSecond() / snapshotRate / BlobEntry.FRAGMENT_BYTES;
        creditFragments = Math.min(creditFragments + earned, Math.min(MAX_FRAGMENTS_PER_SNAPSHOT, 1 + earned));
        long rttNanos = congestion.rttNanos();
        long snapshotNanos = NANOS_PER_SECOND / snapshotRate;
        long timeoutNanos =
                rttNanos == 0 ? FIRST_TIMEOUT_NANOS : rttNanos + 4 * congestion.rttVarianceNanos() + snapshotNanos;
        // A fragment is also lost once a datagram has arrived that left too much later to have overtaken it.
        lostBeforeNanos = Math.max(nowNanos - timeoutNanos, newestDeliveredNanos - rttNanos / 4 - snapshotNanos);
        inFlight = 0;
        for (int i = 0; i < transfers.size(); i++) {
            inFlight += transfers.get(i).inFlight(lostBeforeNanos);
        }
        for (int i = 0; i < transfers.size(); i++) {
            Transfer transfer = transfers.get(i);
            if (slots.urgent[transfer.stream.slot]
                    && transfer.fragments() <= PROMPT_FRAGMENTS
                    && !send(transfer, -PROMPT_FRAGMENTS, sink)) {
                return false;
            }
        }
        return true;
    }

    /** Sends what follows the snapshot: what the client predicts first. */
    boolean sendRest(List<Transfer> transfers, ViewSlots slots, FragmentSink sink) {
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < transfers.size(); i++) {
                if (slots.urgent[transfers.get(i).stream.slot] == (pass == 0) && !send(transfers.get(i), 0, sink)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** @param leastCredit how far the credit may be overdrawn */
    private boolean send(Transfer transfer, int leastCredit, FragmentSink sink) {
        for (int fragment = 0;
                fragment < transfer.fragments() && inFlight < MAX_IN_FLIGHT && creditFragments - 1 >= leastCredit;
                fragment++) {
            if (transfer.isDue(fragment, lostBeforeNanos)) {
                if (!sink.send(transfer, fragment)) {
                    return false;
                }
                inFlight++;
                creditFragments -=
                        (double) Math.min(BlobEntry.FRAGMENT_BYTES, transfer.patch.length) / BlobEntry.FRAGMENT_BYTES;
            }
        }
        return true;
    }
}
