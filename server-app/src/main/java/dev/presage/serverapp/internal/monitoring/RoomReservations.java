package dev.presage.serverapp.internal.monitoring;

import java.time.Duration;
import java.util.ArrayDeque;

/**
 * Works out what Agones' counter of rooms should say. An allocation raises it before any client has come, so a rise that
 * this server did not make is a room on its way, until one opens or a minute passes.
 */
final class RoomReservations {
    static final Duration LIFETIME = Duration.ofMinutes(1);

    private final int capacity;
    private final ArrayDeque<Long> madeNanos = new ArrayDeque<>();
    private long knownCount;
    private long knownOpened;

    RoomReservations(int capacity) {
        this.capacity = capacity;
    }

    /**
     * Returns what to add to the counter. A difference, unlike a new count, cannot wipe out an allocation made meanwhile.
     *
     * @param opened how many rooms there have ever been
     */
    long correction(long count, long opened, int inUse, long nowNanos) {
        for (long i = knownCount; i < Math.min(count, capacity); i++) {
            madeNanos.add(nowNanos);
        }
        for (long i = knownOpened; i < opened; i++) {
            madeNanos.poll();
        }
        madeNanos.removeIf(made -> nowNanos - made > LIFETIME.toNanos());
        knownCount = count;
        knownOpened = opened;
        return Math.min(capacity, inUse + madeNanos.size()) - count;
    }

    void onCorrected(long difference) {
        knownCount += difference;
    }
}
