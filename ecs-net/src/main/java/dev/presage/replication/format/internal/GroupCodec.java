package dev.presage.replication.format.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;

/**
 * Codes a few like words of a row, such as an x and a y, against their baselines. The <em>implied</em> predictor costs
 * nothing to name, because both sides derive it from how each word has been moving. When a word departs from it, the
 * writer names the predictor that came nearest.
 */
public final class GroupCodec {
    /** Modes, in the order of their unary codes. */
    private static final int SAME = 0;

    private static final int IMPLIED = 1;
    private static final int LINEAR = 2;
    private static final int CONSTANT = 3;
    private static final int QUADRATIC = 4;
    private static final int WIDTH_ORDER = 3;
    private static final int MODE_BITS = 3;

    /** Folded, by word and then by mode. In place of {@link #SAME}'s is the order of the implied predictor's code. */
    private final long[] residuals = new long[WordGroup.MAX_WORDS << MODE_BITS];

    /** @param component where the component starts in the row and in each baseline */
    void write(BitWriter out, WordGroup group, int component, int[] row, int at, Baselines from) {
        int first = component + group.offset();
        int count = group.words();
        int spare = group.spareBits();
        if (from.isUnchanged(row, at, first, first + count)) {
            out.flag(true);
            return;
        }
        int impliedBits = modeBits(IMPLIED);
        long linear = 0;
        long constant = 0;
        long quadratic = 0;
        for (int i = 0; i != count; i++) {
            int word = first + i;
            int to = i << MODE_BITS;
            int moved = row[at + word] - from.newest(word);
            int step = from.step(word, spare);
            int bend = from.bend(word, spare);
            int order = from.predictor.order(step, bend);
            residuals[to] = order;
            residuals[to + LINEAR] = fold(wrap(moved - from.predictor.movement(step, 0), spare));
            residuals[to + CONSTANT] = fold(wrap(moved, spare));
            residuals[to + QUADRATIC] = fold(wrap(moved - from.predictor.movement(step, bend), spare));
            residuals[to + IMPLIED] = residuals[to + (Extrapolation.curves(step, bend) == 0 ? LINEAR : QUADRATIC)];
            impliedBits += BitWriter.unsignedBits(residuals[to + IMPLIED], order);
            linear |= residuals[to + LINEAR];
            constant |= residuals[to + CONSTANT];
            quadratic |= residuals[to + QUADRATIC];
        }
        int best = Math.min(
                Math.min(impliedBits << 2 * Byte.SIZE | IMPLIED, offer(LINEAR, linear, count)),
                Math.min(offer(CONSTANT, constant, count), offer(QUADRATIC, quadratic, count)));
        writeResiduals(out, best & 0xFF, best >> Byte.SIZE & 0xFF, count);
    }

    /** Packs a mode's cost, its width and itself, so that the least offer is the cheapest mode. */
    private static int offer(int mode, long allResiduals, int count) {
        int width = Long.SIZE - Long.numberOfLeadingZeros(allResiduals);
        int bits = modeBits(mode) + BitWriter.unsignedBits(width, WIDTH_ORDER) + width * count;
        return bits << 2 * Byte.SIZE | width << Byte.SIZE | mode;
    }

    private void writeResiduals(BitWriter out, int mode, int width, int count) {
        out.bits(1L << mode, modeBits(mode));
        if (mode != IMPLIED) {
            out.unsigned(width, WIDTH_ORDER);
        }
        for (int from = 0; from != count << MODE_BITS; from += 1 << MODE_BITS) {
            if (mode == IMPLIED) {
                out.unsigned(residuals[from + IMPLIED], (int) residuals[from]);
            } else {
                out.bits(residuals[from + mode], width);
            }
        }
    }

    /** The row must already hold the newest baseline's words. */
    static void read(BitReader in, WordGroup group, int component, int[] row, int at, Baselines from) {
        int mode = SAME;
        while (mode < QUADRATIC && !in.flag()) {
            mode++;
        }
        if (mode == SAME) {
            return;
        }
        int width = mode == IMPLIED ? 0 : in.count(WIDTH_ORDER, Integer.SIZE);
        int first = component + group.offset();
        for (int word = first; word < first + group.words(); word++) {
            row[at + word] = wrap(readWord(in, mode, width, word, group.spareBits(), from), group.spareBits());
        }
    }

    private static int readWord(BitReader in, int mode, int width, int word, int spare, Baselines from) {
        if (mode == IMPLIED) {
            return from.readImplied(in, word, spare);
        }
        int moved = mode == CONSTANT
                ? 0
                : from.predictor.movement(from.step(word, spare), mode == LINEAR ? 0 : from.bend(word, spare));
        return from.newest(word) + moved + unfold(in.bits(width));
    }

    private static int modeBits(int mode) {
        return Math.min(mode + 1, QUADRATIC);
    }

    /** Reduces a number to a word's width, so that an angle's difference is the short way round. */
    public static int wrap(int value, int spareBits) {
        return value << spareBits >> spareBits;
    }

    /** Maps 0, -1, 1, -2 to 0, 1, 2, 3. */
    static long fold(int value) {
        return Integer.toUnsignedLong(value << 1 ^ value >> 31);
    }

    static int unfold(int folded) {
        return folded >>> 1 ^ -(folded & 1);
    }
}
