package dev.presage.replication.format.internal;

import dev.presage.schema.internal.Schema;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.Arrays;

/** Codes one entity's row, either whole or against its baselines. */
public final class RowCodec {
    private static final int LENGTH_BITS = 5;
    private static final int[] ZEROS = new int[Schema.MAX_ROW_WORDS];

    /** The most that a word of a whole row takes. */
    public static final int MAX_WORD_BITS = 1 + LENGTH_BITS + Integer.SIZE - 1;

    private final Schema schema;
    private final ComponentPlan[][] plans;
    private final GroupCodec groups = new GroupCodec();
    private final int[][] aligned = new int[Baselines.COUNT][Schema.MAX_ROW_WORDS];

    private final PoseDeltaCodec[] poseDeltas = new PoseDeltaCodec[Role.COUNT];

    public RowCodec(Schema schema) {
        this.schema = schema;
        plans = ComponentPlan.forEachRole(schema);
        Arrays.setAll(poseDeltas, role -> new PoseDeltaCodec(schema, role));
    }

    public PoseDeltaCodec poseDelta(int role) {
        return poseDeltas[role];
    }

    public void dequantise(int[] row, int at) {
        ComponentPlan.dequantise(plans[Role.ONLOOKER], row, at);
    }

    public void writeWhole(BitWriter out, int role, int[] row, int at) {
        long mask = Schema.mask(row, at);
        writeMask(out, mask);
        int next = at + Schema.MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            ComponentPlan plan = plans[role][Long.numberOfTrailingZeros(rest)];
            for (WordGroup group : plan.groups) {
                for (int i = 0; i < group.words(); i++) {
                    writeWord(out, row[next + group.offset() + i]);
                }
            }
            next += plan.words;
        }
    }

    /** Returns the row's length. */
    public int readWhole(BitReader in, int role, int[] row, int at) {
        long mask = readMask(in);
        Schema.setMask(row, at, mask);
        int next = at + Schema.MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            ComponentPlan plan = plans[role][Long.numberOfTrailingZeros(rest)];
            plan.hide(row, next);
            for (WordGroup group : plan.groups) {
                for (int i = 0; i < group.words(); i++) {
                    row[next + group.offset() + i] = GroupCodec.wrap(readWord(in), group.spareBits());
                }
            }
            check(plan, row, next);
            next += plan.words;
        }
        return next - at;
    }

    /** Writes any delta. It may point the baselines at other arrays. */
    public void writeDelta(BitWriter out, int role, int[] row, int at, Baselines from) {
        long mask = Schema.mask(row, at);
        boolean reshaped = mask != Schema.mask(from.newest, from.newestAt);
        align(from, mask);
        if (reshaped
                || !poseDeltas[role].isAllThatDiffers(row, at, schema.rowWords(mask), from.newest, from.newestAt)
                || !poseDeltas[role].tryWrite(out, row, at, from)) {
            writeByGroups(out, role, row, at, from, reshaped);
        }
    }

    /** Writes a delta that is not a pose delta, from baselines that all have the row's components. */
    public void writeByGroups(BitWriter out, int role, int[] row, int at, Baselines from, boolean reshaped) {
        out.flag(false);
        out.flag(reshaped);
        if (reshaped) {
            writeMask(out, Schema.mask(row, at));
        }
        writeComponents(out, role, row, at, from);
    }

    /** Returns the row's length. */
    public int readDelta(BitReader in, int role, int[] row, int at, Baselines from) {
        boolean poseDelta = in.flag();
        long mask = !poseDelta && in.flag() ? readMask(in) : Schema.mask(from.newest, from.newestAt);
        align(from, mask);
        int length = schema.rowWords(mask);
        System.arraycopy(from.newest, from.newestAt, row, at, length);
        if (!poseDelta) {
            readComponents(in, role, row, at, from);
        } else if (PoseDeltaCodec.hasPose(row, at)) {
            poseDeltas[role].read(in, row, at, from);
        } else {
            throw new MalformedException("an entity without a pose moves");
        }
        return length;
    }

    private void writeComponents(BitWriter out, int role, int[] row, int at, Baselines from) {
        int next = Schema.MASK_WORDS;
        for (long rest = Schema.mask(row, at); rest != 0; rest &= rest - 1) {
            ComponentPlan plan = plans[role][Long.numberOfTrailingZeros(rest)];
            boolean changed = !from.isUnchanged(row, at, next, next + plan.words);
            // A lone group's own mode says whether it changed.
            if (plan.groups.length > 1) {
                out.flag(changed);
            }
            if (changed || plan.groups.length == 1) {
                for (WordGroup group : plan.groups) {
                    groups.write(out, group, next, row, at, from);
                }
            }
            next += plan.words;
        }
    }

    private void readComponents(BitReader in, int role, int[] row, int at, Baselines from) {
        int next = Schema.MASK_WORDS;
        for (long rest = Schema.mask(row, at); rest != 0; rest &= rest - 1) {
            ComponentPlan plan = plans[role][Long.numberOfTrailingZeros(rest)];
            if (plan.groups.length <= 1 || in.flag()) {
                for (WordGroup group : plan.groups) {
                    GroupCodec.read(in, group, next, row, at, from);
                }
                check(plan, row, at + next);
            }
            next += plan.words;
        }
    }

    /** Gives every baseline the row's components. One that it lacks comes from the next newer baseline, or is zeros. */
    private void align(Baselines from, long mask) {
        if (Schema.mask(from.newest, from.newestAt) != mask) {
            from.newest = reshape(from.newest, from.newestAt, mask, ZEROS, 0, aligned[0]);
            from.newestAt = 0;
        }
        if (Schema.mask(from.middle, from.middleAt) != mask) {
            from.middle = reshape(from.middle, from.middleAt, mask, from.newest, from.newestAt, aligned[1]);
            from.middleAt = 0;
        }
        if (Schema.mask(from.oldest, from.oldestAt) != mask) {
            from.oldest = reshape(from.oldest, from.oldestAt, mask, from.middle, from.middleAt, aligned[2]);
            from.oldestAt = 0;
        }
    }

    private int[] reshape(int[] row, int at, long mask, int[] fallback, int fallbackAt, int[] result) {
        Schema.setMask(result, 0, mask);
        int next = Schema.MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            int words = schema.first(rest).words();
            int found = schema.find(Long.numberOfTrailingZeros(rest), row, at);
            System.arraycopy(found >= 0 ? row : fallback, found >= 0 ? found : fallbackAt + next, result, next, words);
            next += words;
        }
        return result;
    }

    private static void check(ComponentPlan plan, int[] row, int at) {
        if (!plan.layout.isWellFormed(row, at)) {
            throw new MalformedException("a field holds an impossible value");
        }
    }

    private void writeMask(BitWriter out, long mask) {
        out.bits(mask, Math.min(Integer.SIZE, schema.componentCount()));
        out.bits(mask >>> Integer.SIZE, Math.max(0, schema.componentCount() - Integer.SIZE));
    }

    private long readMask(BitReader in) {
        long mask = in.longBits(Math.min(Integer.SIZE, schema.componentCount()))
                | in.longBits(Math.max(0, schema.componentCount() - Integer.SIZE)) << Integer.SIZE;
        if (!schema.isValidMask(mask)) {
            throw new MalformedException("an entity has too many components");
        }
        return mask;
    }

    private static void writeWord(BitWriter out, int word) {
        out.flag(word != 0);
        if (word != 0) {
            long folded = GroupCodec.fold(word);
            int top = 63 - Long.numberOfLeadingZeros(folded);
            out.bits(folded << LENGTH_BITS | top, LENGTH_BITS + top);
        }
    }

    private static int readWord(BitReader in) {
        if (!in.flag()) {
            return 0;
        }
        int top = in.bits(LENGTH_BITS);
        return GroupCodec.unfold(1 << top | in.bits(top));
    }
}
