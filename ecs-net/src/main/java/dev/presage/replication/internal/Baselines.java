package dev.presage.replication.internal;

import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Ticks;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;

/**
 * The acknowledged states that a row is predicted from, newest first.
 *
 * <p>A <em>key</em> names them in one long: the newest one's age in snapshots, then the gap to each older one, or zero
 * where there is none. With the newest one's serial in place of its age, the same packing is a slot's <em>trail</em>.
 */
final class Baselines {
    static final int MAX_COUNT = 3;

    /** The key, or the trail, of no baselines at all. */
    static final long NONE = 0;

    private static final int GAP_BITS = 9;
    private static final int MAX_GAP = (1 << GAP_BITS) - 1;
    private static final int GAPS_BITS = GAP_BITS * (MAX_COUNT - 1);
    private static final long GAPS_MASK = (1L << GAPS_BITS) - 1;
    private static final int FRACTION_BITS = 16;
    private static final long HALF = 1L << (FRACTION_BITS - 1);

    final int[] ages = new int[MAX_COUNT];
    final int[][] rows = new int[MAX_COUNT][];
    final int[] offsets = new int[MAX_COUNT];
    int count;

    private final MatchSettings settings;
    private long linearWeight;
    private long newerWeight;
    private long olderWeight;

    Baselines(MatchSettings settings) {
        this.settings = settings;
    }

    /** A trail's newest serial, or a key's first age. */
    static long newest(long packed) {
        return packed >>> GAPS_BITS;
    }

    /** Adds an acknowledged snapshot to a trail. One that arrives out of order is of no use. */
    static long extend(long trail, long serial) {
        long gap = serial - newest(trail);
        if (gap <= 0) {
            return trail;
        }
        long gaps = trail == NONE || gap > MAX_GAP ? 0 : (gap << GAPS_BITS | (trail & GAPS_MASK)) >>> GAP_BITS;
        return serial << GAPS_BITS | gaps;
    }

    /** The key of the part of a trail that has not expired. */
    static long keyOf(long trail, long serial, int window) {
        long age = serial - newest(trail);
        if (trail == NONE || age >= window) {
            return NONE;
        }
        long key = age << GAPS_BITS;
        for (int shift = GAPS_BITS - GAP_BITS; shift >= 0; shift -= GAP_BITS) {
            long gap = trail >>> shift & MAX_GAP;
            age += gap;
            if (gap == 0 || age >= window) {
                break;
            }
            key |= gap << shift;
        }
        return key;
    }

    /** Each gap is coded against the one before it, since an entity tends to be sent at a steady pace. */
    static void write(BitWriter out, long key) {
        out.unsigned(newest(key) - 1, 2);
        long former = 1;
        for (int shift = GAPS_BITS - GAP_BITS; shift >= 0 && former != 0; shift -= GAP_BITS) {
            long gap = key >>> shift & MAX_GAP;
            out.signed(gap - former, 0);
            former = gap;
        }
    }

    static long read(BitReader in, int window) {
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

    /** Prepares to predict a snapshot. The caller then points {@link #rows} and {@link #offsets} at each entity's. */
    void select(long key, long snapshot) {
        ages[0] = (int) newest(key);
        count = 1;
        for (int shift = GAPS_BITS - GAP_BITS; shift >= 0 && (key >>> shift & MAX_GAP) != 0; shift -= GAP_BITS) {
            ages[count] = ages[count - 1] + (int) (key >>> shift & MAX_GAP);
            count++;
        }
        linearWeight = 0;
        newerWeight = 0;
        olderWeight = 0;
        if (count > 1) {
            long ahead = ticksBetween(snapshot - ages[0], snapshot);
            long newerGap = ticksBetween(snapshot - ages[1], snapshot - ages[0]);
            linearWeight = (ahead << FRACTION_BITS) / newerGap;
            newerWeight = linearWeight;
            if (count > 2) {
                long olderGap = ticksBetween(snapshot - ages[2], snapshot - ages[1]);
                long bend = (ahead * (ahead + newerGap) << FRACTION_BITS) / (newerGap + olderGap);
                newerWeight += bend / newerGap;
                olderWeight = bend / olderGap;
            }
        }
    }

    /** How far a value moves past the newest baseline if it keeps its speed, given its last step. */
    int linear(int newerStep) {
        return (int) ((newerStep * linearWeight + HALF) >> FRACTION_BITS);
    }

    /** How far it moves if it keeps its acceleration, given its last two steps. */
    int quadratic(int newerStep, int olderStep) {
        return (int) ((newerStep * newerWeight - olderStep * olderWeight + HALF) >> FRACTION_BITS);
    }

    private long ticksBetween(long older, long newer) {
        return Ticks.ofSnapshot(newer, settings) - Ticks.ofSnapshot(older, settings);
    }
}
