package dev.presage.replication.format.internal;

/**
 * Says how far a word moves past its newest baseline, given the two steps between its three baselines. All of it is
 * 32-bit integer arithmetic that wraps, so both sides agree, and it has no branches, so loops over it vectorise.
 */
public final class Extrapolation {
    private static final int FRACTION_BITS = 10;
    private static final int FRACTION_MASK = (1 << FRACTION_BITS) - 1;
    private static final int HALF = 1 << (FRACTION_BITS - 1);

    /** These three are fixed-point. */
    public int linearWeight;

    public int bendWeight;
    public int stepRatio;

    /** Orders of the Exp-Golomb code. The weights multiply the baselines' rounding errors, so they set these. */
    public int straightOrder;

    public int curvedOrder;

    /** Takes the ticks from the newest baseline to the snapshot, and between the baselines; 0 for a missing one. */
    void select(long ahead, long newerGap, long olderGap) {
        linearWeight = ratio(ahead, newerGap);
        bendWeight = olderGap == 0 ? 0 : ratio(ahead * (ahead + newerGap), newerGap * (newerGap + olderGap));
        stepRatio = ratio(newerGap, olderGap);
        straightOrder = Math.max(0, bitLength(linearWeight >> FRACTION_BITS) - 1);
        curvedOrder = bitLength(bendWeight >> FRACTION_BITS);
    }

    /** The word keeps its speed, and then bends by as much as it is given. */
    int movement(int step, int bend) {
        return scale(step, linearWeight) + scale(bend, bendWeight);
    }

    /** How much the newer step differs from what the older one's speed would have given. */
    int bend(int step, int olderStep) {
        return step - scale(olderStep, stepRatio);
    }

    /** The order that suits the error of a word's implied predictor. */
    int order(int step, int bend) {
        return order(bend, curves(step, bend), straightOrder, curvedOrder);
    }

    /**
     * A word's <em>implied</em> predictor curves if it bent gently, and goes straight if it did not bend beyond rounding, or
     * bent so sharply that it will not again. Returns all ones for a curve, else zero.
     */
    public static int curves(int step, int bend) {
        int sharpness = Math.abs(bend);
        return ((1 - sharpness) & (sharpness - 1 - (Math.abs(step) >> 1))) >> 31;
    }

    public static int order(int bend, int curves, int straightOrder, int curvedOrder) {
        int straight = straightOrder & ((bend | -bend) >> 31);
        return straight ^ ((straight ^ curvedOrder) & curves);
    }

    /** Multiplies in two parts, so that only the fraction can overflow early. */
    public static int scale(int value, int weight) {
        return value * (weight >> FRACTION_BITS) + ((value * (weight & FRACTION_MASK) + HALF) >> FRACTION_BITS);
    }

    private static int ratio(long dividend, long divisor) {
        return divisor == 0 ? 0 : (int) (((dividend << FRACTION_BITS) + divisor / 2) / divisor);
    }

    private static int bitLength(int value) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(value);
    }
}
