package dev.presage.replication.internal;

import dev.presage.game.MatchSettings;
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

    private final Captures captures;
    private final RowCodec codec;
    private final Baselines baselines;
    private final RowTable[] baselineTables = new RowTable[Baselines.MAX_COUNT];
    private final long[] sharedKeys = new long[MAX_SHARED_KEYS];

    /** By key and Artemis id: the code's length, and above it the bits themselves or their place in the pool. */
    private final long[][] sharedCodes = new long[MAX_SHARED_KEYS][0];

    private final BitWriter pool = new BitWriter(Messages.MAX_PAYLOAD_BYTES);
    private int sharedCount;
    private boolean sharing;
    private long key;
    private int form;
    private boolean prepared;
    private RowTable table = new RowTable();
    private long[] codes = UNSHARED;

    DeltaEncoder(Captures captures, RowCodec codec, MatchSettings settings) {
        this.captures = captures;
        this.codec = codec;
        baselines = new Baselines(settings);
    }

    void onCapture(int views) {
        sharing = views > 1;
        sharedCount = 0;
        pool.clear();
        key = Baselines.NONE;
    }

    void write(BitWriter out, int entity, int entityForm, long entityKey) {
        if (entityKey != key || entityForm != form) {
            key = entityKey;
            form = entityForm;
            prepared = false;
            codes = sharing && form == Form.ONLOOKER ? codesOf(key) : UNSHARED;
        }
        if (codes == UNSHARED) {
            encode(out, entity);
            return;
        }
        long code = codes[entity];
        if (code == 0) {
            int start = pool.bitCount();
            encode(pool, entity);
            int bits = pool.bitCount() - start;
            code = (bits <= INLINE_BITS ? pool.bitsAt(start, bits) : start) << LENGTH_BITS | bits;
            codes[entity] = code;
            if (bits <= INLINE_BITS) {
                pool.truncate(start);
            }
        }
        int length = (char) code;
        if (length <= INLINE_BITS) {
            out.bits(code >>> LENGTH_BITS, length);
        } else {
            out.append(pool, (int) (code >>> LENGTH_BITS), length);
        }
    }

    private void encode(BitWriter out, int entity) {
        if (!prepared) {
            prepare();
        }
        for (int i = 0; i < baselines.count; i++) {
            baselines.rows[i] = baselineTables[i].words;
            baselines.offsets[i] = baselineTables[i].offsets[entity];
        }
        codec.writeDelta(out, form, table.words, table.offsets[entity], baselines);
    }

    private void prepare() {
        prepared = true;
        baselines.select(key, captures.snapshot());
        table = captures.table(form, captures.serial);
        for (int i = 0; i < baselines.count; i++) {
            baselineTables[i] = captures.table(form, captures.serial - baselines.ages[i]);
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
        Arrays.fill(sharedCodes[sharedCount], 0);
        sharedKeys[sharedCount] = wanted;
        return sharedCodes[sharedCount++];
    }
}
