package dev.presage.replication.encoding.internal;

import dev.presage.game.MatchSettings;
import dev.presage.replication.capture.internal.Captures;
import dev.presage.replication.capture.internal.RowTable;
import dev.presage.replication.format.internal.AckHistory;
import dev.presage.replication.format.internal.Header;
import dev.presage.replication.format.internal.Limits;
import dev.presage.replication.format.internal.RowCodec;
import dev.presage.replication.format.internal.RunCode;
import dev.presage.replication.interest.internal.ViewSlots;
import dev.presage.schema.internal.Schema;
import dev.presage.wire.internal.BitWriter;
import java.util.Arrays;
import java.util.function.Consumer;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Writes the newest snapshot for one client after another, as datagrams that each decode alone. */
public final class SnapshotEncoder {
    /** A longer delta is sent whole instead, which is known to fit a datagram. */
    private static final int MAX_DELTA_BITS = RowCodec.MAX_WORD_BITS * Schema.MAX_ENTITY_WORDS;

    private final Captures captures;
    private final RowCodec codec;
    private final DeltaEncoder deltas;
    private final DatagramBuilder builder = new DatagramBuilder();
    private final int window;
    private long lastAcked;
    private long lastKey;
    private int budgetedBits;

    public SnapshotEncoder(Captures captures, Schema schema, MatchSettings settings) {
        this.captures = captures;
        codec = new RowCodec(schema);
        deltas = new DeltaEncoder(captures, codec, settings);
        window = Limits.baselineWindow(settings);
    }

    public void onCapture() {
        deltas.onCapture();
        lastAcked = AckHistory.NONE;
        lastKey = AckHistory.NONE;
    }

    /** What the last call to {@link #encode} spent outside the predicted section. */
    public int budgetedBits() {
        return budgetedBits;
    }

    /** Returns false if the sink backed up before the end. */
    public boolean encode(
            ViewSlots slots,
            boolean @Nullable [] deferred,
            SentDatagrams sent,
            long nowNanos,
            Consumer<BitWriter> preamble,
            DatagramSink sink) {
        Header header = builder.header;
        header.snapshot = captures.snapshot();
        header.part = 0;
        preamble.accept(builder.preamble.clear());
        budgetedBits = 0;
        int nextUrgent = firstUrgent(slots);
        int next = 0;
        do {
            builder.begin(nextUrgent < slots.end);
            if (header.hasPredicted) {
                nextUrgent = fill(slots, null, true, nextUrgent);
                builder.endSection();
            }
            header.morePredicted = nextUrgent < slots.end;
            int predictedBits = builder.bodyBits();
            if (!header.morePredicted) {
                next = fill(slots, deferred, false, next);
            }
            builder.endSection();
            if (!emit(slots, sent, nowNanos, sink)) {
                return false;
            }
            budgetedBits += builder.isEmpty() ? 0 : builder.bodyBits() - predictedBits;
            builder.preamble.clear();
            header.part++;
        } while (header.morePredicted || next < slots.end);
        return true;
    }

    private static int firstUrgent(ViewSlots slots) {
        int slot = 0;
        while (slot < slots.end && !slots.urgent[slot]) {
            slot++;
        }
        return slot;
    }

    /** Adds a section's slots until the datagram is full, and returns the first that is left. */
    private int fill(ViewSlots slots, boolean @Nullable [] deferred, boolean urgent, int from) {
        int slot = from;
        while (slot < slots.end) {
            if (slots.urgent[slot] != urgent
                    || slots.roles[slot] == ViewSlots.FREE
                    || (deferred != null && deferred[slot])) {
                slot++;
            } else if (!add(slots, slot)) {
                return slot;
            } else if (deferred == null && builder.isInDeltas()) {
                slot = deltas.writeAlike(builder.entries, slots, slot, builder.roomForEntries());
                builder.extendRun(slot);
            } else {
                slot++;
            }
        }
        return slots.end;
    }

    private boolean add(ViewSlots slots, int slot) {
        BitWriter out = builder.entries;
        int start = out.bitCount();
        int role = slots.roles[slot];
        int entity = slots.entities[slot];
        long acked = slots.ackHistories[slot];
        long key = AckHistory.NONE;
        int kind;
        if (role == ViewSlots.LEAVING) {
            kind = RunCode.REMOVED;
            out.unsigned(captures.serial - slots.removedAt[slot], 1);
        } else if (AckHistory.newest(acked) >= captures.unchangedSince[role][entity]) {
            // It has had this value ever since a snapshot that the client holds, so no other can be in flight.
            kind = RunCode.UNCHANGED;
        } else {
            kind = RunCode.DELTA;
            key = keyOf(acked);
            if (key != AckHistory.NONE) {
                deltas.write(out, slots, slot, key);
            }
            if (key == AckHistory.NONE || out.bitCount() - start > MAX_DELTA_BITS) {
                kind = RunCode.WHOLE;
                key = AckHistory.NONE;
                out.truncate(start);
                writeWhole(slots, slot, out);
            }
            slots.lastBits[slot] = (short) (out.bitCount() - start);
        }
        if (out.bitCount() > builder.roomForEntries() && !builder.isEmpty()) {
            out.truncate(start);
            return false;
        }
        builder.add(slot, kind, key);
        return true;
    }

    private long keyOf(long acked) {
        if (acked != lastAcked) {
            lastAcked = acked;
            lastKey = AckHistory.keyOf(acked, captures.serial, window);
        }
        return lastKey;
    }

    private void writeWhole(ViewSlots slots, int slot, BitWriter out) {
        int role = slots.roles[slot];
        out.flag(slots.removedAt[slot] != 0);
        if (slots.removedAt[slot] != 0) {
            out.unsigned(captures.serial - slots.removedAt[slot], 1);
        }
        out.signed((long) slots.networkIds[slot] - builder.lastNetworkId, 2);
        builder.lastNetworkId = slots.networkIds[slot];
        out.unsigned(role, 0);
        RowTable table = captures.table(role, captures.serial);
        codec.writeWhole(out, role, table.words, table.offsets[slots.entities[slot]]);
    }

    private boolean emit(ViewSlots slots, SentDatagrams sent, long nowNanos, DatagramSink sink) {
        Header header = builder.header;
        header.first = header.part == 0;
        header.sequence = sent.nextSequence();
        header.brief = sent.allowsBriefHeader(captures.serial);
        BitWriter datagram = builder.finish();
        if (!sink.send(datagram.array(), datagram.byteCount())) {
            return false;
        }
        IntArrayList covered = builder.covered;
        sent.add(captures.serial, nowNanos, datagram.byteCount(), covered);
        for (int i = 0; i < covered.size(); i += 2) {
            Arrays.fill(slots.priorities, covered.getInt(i), covered.getInt(i + 1), 0);
        }
        return true;
    }
}
