package dev.presage.replication.encoding.internal;

import dev.presage.replication.capture.internal.RowTable;
import dev.presage.replication.format.internal.Extrapolation;
import dev.presage.replication.format.internal.GroupCodec;
import dev.presage.replication.format.internal.PoseDeltaCodec;
import java.util.Arrays;

/**
 * Works out the pose deltas of many entities at once, with the bits that {@link PoseDeltaCodec} gives one at a time.
 * Each loop does one small step for all of them, which lets the compiler use vector instructions.
 */
final class PoseDeltaBatch {
    static final int CAPACITY = 512;

    final int[] entities = new int[CAPACITY];
    final long[] codes = new long[CAPACITY];

    /** A code longer than {@link PoseDeltaCodec#MAX_BITS} is not to be used. */
    final int[] lengths = new int[CAPACITY];

    private final int[] offsets = new int[CAPACITY];
    private final int[] newestOffsets = new int[CAPACITY];
    private final int[] middleOffsets = new int[CAPACITY];
    private final int[] oldestOffsets = new int[CAPACITY];
    private final int[] residuals = new int[CAPACITY];
    private final int[] steps = new int[CAPACITY];
    private final int[] bends = new int[CAPACITY];
    private final int[] orders = new int[CAPACITY];

    /** Codes the first {@code count} of {@link #entities}, which must differ from their baselines in motion alone. */
    void encode(int count, PoseDeltaCodec poseDelta, RowTable table, RowTable[] baselines, Extrapolation predictor) {
        locate(count, table.offsets, offsets);
        locate(count, baselines[0].offsets, newestOffsets);
        locate(count, baselines[1].offsets, middleOffsets);
        locate(count, baselines[2].offsets, oldestOffsets);
        Arrays.fill(codes, 0, count, 1);
        Arrays.fill(lengths, 0, count, 1);
        for (int i = 0; i < poseDelta.words.length; i++) {
            gather(count, table.words, offsets, poseDelta.words[i], residuals);
            gather(count, baselines[0].words, newestOffsets, poseDelta.words[i], orders);
            gather(count, baselines[1].words, middleOffsets, poseDelta.words[i], steps);
            gather(count, baselines[2].words, oldestOffsets, poseDelta.words[i], bends);
            findSteps(count, poseDelta.spareBits[i], residuals, orders, steps, bends);
            findBends(count, predictor.stepRatio, steps, bends);
            findImplied(count, predictor.straightOrder, predictor.curvedOrder, steps, bends, orders);
            subtract(count, predictor.linearWeight, steps, residuals);
            subtract(count, predictor.bendWeight, bends, residuals);
            fold(count, poseDelta.spareBits[i], residuals);
            append(count, residuals, orders, codes, lengths);
        }
    }

    private void locate(int count, int[] byEntity, int[] result) {
        for (int i = 0; i < count; i++) {
            result[i] = byEntity[entities[i]];
        }
    }

    private static void gather(int count, int[] rows, int[] offsets, int word, int[] result) {
        for (int i = 0; i < count; i++) {
            result[i] = rows[offsets[i] + word];
        }
    }

    /** Turns three of the four values into their distances from the next in time. */
    private static void findSteps(int count, int spareBits, int[] current, int[] newest, int[] middle, int[] oldest) {
        for (int i = 0; i < count; i++) {
            oldest[i] = GroupCodec.wrap(middle[i] - oldest[i], spareBits);
        }
        for (int i = 0; i < count; i++) {
            middle[i] = GroupCodec.wrap(newest[i] - middle[i], spareBits);
        }
        for (int i = 0; i < count; i++) {
            current[i] -= newest[i];
        }
    }

    private static void findBends(int count, int stepRatio, int[] steps, int[] olderSteps) {
        for (int i = 0; i < count; i++) {
            olderSteps[i] = steps[i] - Extrapolation.scale(olderSteps[i], stepRatio);
        }
    }

    /** Also clears the bends of words that go straight. */
    private static void findImplied(
            int count, int straightOrder, int curvedOrder, int[] steps, int[] bends, int[] orders) {
        for (int i = 0; i < count; i++) {
            int bend = bends[i];
            int curves = Extrapolation.curves(steps[i], bend);
            orders[i] = Extrapolation.order(bend, curves, straightOrder, curvedOrder);
            bends[i] = bend & curves;
        }
    }

    private static void subtract(int count, int weight, int[] values, int[] residuals) {
        for (int i = 0; i < count; i++) {
            residuals[i] -= Extrapolation.scale(values[i], weight);
        }
    }

    private static void fold(int count, int spareBits, int[] residuals) {
        for (int i = 0; i < count; i++) {
            int residual = GroupCodec.wrap(residuals[i], spareBits);
            residuals[i] = residual << 1 ^ residual >> 31;
        }
    }

    /** The same bits as {@link BitWriter#unsigned} would write. */
    private static void append(int count, int[] folded, int[] orders, long[] codes, int[] lengths) {
        for (int i = 0; i < count; i++) {
            long shifted = Integer.toUnsignedLong(folded[i]) + (1L << orders[i]);
            int magnitude = 63 - Long.numberOfLeadingZeros(shifted);
            int oneAt = lengths[i] + magnitude - orders[i];
            codes[i] |= ((shifted ^ 1L << magnitude) << 1 | 1) << oneAt;
            lengths[i] = oneAt + 1 + magnitude;
        }
    }
}
