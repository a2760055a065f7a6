package dev.presage.replication.encoding.internal;

import dev.presage.replication.format.internal.BlobEntry;
import dev.presage.schema.internal.Blob;
import java.util.Arrays;

/** A patch that is too long to go with its entity. Its fragments are sent until each is acknowledged. */
final class Transfer {
    private static final long UNSENT = Long.MIN_VALUE;
    private static final long DELIVERED = Long.MAX_VALUE;

    final BlobStream stream;
    final Blob target;
    final long version;
    final byte[] patch;
    final boolean isDeflated;

    /** When each fragment was last sent. */
    private final long[] sentNanos;

    private int missing;

    Transfer(BlobStream stream, Blob target, long version, byte[] patch, boolean isDeflated) {
        this.stream = stream;
        this.target = target;
        this.version = version;
        this.patch = patch;
        this.isDeflated = isDeflated;
        missing = BlobEntry.fragmentsOf(patch.length);
        sentNanos = new long[missing];
        Arrays.fill(sentNanos, UNSENT);
    }

    int fragments() {
        return sentNanos.length;
    }

    /** Whether a fragment is unsent, or has gone unacknowledged since before a moment. */
    boolean isDue(int fragment, long lostBeforeNanos) {
        return sentNanos[fragment] < lostBeforeNanos;
    }

    int inFlight(long lostBeforeNanos) {
        int count = 0;
        for (long sent : sentNanos) {
            count += sent >= lostBeforeNanos && sent != DELIVERED ? 1 : 0;
        }
        return count;
    }

    void onSent(int fragment, long nowNanos) {
        sentNanos[fragment] = nowNanos;
    }

    /** Returns whether that was the last one missing. */
    boolean onDelivered(int fragment) {
        missing -= sentNanos[fragment] == DELIVERED ? 0 : 1;
        sentNanos[fragment] = DELIVERED;
        return missing == 0;
    }
}
