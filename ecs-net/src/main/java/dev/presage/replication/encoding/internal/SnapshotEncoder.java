package dev.presage.replication.encoding.internal;

import dev.presage.game.MatchSettings;
import dev.presage.replication.capture.internal.Captures;
import dev.presage.replication.capture.internal.RowTable;
import dev.presage.replication.format.internal.AckHistory;
import dev.presage.replication.format.internal.Header;
import dev.presage.replication.format.internal.Limits;
import dev.presage.replication.format.internal.Role;
import dev.presage.replication.format.internal.RowCodec;
import dev.presage.replication.format.internal.RunCode;
import dev.presage.replication.interest.internal.ViewSlots;
import dev.presage.schema.internal.Schema;
import dev.presage.wire.internal.BitWriter;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/** Writes the newest snapshot for one client after another, as datagrams that each decode alone. */
public final class SnapshotEncoder {
    /** A longer delta is sent whole instead, which is known to fit a datagram. */
    private static final int MAX_DELTA_BITS = RowCodec.MAX_WORD_BITS * Schema.MAX_ENTITY_WORDS;

    /** The most that the preamble takes, with all of a whole state but its row. */
    private static final int MAX_FRAMING_BITS = 256;

    private final Captures captures;
    private final RowCodec codec;
    private final DeltaEncoder deltas;
    private final DatagramBuilder builder;
    private final PatchPool patches = new PatchPool();
    private final FragmentSender fragments = new FragmentSender();
    private final int window;
    private long lastAcked;
    private long lastKey;
    private int budgetedBits;

    /** Those of the client that is being written for; null in a game without blobs. */
    private @Nullable BlobSender blobs;

    private int nextWithAttachments;

    public SnapshotEncoder(Captures captures, Schema schema, MatchSettings settings) {
        this.captures = captures;
        codec = new RowCodec(schema);
        builder = new DatagramBuilder(schema.blobMask() != 0);
        deltas = new DeltaEncoder(captures, codec, settings);
        window = Limits.baselineWindow(settings);
    }

    /** How many bits of patches are sure to fit a datagram beside the whole state of a row of this length. */
    static int roomBeside(int rowWords) {
        return DatagramBuilder.CAPACITY_BITS - MAX_FRAMING_BITS - RowCodec.MAX_WORD_BITS * rowWords;
    }

    public void onCapture() {
        patches.clear();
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
        builder.header.snapshot = captures.snapshot();
        budgetedBits = 0;
        BlobSender sender = sent.blobs;
        if (sender == null) {
            return encodeEntities(slots, deferred, sent, nowNanos, preamble, sink);
        }
        blobs = sender;
        sender.prepare(slots, deferred, patches);
        fragments.start(sent, nowNanos, sink);
        return sent.pacer.sendPrompt(sender.transfers(), slots, nowNanos, fragments)
                && encodeEntities(slots, deferred, sent, nowNanos, preamble, sink)
                && sent.pacer.sendRest(sender.transfers(), slots, fragments);
    }

    private boolean encodeEntities(
            ViewSlots slots,
            boolean @Nullable [] deferred,
            SentDatagrams sent,
            long nowNanos,
            Consumer<BitWriter> preamble,
            DatagramSink sink) {
        Header header = builder.header;
        header.part = 0;
        preamble.accept(builder.preamble.clear());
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
            if (!emit(header.part == 0, sent, nowNanos, sink)) {
                return false;
            }
            onCovered(slots, header.sequence);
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
        nextWithAttachments = -1;
        while (slot < slots.end) {
            if (slots.urgent[slot] != urgent
                    || slots.roles[slot] == ViewSlots.FREE
                    || (deferred != null && deferred[slot])) {
                slot++;
            } else if (!add(slots, slot)) {
                return slot;
            } else if (deferred == null
                    && !urgent
                    && (builder.isIn(RunCode.DELTA) || builder.isIn(RunCode.UNCHANGED))) {
                if (nextWithAttachments <= slot) {
                    nextWithAttachments = blobs == null ? slots.end : blobs.nextWithAttachments(slot + 1, slots.end);
                }
                slot = builder.isIn(RunCode.DELTA)
                        ? deltas.writeAlike(builder.entries, slots, slot, nextWithAttachments, builder.roomForEntries())
                        : endOfUnchanged(slots, slot + 1, nextWithAttachments);
                builder.extendRun(slot);
            } else {
                slot++;
            }
        }
        return slots.end;
    }

