package dev.presage.replication.format.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.Arrays;

/**
 * The code of a section's directory, which lists runs of slots that are treated alike. Kinds tend to alternate, and
 * runs of one kind tend to be of like lengths, so the writer and the reader each track both.
 */
public final class RunCode {
    /** The datagram says nothing about these slots. */
    public static final int SKIPPED = 0;

    public static final int UNCHANGED = 1;

    /** Coded against the baselines that were named last. */
    public static final int DELTA = 2;

    /** As {@link #DELTA}, but names its baselines. */
    public static final int REBASED = 3;

    public static final int WHOLE = 4;
    public static final int REMOVED = 5;
    public static final int END = 6;

    private static final int KIND_BITS = 3;

    /** Four times the running mean of each kind's lengths less one. */
    private final int[] means = new int[END];

    private int last;
    private int expected;

    public void reset() {
        Arrays.fill(means, 0);
        last = UNCHANGED;
        expected = REBASED;
    }

    public void write(BitWriter out, int kind, int length) {
        if (kind == expected) {
            out.flag(true);
        } else {
            out.bits((long) kind << 1, 1 + KIND_BITS);
        }
        if (kind != END) {
            out.unsigned(length - 1L, order(kind));
            note(kind, length);
        }
    }

    public int readKind(BitReader in) {
        int kind = in.flag() ? expected : in.bits(KIND_BITS);
        if (kind > END) {
            throw new MalformedException("a run is of no known kind");
        }
        return kind;
    }

    public int readLength(BitReader in, int kind, int max) {
        int length = in.count(order(kind), max - 1) + 1;
        note(kind, length);
        return length;
    }

    private int order(int kind) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(means[kind] >> 3);
    }

    private void note(int kind, int length) {
        means[kind] += length - 1 - (means[kind] + 3 >> 2);
        expected = last == REBASED && means[SKIPPED] == 0 ? DELTA : last;
        last = kind;
    }
}
