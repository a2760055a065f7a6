package dev.presage.replication.encoding.internal;

import dev.presage.game.MatchSettings;
import dev.presage.replication.budget.internal.Congestion;
import dev.presage.replication.capture.internal.Captures;
import dev.presage.replication.format.internal.Header;
import dev.presage.replication.format.internal.Limits;
import dev.presage.replication.interest.internal.ViewSlots;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.MalformedException;
import dev.presage.wire.internal.Wrapping;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** One client's datagrams whose fate is unknown, and the reading of its acknowledgements. */
public final class SentDatagrams {
    /** Past any of these limits the oldest datagram is forgotten, as if it were lost. */
    private static final int MAX_DATAGRAMS = 1 << 13;

    private static final int MAX_BOUNDS = 1 << 19;

    /** In baseline windows: about twelve seconds, so that even a flooded link's acknowledgements are understood. */
    private static final long MAX_WINDOWS = 8;

    private static final int SERIAL = 0;
    private static final int SENT_NANOS = 1;
    private static final int BOUNDS_START = 2;
    private static final int BYTES = 3;
    private static final int FIELDS = 4;

    /** Stands in for the size of a datagram that has been acknowledged. */
    private static final int DELIVERED = 0;

    private final ViewSlots slots;
    private final Congestion congestion;
    final TransferPacer pacer;

    /** The client's blobs, which its acknowledgements settle too; null in a game without any. */
    final @Nullable BlobSender blobs;

    private final int window;
    private final int lateWindow;
    private final boolean[] received = new boolean[Limits.MAX_ACK_SPAN + 1];
    private long[] records = new long[64 * FIELDS];

    /** The stretches of slots that the datagrams cover, end to end in a ring. */
    private int[] bounds = new int[512];

    private long boundsEnd;
    private long oldest;
    private long next;
    private long newestAcknowledged;
    private long newestAcknowledgedSerial;

    public SentDatagrams(
            Captures captures, ViewSlots slots, Congestion congestion, long firstSequence, MatchSettings settings) {
        this.slots = slots;
        this.congestion = congestion;
        pacer = new TransferPacer(congestion, settings.snapshotRate());
        window = Limits.baselineWindow(settings);
        blobs = captures.schema().blobMask() == 0 ? null : new BlobSender(captures, window);
        lateWindow = Limits.lateWindow(settings);
        oldest = firstSequence;
        next = firstSequence;
        newestAcknowledged = firstSequence - 1;
    }

    long nextSequence() {
        return next;
    }

    /** Zero until something is acknowledged. */
    public long newestAcknowledgedSerial() {
        return newestAcknowledgedSerial;
    }

    boolean allowsBriefHeader(long serial) {
        return newestAcknowledgedSerial != 0
                && next - newestAcknowledged < Header.BRIEF_SEQUENCE_REACH
                && serial - newestAcknowledgedSerial < Header.BRIEF_SNAPSHOT_REACH;
    }

    void add(long serial, long nowNanos, int bytes, IntArrayList covered) {
        while (oldest < next
                && (next - oldest == MAX_DATAGRAMS
                        || boundsEnd + covered.size() - field(oldest, BOUNDS_START) > MAX_BOUNDS
                        || serial - field(oldest, SERIAL) > MAX_WINDOWS * window)) {
            oldest++;
        }
        makeRoom(covered.size());
        int at = indexOf(next++, records);
        records[at + SERIAL] = serial;
        records[at + SENT_NANOS] = nowNanos;
        records[at + BOUNDS_START] = boundsEnd;
        records[at + BYTES] = bytes;
        for (int i = 0; i < covered.size(); i++) {
            bounds[(int) boundsEnd++ & (bounds.length - 1)] = covered.getInt(i);
        }
        congestion.onSent(bytes);
    }

