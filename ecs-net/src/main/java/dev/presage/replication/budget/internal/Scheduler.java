package dev.presage.replication.budget.internal;

import dev.presage.replication.capture.internal.Captures;
import dev.presage.replication.capture.internal.RowTable;
import dev.presage.replication.format.internal.AckHistory;
import dev.presage.replication.format.internal.BlobEntry;
import dev.presage.replication.format.internal.Role;
import dev.presage.replication.interest.internal.SpatialGrid;
import dev.presage.replication.interest.internal.ViewSlots;
import dev.presage.schema.internal.Schema;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what a client is sent when its budget cannot pay for everything. Each waiting entity gains priority at every
 * snapshot, faster when it is near, and starts again from zero once it is sent; so nothing starves.
 */
public final class Scheduler {
    /** The farthest entity gains priority at this share of the nearest one's rate. */
    private static final float LEAST_WEIGHT = 1f / 16;

    /** The client knows that such an entity is at rest, and only needs reminding. */
    private static final float RESTING_WEIGHT = 1f / 8;

    /** An event is held on the client until such an entity arrives. */
    private static final float AWAITED_WEIGHT = 32;

    private static final int BITS_PER_UNSENT_WORD = 16;

    /** Roughly what the directory spends on an entity whose neighbours are skipped. */
    private static final int SCATTERED_ENTRY_BITS = 24;

    /** Priorities are ranked by the high bits of their floats: sixteen ranks to each doubling. */
    private static final int RANK_SHIFT = 19;

    private static final int RANKS = 512;
    private static final int LOWEST_RANK = Float.floatToRawIntBits(LEAST_WEIGHT * RESTING_WEIGHT) >> RANK_SHIFT;

    private final Captures captures;
    private final SpatialGrid grid;
    private final Schema schema;
    private final int[] bitsByRank = new int[RANKS];
    private boolean[] deferred = new boolean[0];

    public Scheduler(Captures captures, SpatialGrid grid, Schema schema) {
        this.captures = captures;
        this.grid = grid;
        this.schema = schema;
    }

    /**
     * Whether a budget will surely do, which spares most clients a look at each slot.
     *
     * @param formerBits what the snapshot before took, with nothing deferred
     * @param freshSlots how many slots have started afresh since
     */
    public boolean isAmple(long allowedBits, int formerBits, long freshSlots) {
        long unknownBits = (freshSlots + captures.wakenedCount) * captures.longestRowWords * BITS_PER_UNSENT_WORD;
        return schema.blobMask() == 0 && 2L * formerBits + unknownBits <= allowedBits;
    }

    /** Returns which slots must wait, or null if none has to. */
    public boolean @Nullable [] defer(ViewSlots slots, float[] centre, long allowedBits) {
        if (allowedBits == Long.MAX_VALUE || wantedBits(slots) <= allowedBits) {
            if (slots.hasPriorities) {
                Arrays.fill(slots.priorities, 0);
                slots.hasPriorities = false;
            }
            return null;
        }
        slots.hasPriorities = true;
        if (deferred.length < slots.end) {
            deferred = new boolean[slots.roles.length];
        }
        accumulate(slots, centre);
        int cutoff = RANKS - 1;
        long left = allowedBits;
        while (cutoff > 0 && bitsByRank[cutoff] <= left) {
            left -= bitsByRank[cutoff--];
        }
        for (int slot = 0; slot < slots.end; slot++) {
            int rank = competes(slots, slot) ? rankOf(slots.priorities[slot]) : RANKS;
            // The last one may overdraw the budget, or a large entity would never fit.
            deferred[slot] = rank < cutoff || (rank == cutoff && left <= 0);
            if (rank == cutoff) {
                left -= bitsOf(slots, slot) + SCATTERED_ENTRY_BITS;
            }
        }
        return deferred;
    }

    private long wantedBits(ViewSlots slots) {
        long bits = 0;
        for (int slot = 0; slot < slots.end; slot++) {
            bits += competes(slots, slot) ? bitsOf(slots, slot) : 0;
        }
        return bits;
    }

    private void accumulate(ViewSlots slots, float[] centre) {
        grid.refresh();
        double near = nearDistance(slots, centre);
        Arrays.fill(bitsByRank, 0);
        for (int slot = 0; slot < slots.end; slot++) {
            if (competes(slots, slot)) {
                int entity = slots.entities[slot];
                float weight = Math.max(
                        LEAST_WEIGHT, (float) (1 / (1 + grid.distanceSquared(entity, centre) / (near * near))));
                boolean resting =
                        AckHistory.newest(slots.ackHistories[slot]) > captures.unchangedSince[Role.ONLOOKER][entity];
                boolean awaited = AckHistory.newest(slots.ackHistories[slot]) < slots.awaitedAt[slot];
                slots.priorities[slot] += awaited ? AWAITED_WEIGHT : resting ? weight * RESTING_WEIGHT : weight;
                bitsByRank[rankOf(slots.priorities[slot])] += bitsOf(slots, slot) + SCATTERED_ENTRY_BITS;
            }
        }
    }

    /** A third of the mean distance, so that "near" needs no setting whatever the game's units are. */
    private double nearDistance(ViewSlots slots, float[] centre) {
        double sum = 0;
        int count = 1;
        for (int slot = 0; slot < slots.end; slot++) {
            if (competes(slots, slot)) {
                sum += Math.sqrt(grid.distanceSquared(slots.entities[slot], centre));
                count++;
            }
        }
        return Math.max(Float.MIN_NORMAL, sum / count / 3);
    }

    private static boolean competes(ViewSlots slots, int slot) {
        return slots.roles[slot] == Role.ONLOOKER && !slots.urgent[slot];
    }

    /** Guesses an entry's size from its last one, since coding every entity to send a few would cost too much. */
    private int bitsOf(ViewSlots slots, int slot) {
        int entity = slots.entities[slot];
        if (AckHistory.newest(slots.ackHistories[slot]) >= captures.unchangedSince[Role.ONLOOKER][entity]) {
            return 0;
        }
        if (slots.lastBits[slot] == 0) {
            RowTable table = captures.table(Role.ONLOOKER, captures.serial);
            int at = table.offsets[entity];
            long blobBytes = 0;
            for (long rest = schema.blobsIn(table.words, at); rest != 0; rest &= rest - 1) {
                blobBytes += captures.blobs()
                        .get(table.words, schema.find(Long.numberOfTrailingZeros(rest), table.words, at))
                        .length();
            }
            slots.lastBits[slot] = (short) (BITS_PER_UNSENT_WORD * schema.rowWords(Schema.mask(table.words, at))
                    + Byte.SIZE * Math.min(blobBytes, BlobEntry.FRAGMENT_BYTES));
        }
        return slots.lastBits[slot];
    }

    private static int rankOf(float priority) {
        return Math.min(RANKS - 1, (Float.floatToRawIntBits(priority) >> RANK_SHIFT) - LOWEST_RANK);
    }
}
