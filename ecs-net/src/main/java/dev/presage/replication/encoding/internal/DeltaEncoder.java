package dev.presage.replication.encoding.internal;

import dev.presage.game.MatchSettings;
import dev.presage.replication.capture.internal.Captures;
import dev.presage.replication.capture.internal.RowTable;
import dev.presage.replication.format.internal.AckHistory;
import dev.presage.replication.format.internal.Baselines;
import dev.presage.replication.format.internal.PoseDeltaCodec;
import dev.presage.replication.format.internal.Role;
import dev.presage.replication.format.internal.RowCodec;
import dev.presage.replication.interest.internal.ViewSlots;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitWriter;
import java.util.Arrays;

/**
 * Codes the newest snapshot's entities against baselines. The bits depend only on the entity and the baselines' ages,
 * so onlookers whose acknowledgements agree share them.
 */
final class DeltaEncoder {
    private static final int MAX_SHARED_KEYS = 24;
    private static final int LENGTH_BITS = 16;
    private static final int INLINE_BITS = Long.SIZE - LENGTH_BITS;
    private static final long[] UNSHARED = {};
    private static final long UNCODED = 0;

    /** A batch has found that the entity needs more than a pose delta, and has left it to be coded alone. */
    private static final long IRREGULAR = 1L << LENGTH_BITS;

    /** Fewer entities than this are quicker to code one by one. */
    private static final int MIN_BATCH = 8;

    private final Captures captures;
    private final RowCodec codec;
    private final Baselines baselines;
    private final RowTable[] baselineTables = new RowTable[Baselines.COUNT];
    private final PoseDeltaBatch batch = new PoseDeltaBatch();
    private final long[] sharedKeys = new long[MAX_SHARED_KEYS];

    /** By key and Artemis id: the code's length, and above it the bits themselves or their place in the pool. */
    private final long[][] sharedCodes = new long[MAX_SHARED_KEYS][0];

    private final BitWriter pool = new BitWriter(Messages.MAX_PAYLOAD_BYTES);
    private int sharedCount;
    private long key;
    private int role;
    private boolean prepared;
    private RowTable table = new RowTable();
    private long[] codes = UNSHARED;

    DeltaEncoder(Captures captures, RowCodec codec, MatchSettings settings) {
        this.captures = captures;
        this.codec = codec;
        baselines = new Baselines(settings);
    }

    void onCapture() {
        sharedCount = 0;
        pool.clear();
        key = AckHistory.NONE;
    }

    void write(BitWriter out, ViewSlots slots, int slot, long slotKey) {
        if (slotKey != key || slots.roles[slot] != role) {
            select(slots.roles[slot], slotKey);
        }
        int entity = slots.entities[slot];
        if (codes == UNSHARED) {
            encode(out, entity);
            return;
        }
        long code = codes[entity];
        if ((char) code == 0) {
            code = share(slots, slot);
        }
        int length = (char) code;
        if (length <= INLINE_BITS) {
            out.bits(code >>> LENGTH_BITS, length);
        } else {
            out.append(pool, (int) (code >>> LENGTH_BITS), length);
        }
    }

    /**
     * Goes on from the slot that was last written, for as long as slots are like it, their codes are ready and short,
     * and the writer stays within a limit. Returns the first slot that is left.
     */
    int writeAlike(BitWriter out, ViewSlots slots, int lastWritten, int end, int limitBits) {
        long[] ready = codes;
        int slot = lastWritten + 1;
        if (ready == UNSHARED) {
            return slot;
        }
        long acked = slots.ackHistories[lastWritten];
        // A slot with an ack history is never urgent in this role, and an unchanged entity never has a code.
        while (slot != end && slots.ackHistories[slot] == acked && slots.roles[slot] == Role.ONLOOKER) {
            long code = ready[slots.entities[slot]];
            int length = (char) code;
            if (length == 0 || length > INLINE_BITS || out.bitCount() + length > limitBits) {
                break;
            }
            out.bits(code >>> LENGTH_BITS, length);
            slots.lastBits[slot++] = (short) length;
        }
        return slot;
    }