    /** A client that lies here can spoil only its own view. */
    public void readAcks(BitReader in, long arrivalNanos) {
        int low = in.bits(Byte.SIZE - 1);
        if (in.flag()) {
            throw new MalformedException("the message does not start with acknowledgements");
        }
        low |= in.bits(Limits.ACK_SEQUENCE_BITS - (Byte.SIZE - 1)) << (Byte.SIZE - 1);
        if (!in.flag()) {
            return;
        }
        int span = in.count(3, Limits.MAX_ACK_SPAN);
        boolean all = in.flag();
        received[0] = true;
        for (int back = 1; back <= span; back++) {
            received[back] = all || in.flag();
        }
        // A client that hears nothing repeats itself, and that must not pass for news when the low bits come round.
        long newest = Wrapping.expand(low, Limits.ACK_SEQUENCE_BITS, newestAcknowledged);
        if (newest != newestAcknowledged || newestAcknowledgedSerial == 0) {
            newest = Wrapping.expand(low, Limits.ACK_SEQUENCE_BITS, next);
        }
        if (newest >= oldest && newest < next) {
            apply(newest, span, arrivalNanos);
        }
    }

    private void apply(long newest, int span, long arrivalNanos) {
        if (newest > newestAcknowledged) {
            newestAcknowledged = newest;
            newestAcknowledgedSerial = field(newest, SERIAL);
            pacer.onDelivered(field(newest, SENT_NANOS));
            congestion.onRoundTrip(field(newest, SENT_NANOS), arrivalNanos);
        }

        for (; oldest < newest - span && isSettled(oldest); oldest++) {
            if (field(oldest, BYTES) < DELIVERED) {
                congestion.onLost();
            }
        }
        for (long sequence = Math.max(oldest, newest - span); sequence <= newest; sequence++) {
            int at = indexOf(sequence, records) + BYTES;
            int bytes = (int) Math.abs(records[at]);
            if (bytes != DELIVERED && received[(int) (newest - sequence)]) {
                records[at] = DELIVERED;
                congestion.onDelivered(bytes);
                deliver(sequence);
            } else {
                // A negative size marks one that was reported missing, as opposed to one whose report was lost.
                records[at] = -bytes;
            }
        }
    }

    /** Whether a datagram has arrived, or is too late for the client to decode. */
    private boolean isSettled(long sequence) {
        return field(sequence, BYTES) == DELIVERED || newestAcknowledgedSerial - field(sequence, SERIAL) > lateWindow;
    }

    private void deliver(long sequence) {
        if (blobs != null) {
            blobs.onDelivered(sequence);
        }
        long end = sequence + 1 == next ? boundsEnd : field(sequence + 1, BOUNDS_START);
        int mask = bounds.length - 1;
        for (long at = field(sequence, BOUNDS_START); at < end; at += 2) {
            slots.acknowledge(bounds[(int) at & mask], bounds[(int) (at + 1) & mask], field(sequence, SERIAL));
        }
    }

    private void makeRoom(int newBounds) {
        if ((next - oldest) * FIELDS == records.length) {
            long[] larger = new long[2 * records.length];
            for (long sequence = oldest; sequence < next; sequence++) {
                System.arraycopy(records, indexOf(sequence, records), larger, indexOf(sequence, larger), FIELDS);
            }
            records = larger;
        }
        long start = oldest == next ? boundsEnd : field(oldest, BOUNDS_START);
        int needed = (int) (boundsEnd - start) + newBounds;
        if (needed > bounds.length) {
            int[] larger = new int[Math.min(MAX_BOUNDS, 4 * Integer.highestOneBit(needed))];
            for (long at = start; at < boundsEnd; at++) {
                larger[(int) at & (larger.length - 1)] = bounds[(int) at & (bounds.length - 1)];
            }
            bounds = larger;
        }
    }

    private long field(long sequence, int field) {
        return records[indexOf(sequence, records) + field];
    }

    private static int indexOf(long sequence, long[] ring) {
        return (int) (sequence * FIELDS) & (ring.length - 1);
    }
}