    /** An onlooker's slot that has been acknowledged is never urgent. */
    private int endOfUnchanged(ViewSlots slots, int from, int end) {
        long[] unchangedSince = captures.unchangedSince[Role.ONLOOKER];
        int slot = from;
        while (slot < end
                && slots.roles[slot] == Role.ONLOOKER
                && AckHistory.newest(slots.ackHistories[slot]) >= unchangedSince[slots.entities[slot]]) {
            slot++;
        }
        return slot;
    }

    private boolean add(ViewSlots slots, int slot) {
        BitWriter out = builder.entries;
        int start = out.bitCount();
        int role = slots.roles[slot];
        int entity = slots.entities[slot];
        long acked = slots.ackHistories[slot];
        long key = AckHistory.NONE;
        int kind;
        int patchesStart = builder.patches.bitCount();
        int maxDeltaBits = MAX_DELTA_BITS;
        if (blobs != null && blobs.hasAttachments(slot)) {
            blobs.writeAttachments(slot, patches, builder.patches);
            RowTable table = captures.table(role, captures.serial);
            maxDeltaBits = RowCodec.MAX_WORD_BITS
                    * captures.schema().rowWords(Schema.mask(table.words, table.offsets[entity]));
        }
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
            if (key == AckHistory.NONE || out.bitCount() - start > maxDeltaBits) {
                kind = RunCode.WHOLE;
                key = AckHistory.NONE;
                out.truncate(start);
                writeWhole(slots, slot, out);
            }
            slots.lastBits[slot] = (short) (out.bitCount() - start + builder.patches.bitCount() - patchesStart);
        }
        if (out.bitCount() > builder.roomForEntries() && !builder.isEmpty()) {
            out.truncate(start);
            builder.patches.truncate(patchesStart);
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

    private boolean emit(boolean first, SentDatagrams sent, long nowNanos, DatagramSink sink) {
        Header header = builder.header;
        header.first = first;
        header.sequence = sent.nextSequence();
        header.brief = sent.allowsBriefHeader(captures.serial);
        BitWriter datagram = builder.finish();
        if (!sink.send(datagram.array(), datagram.byteCount())) {
            return false;
        }
        sent.add(captures.serial, nowNanos, datagram.byteCount(), builder.covered);
        return true;
    }

    private void onCovered(ViewSlots slots, long sequence) {
        IntArrayList covered = builder.covered;
        for (int i = 0; i < covered.size(); i += 2) {
            if (slots.hasPriorities) {
                Arrays.fill(slots.priorities, covered.getInt(i), covered.getInt(i + 1), 0);
            }
            if (blobs != null) {
                blobs.onSent(sequence, covered.getInt(i), covered.getInt(i + 1));
            }
        }
    }

    /** Sends each fragment in a datagram of its own, which covers no slot. */
    private final class FragmentSender implements TransferPacer.FragmentSink {
        private @Nullable SentDatagrams sent;
        private @Nullable DatagramSink sink;
        private long nowNanos;

        void start(SentDatagrams datagrams, long nanos, DatagramSink to) {
            sent = datagrams;
            nowNanos = nanos;
            sink = to;
        }

        @Override
        public boolean send(Transfer transfer, int fragment) {
            BlobSender sender = Objects.requireNonNull(blobs);
            builder.preamble.clear();
            builder.begin(false);
            sender.writeFragment(transfer, fragment, builder.patches);
            builder.endSection();
            if (!emit(false, Objects.requireNonNull(sent), nowNanos, Objects.requireNonNull(sink))) {
                return false;
            }
            budgetedBits += builder.bodyBits();
            transfer.onSent(fragment, nowNanos);
            sender.onFragmentSent(builder.header.sequence, transfer, fragment);
            return true;
        }
    }
}
