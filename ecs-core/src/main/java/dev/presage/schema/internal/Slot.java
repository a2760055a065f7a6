package dev.presage.schema.internal;

import dev.presage.pose.internal.Angles;
import dev.presage.schema.Blend;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One value of a component: a field, or one element of an array. It has two forms at the same offset and width.
 * <em>Raw</em> words hold its exact bits. <em>Quantised</em> words hold what onlookers receive.
 */
public final class Slot {
    private static final double TURN = 2 * Math.PI;
    private static final double MAX_DOUBLE_STEPS = 0x1p53;

    /** Adding this rounds as {@link Math#rint} does, but faster, and leaves the result in the low bits. */
    private static final double WHOLE_IN_LOW_BITS = 0x1.8p52;

    private final String name;
    private final Kind kind;
    private final int offset;
    private final FieldRules rules;
    private final List<Object> constants;
    private final int wrapBits;

    /** Steps per unit, or zero when every bit travels. */
    private final double scale;

    private final double min;
    private final double max;

    /** A rounded float this near zero needs no further check. It is negative for any other slot. */
    private final double quickReach;

    /** False only for recordings of format 1, whose rules saw a rewound angle outside its range. */
    private final boolean wrapsIntoRange;

    Slot(String name, Kind kind, int offset, FieldRules rules, List<Object> constants, boolean wrapsIntoRange) {
        this.wrapsIntoRange = wrapsIntoRange;
        this.name = name;
        this.kind = kind;
        this.offset = offset;
        this.rules = rules;
        this.constants = constants;
        boolean rounded = kind.isReal() && rules.precision() > 0;
        if (rounded && rules.blend() == Blend.ANGLE) {
            // A power of two of steps makes a turn wrap as an integer does.
            double exponent = Math.log(TURN / rules.precision()) / Math.log(2);
            wrapBits = (int) Math.max(2, Math.min(30, Math.ceil(exponent - 1e-4)));
            scale = (1 << wrapBits) / TURN;
        } else {
            wrapBits = 0;
            scale = rounded ? stepsPerUnit(rules.precision()) : 0;
        }
        double mostSteps = kind == Kind.FLOAT ? Integer.MAX_VALUE : MAX_DOUBLE_STEPS;
        double reach = scale == 0 ? Double.POSITIVE_INFINITY : wrapBits > 0 ? Float.MAX_VALUE : mostSteps / scale;
        // A float at a bound such as 0.1 lies just past the double of that name.
        min = Math.max(kind == Kind.FLOAT ? (float) rules.min() : rules.min(), -reach);
        max = Math.min(kind == Kind.FLOAT ? (float) rules.max() : rules.max(), reach);
        quickReach = kind == Kind.FLOAT && rounded ? Math.min(Math.min(-min, max), Integer.MAX_VALUE / scale) : -1;
    }

    /** The same value under another name, at another place. */
    Slot placed(String newName, int newOffset) {
        return new Slot(newName, kind, newOffset, rules, constants, wrapsIntoRange);
    }

    /** Stands for a whole object or collection, which has a name and rules but no number of its own. */
    static Slot label(String name, FieldRules rules) {
        return new Slot(name, Kind.BOOLEAN, 0, rules, List.of(), false);
    }

    /** Reads 0.01f as a hundredth, so that whole numbers survive rounding unchanged. */
    private static double stepsPerUnit(float precision) {
        double steps = 1.0 / precision;
        return Math.abs(steps - Math.rint(steps)) < steps * 1e-6 ? Math.rint(steps) : steps;
    }

    /** Such as {@code Velocity.x} or {@code Inventory.counts[2]}. */
    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    /** The first word's place among its component's words. */
    public int offset() {
        return offset;
    }

    public int words() {
        return kind == Kind.STRING ? 1 + (rules.maxLength() + 1) / 2 : kind.words;
    }

    public FieldRules rules() {
        return rules;
    }

    /**
     * How many low bits of each word matter. The rest repeat the sign, so differences may be taken modulo this width.
     * Booleans are the exception: they are 0 or 1.
     */
    public int bits(boolean quantised) {
        return quantised && wrapBits > 0 ? wrapBits : kind.bits;
    }

    /** Reads a raw number. Here and below, {@code at} is where the component's words start. */
    public double number(int[] raw, int at) {
        return switch (kind) {
            case FLOAT -> Float.intBitsToFloat(raw[at + offset]);
            case DOUBLE -> Double.longBitsToDouble(whole(raw, at));
            default -> (double) whole(raw, at);
        };
    }

    /** Writes a raw number, rounded if the field holds whole numbers. */
    public void setNumber(int[] raw, int at, double value) {
        switch (kind) {
            case FLOAT -> raw[at + offset] = Float.floatToRawIntBits((float) value);
            case DOUBLE -> setWhole(raw, at, Double.doubleToRawLongBits(value));
            default -> setWhole(raw, at, Math.round(value));
        }
    }

    /** Whether {@link #quantise} can do anything but copy. */
    boolean needsQuantising() {
        return kind.isReal() || (kind.isNumber() && rules.hasRange());
    }

    /** Turns raw words into quantised ones, in place. */
    void quantise(int[] row, int at, ValueProblems problems) {
        float single = Float.intBitsToFloat(row[at + offset]);
        if (isQuick(single)) {
            row[at + offset] = quickSteps(single);
        } else {
            quantiseChecked(row, at, problems);
        }
    }

    /** Whether {@link #quickSteps} can quantise a value, as it can nearly all. */
    boolean isQuick(float value) {
        return Math.abs(value) <= quickReach;
    }

