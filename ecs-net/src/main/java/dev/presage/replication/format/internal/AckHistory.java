package dev.presage.replication.format.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;

/**
 * A slot's three newest acknowledged snapshots in one long: the newest one's serial, then the gap to each older one, or
 * zero where there is none. With the newest one's age in place of its serial, the same packing is the <em>key</em> by
 * which a datagram names its {@link Baselines}.
 */
public final class AckHistory {
    /** The history, or the key, of no baselines at all. */
    public static final long NONE = 0;

    private static final int GAP_BITS = 9;
    private static final int MAX_GAP = (1 << GAP_BITS) - 1;
    private static final int GAPS_BITS = 2 * GAP_BITS;
    private static final long GAPS_MASK = (1L << GAPS_BITS) - 1;

    private AckHistory() {}

    /** A history's newest serial, or a key's first age. */
    public static long newest(long packed) {
        return packed >>> GAPS_BITS;
    }

    /** Adds an acknowledged snapshot to an ack history. One that arrives out of order is of no use. */
    public static long extend(long acked, long serial) {
        long gap = serial - newest(acked);
        if (gap <= 0) {
            return acked;
        }
        long gaps = acked == NONE || gap > MAX_GAP ? 0 : (gap << GAPS_BITS | (acked & GAPS_MASK)) >>> GAP_BITS;
        return serial << GAPS_BITS | gaps;
    }

    /** The key of the part of an ack history that has not expired. */
    public static long keyOf(long acked, long serial, int window) {
        long age = serial - newest(acked);
        if (acked == NONE || age >= window) {
            return NONE;
        }
        long key = age << GAPS_BITS;
        for (int shift = GAPS_BITS - GAP_BITS; shift >= 0; shift -= GAP_BITS) {
            long gap = acked >>> shift & MAX_GAP;
            age += gap;
            if (gap == 0 || age >= window) {
                break;
            }
            key |= gap << shift;
        }
        return key;
    }

    /** Each gap is coded against the one before it, since an entity tends to be sent at a steady pace. */
    public static void write(BitWriter out, long key) {
        out.unsigned(newest(key) - 1, 2);
        long former = 1;
        for (int shift = GAPS_BITS - GAP_BITS; shift >= 0 && former != 0; shift -= GAP_BITS) {
            long gap = key >>> shift & MAX_GAP;
            out.signed(gap - former, 0);
            former = gap;
        }
    }

    public static long read(BitReader in, int window) {
        long age = in.count(2, window - 2) + 1L;
        long key = age << GAPS_BITS;
        long gap = 1;
        for (int shift = GAPS_BITS - GAP_BITS; shift >= 0 && gap != 0; shift -= GAP_BITS) {
            gap += in.signed(0);
            age += gap;
            if (gap < 0 || age >= window) {
                throw new MalformedException("a baseline is out of reach");
            }
            key |= gap << shift;
        }
        return key;
    }

    static void unpack(long key, int[] ages) {
        ages[0] = (int) newest(key);
        ages[1] = ages[0] + (int) (key >>> GAP_BITS & MAX_GAP);
        ages[2] = ages[1] + (int) (key & MAX_GAP);
    }
}
