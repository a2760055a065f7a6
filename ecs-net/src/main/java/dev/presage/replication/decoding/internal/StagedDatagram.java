package dev.presage.replication.decoding.internal;

import dev.presage.game.MatchSettings;
import dev.presage.replication.format.internal.AckHistory;
import dev.presage.replication.format.internal.Baselines;
import dev.presage.replication.format.internal.Header;
import dev.presage.replication.format.internal.Limits;
import dev.presage.replication.format.internal.Role;
import dev.presage.replication.format.internal.RowCodec;
import dev.presage.replication.format.internal.RunCode;
import dev.presage.schema.internal.Schema;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.MalformedException;
import java.util.Arrays;
import java.util.List;

/** A datagram's body, read and checked in full before any of it takes effect. */
final class StagedDatagram {
    static final long NO_REMOVAL = Long.MIN_VALUE;

    /** The entry has no new state. */
    static final int NO_RECORD = -1;

    int count;
    int[] slots = new int[0];
    int[] kinds = new int[0];
    long[] removals = new long[0];

    /** Where each entry's record, laid out as in {@link SlotHistory}, starts in {@link #records}. */
    int[] offsets = new int[0];

    int[] lengths = new int[0];
    int[] records = new int[0];

    private final RowCodec codec;
    private final Baselines baselines;
    private final RunCode code = new RunCode();
    private final int window;
    private long[] keys = new long[0];
    private long namedKey;
    private long selectedKey;
    private long lastNetworkId;

    StagedDatagram(RowCodec codec, MatchSettings settings) {
        this.codec = codec;
        baselines = new Baselines(settings);
        window = Limits.baselineWindow(settings);
    }

    /** @param predictedOnly whether to stop after the predicted section's entries, which come first */
    void read(BitReader in, Header header, List<SlotHistory> histories, boolean predictedOnly) {
        count = 0;
        namedKey = AckHistory.NONE;
        selectedKey = AckHistory.NONE;
        lastNetworkId = 0;
        if (header.hasPredicted) {
            readDirectory(in, true);
        }
        readDirectory(in, !predictedOnly);
        int end = 0;
        for (int i = 0; i < count; i++) {
            if (end + SlotHistory.ROW + Schema.MAX_ROW_WORDS > records.length) {
                records = Arrays.copyOf(records, 2 * (end + SlotHistory.ROW + Schema.MAX_ROW_WORDS));
            }
            removals[i] = NO_REMOVAL;
            offsets[i] = NO_RECORD;
            switch (kinds[i]) {
                case RunCode.REMOVED -> removals[i] = header.snapshot - in.unsigned(1);
                case RunCode.UNCHANGED -> find(historyOf(histories, slots[i]), header.snapshot);
                default -> {
                    Schema.setMask(records, end, header.snapshot);
                    offsets[i] = end;
                    lengths[i] = SlotHistory.ROW
                            + (kinds[i] == RunCode.WHOLE
                                    ? readWhole(in, i, header.snapshot)
                                    : readDelta(in, i, header.snapshot, historyOf(histories, slots[i])));
                    end += lengths[i];
                }
            }
        }
        if (!predictedOnly) {
            in.expectEnd();
        }
    }

    private void readDirectory(BitReader in, boolean wanted) {
        code.reset();
        int slot = 0;
        for (int kind = code.readKind(in); kind != RunCode.END; kind = code.readKind(in)) {
            int length = code.readLength(in, kind, Limits.MAX_SLOTS - slot);
            if (kind == RunCode.REBASED) {
                namedKey = AckHistory.read(in, window);
            } else if (kind == RunCode.DELTA && namedKey == AckHistory.NONE) {
                throw new MalformedException("a delta names no baselines");
            }
            if (wanted && kind != RunCode.SKIPPED) {
                list(slot, length, kind);
            }
            slot += length;
        }
    }

    private void list(int firstSlot, int length, int kind) {
        if (count + length > slots.length) {
            int capacity = 2 * (count + length);
            slots = Arrays.copyOf(slots, capacity);
            kinds = Arrays.copyOf(kinds, capacity);
            keys = Arrays.copyOf(keys, capacity);
            removals = new long[capacity];
            offsets = new int[capacity];
            lengths = new int[capacity];
        }
        for (int i = 0; i < length; i++) {
            slots[count] = firstSlot + i;
            kinds[count] = kind;
            keys[count++] = namedKey;
        }
    }

    private int readWhole(BitReader in, int entry, long snapshot) {
        if (in.flag()) {
            removals[entry] = snapshot - in.unsigned(1);
        }
        lastNetworkId += in.signed(2);
        if (lastNetworkId < 1 || lastNetworkId > Integer.MAX_VALUE) {
            throw new MalformedException("a network id is out of range");
        }
        int at = offsets[entry];
        int role = in.count(0, Role.COUNT - 1);
        records[at + SlotHistory.NETWORK_ID] = (int) lastNetworkId;
        records[at + SlotHistory.ROLE] = role;
        return codec.readWhole(in, role, records, at + SlotHistory.ROW);
    }

    private int readDelta(BitReader in, int entry, long snapshot, SlotHistory history) {
        if (keys[entry] != selectedKey) {
            selectedKey = keys[entry];
            baselines.select(selectedKey, snapshot);
        }
        int newest = find(history, snapshot - baselines.ages[0]);
        baselines.newest = history.records;
        baselines.middle = history.records;
        baselines.oldest = history.records;
        baselines.newestAt = newest + SlotHistory.ROW;
        baselines.middleAt = find(history, snapshot - baselines.ages[1]) + SlotHistory.ROW;
        baselines.oldestAt = find(history, snapshot - baselines.ages[2]) + SlotHistory.ROW;
        int at = offsets[entry];
        int role = history.records[newest + SlotHistory.ROLE];
        records[at + SlotHistory.NETWORK_ID] = history.records[newest + SlotHistory.NETWORK_ID];
        records[at + SlotHistory.ROLE] = role;
        return codec.readDelta(in, role, records, at + SlotHistory.ROW, baselines);
    }

    private static SlotHistory historyOf(List<SlotHistory> histories, int slot) {
        if (slot >= histories.size()) {
            throw new MalformedException("a slot has never been filled");
        }
        return histories.get(slot);
    }

    private static int find(SlotHistory history, long snapshot) {
        int at = history.find(snapshot);
        if (at == SlotHistory.MISSING) {
            throw new MalformedException("a baseline was never received");
        }
        return at;
    }
}
