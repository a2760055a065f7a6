package dev.presage.replication.internal;

import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Schema;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.Arrays;

/** Codes one entity's row, either whole or against its baselines. */
final class RowCodec {
    private static final int LENGTH_BITS = 5;

    private final Schema schema;
    private final ComponentPlan[][] plans;
    private final int[][] aligned = new int[Baselines.MAX_COUNT][Schema.MAX_ROW_WORDS];

    RowCodec(Schema schema) {
        this.schema = schema;
        plans = ComponentPlan.forEachForm(schema);
    }

    void dequantise(int[] row, int at) {
        ComponentPlan.dequantise(plans[Form.ONLOOKER], row, at);
    }

    /** Takes at most 37 bits a word, so that any entity fits one datagram. */
    void writeWhole(BitWriter out, int form, int[] row, int at) {
        long mask = Schema.mask(row, at);
        writeMask(out, mask);
        int next = at + Schema.MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            ComponentPlan plan = plans[form][Long.numberOfTrailingZeros(rest)];
            for (int lane : plan.lanes) {
                writeWord(out, row[next + lane]);
            }
            next += plan.words;
        }
    }

    /** Returns the row's length. */
    int readWhole(BitReader in, int form, int[] row, int at) {
        long mask = readMask(in);
        Schema.setMask(row, at, mask);
        int next = at + Schema.MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            ComponentPlan plan = plans[form][Long.numberOfTrailingZeros(rest)];
            plan.hide(row, next);
            for (int i = 0; i < plan.lanes.length; i++) {
                row[next + plan.lanes[i]] = readWord(in) << plan.spareBits[i] >> plan.spareBits[i];
            }
            next += plan.words;
        }
        return check(row, at);
    }

    void writeDelta(BitWriter out, int form, int[] row, int at, Baselines from) {
        long mask = Schema.mask(row, at);
        boolean reshaped = mask != Schema.mask(from.rows[0], from.offsets[0]);
        out.flag(reshaped);
        if (reshaped) {
            writeMask(out, mask);
        }
        align(from, mask);
        int next = Schema.MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            ComponentPlan plan = plans[form][Long.numberOfTrailingZeros(rest)];
            for (int i = 0; i < plan.lanes.length; i++) {
                int word = next + plan.lanes[i];
                int spare = plan.spareBits[i];
                out.signed((row[at + word] - predict(from, word, spare)) << spare >> spare, 0);
            }
            next += plan.words;
        }
    }

    /** Returns the row's length. */
    int readDelta(BitReader in, int form, int[] row, int at, Baselines from) {
        long mask = in.flag() ? readMask(in) : Schema.mask(from.rows[0], from.offsets[0]);
        Schema.setMask(row, at, mask);
        align(from, mask);
        int next = Schema.MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            ComponentPlan plan = plans[form][Long.numberOfTrailingZeros(rest)];
            plan.hide(row, at + next);
            for (int i = 0; i < plan.lanes.length; i++) {
                int word = next + plan.lanes[i];
                int spare = plan.spareBits[i];
                row[at + word] = ((int) in.signed(0) + predict(from, word, spare)) << spare >> spare;
            }
            next += plan.words;
        }
        return check(row, at);
    }

    private static int predict(Baselines from, int word, int spare) {
        int newest = from.rows[0][from.offsets[0] + word];
        return from.count == 1
                ? newest
                : newest + from.linear((newest - from.rows[1][from.offsets[1] + word]) << spare >> spare);
    }

    /** Gives every baseline the row's components. One that it lacks comes from the next newer baseline, or is zeros. */
    private void align(Baselines from, long mask) {
        for (int i = 0; i < from.count; i++) {
            if (Schema.mask(from.rows[i], from.offsets[i]) != mask) {
                reshape(from, i, mask);
            }
        }
    }

    private void reshape(Baselines from, int index, long mask) {
        int[] result = aligned[index];
        int next = Schema.MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            int words = schema.first(rest).words();
            int found = schema.find(Long.numberOfTrailingZeros(rest), from.rows[index], from.offsets[index]);
            if (found >= 0) {
                System.arraycopy(from.rows[index], found, result, next, words);
            } else if (index > 0) {
                System.arraycopy(from.rows[index - 1], from.offsets[index - 1] + next, result, next, words);
            } else {
                Arrays.fill(result, next, next + words, 0);
            }
            next += words;
        }
        from.rows[index] = result;
        from.offsets[index] = 0;
    }

    private int check(int[] row, int at) {
        int next = at + Schema.MASK_WORDS;
        for (long rest = Schema.mask(row, at); rest != 0; rest &= rest - 1) {
            ComponentLayout layout = schema.first(rest);
            if (!layout.isWellFormed(row, next)) {
                throw new MalformedException("a field holds an impossible value");
            }
            next += layout.words();
        }
        return next - at;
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
        int folded = word << 1 ^ word >> 31;
        out.flag(folded != 0);
        if (folded != 0) {
            int top = 31 - Integer.numberOfLeadingZeros(folded);
            out.bits((long) folded << LENGTH_BITS | top, LENGTH_BITS + top);
        }
    }

    private static int readWord(BitReader in) {
        if (!in.flag()) {
            return 0;
        }
        int top = in.bits(LENGTH_BITS);
        int folded = 1 << top | in.bits(top);
        return folded >>> 1 ^ -(folded & 1);
    }
}