    int quickSteps(float value) {
        return (int) Double.doubleToRawLongBits(value * scale + WHOLE_IN_LOW_BITS) << -wrapBits >> -wrapBits;
    }

    private void quantiseChecked(int[] row, int at, ValueProblems problems) {
        double value = number(row, at);
        if (!(value >= min && value <= max)) {
            problems.report(this, describeProblem(value));
            value = Math.max(min, Math.min(max, Double.isNaN(value) ? 0 : value));
            setNumber(row, at, value);
        }
        if (wrapBits > 0) {
            int unused = Long.SIZE - wrapBits;
            setWhole(row, at, (long) Math.rint(value * scale) << unused >> unused);
        } else if (scale > 0) {
            setWhole(row, at, (long) Math.rint(value * scale));
        }
    }

    /** Turns quantised words into raw ones, in place. */
    void dequantise(int[] row, int at) {
        if (scale > 0) {
            double value = whole(row, at) / scale;
            setNumber(row, at, wrapBits > 0 ? angleInRange(value) : Math.max(min, Math.min(max, value)));
        }
    }

    /** Writes the raw number that lies a share of the way between two others. */
    void blend(double start, double end, float share, int[] raw, int at) {
        if (start != end) {
            setNumber(
                    raw,
                    at,
                    rules.blend() == Blend.ANGLE
                            ? angleInRange(start + (double) Angles.shortestTurn((float) start, (float) end) * share)
                            : start + (end - start) * share);
        }
    }

    /** Adds the whole turns that bring an angle into its declared range, or nearest to it. */
    private double angleInRange(double angle) {
        if (!wrapsIntoRange || !rules.hasRange() || (angle >= min && angle <= max)) {
            return angle;
        }
        double halfSpan = Math.min(Math.PI, (max - min) / 2);
        double middle = angle < min ? min + halfSpan : max - halfSpan;
        return Math.max(min, Math.min(max, angle + TURN * Math.rint((middle - angle) / TURN)));
    }

    /** Reads the bits of any value but a string from a {@link Blob}. */
    long read(ByteSource in) {
        long bits = in.fixed(kind.bytes());
        return kind == Kind.CHAR || kind == Kind.ENUM ? (char) bits : bits;
    }

    /** Whether raw words from a peer can be written into the field at all. */
    boolean isWellFormed(int[] raw, int at) {
        int word = raw[at + offset];
        return switch (kind) {
            case BOOLEAN -> word == 0 || word == 1;
            case ENUM -> word >= 0 && word <= constants.size();
            case STRING -> word >= 0 && word <= rules.maxLength() + 1;
            default -> true;
        };
    }

    /** Whether a raw number is finite and within its declared range. */
    boolean isInRange(int[] raw, int at) {
        double value = number(raw, at);
        return !kind.isNumber() || (Double.isFinite(value) && value >= min && value <= max);
    }

    public boolean isSame(int[] row, int at, int[] other, int otherAt) {
        int words = words();
        return Arrays.equals(row, at + offset, at + offset + words, other, otherAt + offset, otherAt + offset + words);
    }

    /** The raw value as a person would write it. */
    public String format(int[] raw, int at) {
        int word = raw[at + offset];
        return switch (kind) {
            case BOOLEAN -> Boolean.toString(word != 0);
            case FLOAT -> Float.toString(Float.intBitsToFloat(word));
            case DOUBLE -> Double.toString(number(raw, at));
            case ENUM -> String.valueOf(constant(word));
            case ENTITY -> word == 0 ? "no entity" : "entity " + word;
            case STRING -> word == 0 ? "null" : '"' + Words.readString(raw, at + offset, null) + '"';
            default -> Long.toString(whole(raw, at));
        };
    }

    @Nullable
    Object constant(int word) {
        return word == 0 ? null : constants.get(word - 1);
    }

    /** Everything that both sides must agree on. */
    String describe() {
        return name.substring(name.indexOf('.') + 1) + ' ' + describeType();
    }

    String describeType() {
        return kind.name().toLowerCase(Locale.ROOT)
                + (kind == Kind.ENUM ? constantNames() : "")
                + (kind == Kind.STRING ? " maxLength=" + rules.maxLength() : "")
                + (scale > 0 ? " precision=" + shortDecimal(1 / scale) : "")
                + (rules.hasRange() ? " range=" + shortDecimal(rules.min()) + ".." + shortDecimal(rules.max()) : "")
                + (rules.blend() == Blend.NONE ? "" : " blend=" + rules.blend())
                + (rules.audience() == Audience.OWNER ? " ownerOnly" : "");
    }

    String constantNames() {
        return constants.stream()
                .map(value -> ((Enum<?>) value).name())
                .toList()
                .toString();
    }

    /** Double.toString differs between JDKs, and the two sides may run different ones. */
    private static String shortDecimal(double value) {
        return Double.isInfinite(value)
                ? ""
                : new java.math.BigDecimal(value)
                        .round(java.math.MathContext.DECIMAL32)
                        .stripTrailingZeros()
                        .toPlainString();
    }

    private String describeProblem(double value) {
        if (Double.isNaN(value)) {
            return name + " is NaN. Find what computes it, such as a division by zero.";
        }
        return name + " is " + value + ", outside its range of " + min + " to " + max
                + ". Keep it within, or declare a wider range or a coarser precision.";
    }

    long whole(int[] row, int at) {
        return kind.words == 1 ? row[at + offset] : Words.getLong(row, at, offset);
    }

    void setWhole(int[] row, int at, long value) {
        if (kind.words == 1) {
            row[at + offset] = (int) value;
        } else {
            Words.putLong(row, at, offset, value);
        }
    }
}