    private void select(int newForm, long newKey) {
        key = newKey;
        role = newForm;
        prepared = false;
        codes = role == Role.ONLOOKER ? codesOf(key) : UNSHARED;
    }

    private long share(ViewSlots slots, int slot) {
        int entity = slots.entities[slot];
        prepare();
        if (codes[entity] == UNCODED && captures.steadySince[role][entity] <= captures.serial - baselines.ages[2]) {
            encodeAhead(slots, slot);
        }
        if ((char) codes[entity] == 0) {
            int start = pool.bitCount();
            encode(pool, entity);
            int bits = pool.bitCount() - start;
            codes[entity] = (bits <= INLINE_BITS ? pool.bitsAt(start, bits) : start) << LENGTH_BITS | bits;
            if (bits <= INLINE_BITS) {
                pool.truncate(start);
            }
        }
        return codes[entity];
    }

    /** Codes the pose deltas in this slot and in those after it that have the same baselines. */
    private void encodeAhead(ViewSlots slots, int from) {
        long acked = slots.ackHistories[from];
        long newestSerial = AckHistory.newest(acked);
        long[] unchangedSince = captures.unchangedSince[Role.ONLOOKER];
        long[] steadySince = captures.steadySince[Role.ONLOOKER];
        long oldestSerial = captures.serial - baselines.ages[2];
        int count = 0;
        for (int slot = from;
                slot < slots.end && slots.ackHistories[slot] == acked && count < PoseDeltaBatch.CAPACITY;
                slot++) {
            int entity = slots.entities[slot];
            if (slots.roles[slot] == Role.ONLOOKER
                    && codes[entity] == UNCODED
                    && unchangedSince[entity] > newestSerial
                    && steadySince[entity] <= oldestSerial) {
                batch.entities[count++] = entity;
            }
        }
        if (count >= MIN_BATCH) {
            batch.encode(count, codec.poseDelta(role), table, baselineTables, baselines.predictor);
            for (int i = 0; i < count; i++) {
                codes[batch.entities[i]] = batch.lengths[i] <= PoseDeltaCodec.MAX_BITS
                        ? batch.codes[i] << LENGTH_BITS | batch.lengths[i]
                        : IRREGULAR;
            }
        }
    }

    private void encode(BitWriter out, int entity) {
        prepare();
        baselines.newest = baselineTables[0].words;
        baselines.middle = baselineTables[1].words;
        baselines.oldest = baselineTables[2].words;
        baselines.newestAt = baselineTables[0].offsets[entity];
        baselines.middleAt = baselineTables[1].offsets[entity];
        baselines.oldestAt = baselineTables[2].offsets[entity];
        if (codes != UNSHARED && codes[entity] == IRREGULAR) {
            codec.writeByGroups(out, role, table.words, table.offsets[entity], baselines, false);
        } else {
            codec.writeDelta(out, role, table.words, table.offsets[entity], baselines);
        }
    }

    /** Is put off until something must be coded, since most clients find all that they need already there. */
    private void prepare() {
        if (!prepared) {
            prepared = true;
            baselines.select(key, captures.snapshot());
            table = captures.table(role, captures.serial);
            for (int i = 0; i < Baselines.COUNT; i++) {
                baselineTables[i] = captures.table(role, captures.serial - baselines.ages[i]);
            }
        }
    }

    private long[] codesOf(long wanted) {
        for (int i = 0; i < sharedCount; i++) {
            if (sharedKeys[i] == wanted) {
                return sharedCodes[i];
            }
        }
        if (sharedCount == MAX_SHARED_KEYS) {
            return UNSHARED;
        }
        if (sharedCodes[0].length < captures.networkIds.length) {
            // All at once, or a rare spread of acknowledgements would make garbage long after the match began.
            for (int i = 0; i < MAX_SHARED_KEYS; i++) {
                sharedCodes[i] = new long[captures.networkIds.length];
            }
        }
        Arrays.fill(sharedCodes[sharedCount], UNCODED);
        sharedKeys[sharedCount] = wanted;
        return sharedCodes[sharedCount++];
    }
}
