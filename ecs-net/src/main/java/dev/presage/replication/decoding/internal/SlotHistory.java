package dev.presage.replication.decoding.internal;

import dev.presage.schema.internal.Schema;

/**
 * The states that a client has decoded for one slot, oldest first in a ring. Only changes are kept: the state at a
 * snapshot is the newest one at or before it. The newest state is kept however old it is.
 */
final class SlotHistory {
    /** A record is the snapshot's low word, its high word, the network id, the role, and then the row. */
    static final int NETWORK_ID = 2;

    static final int ROLE = 3;
    static final int ROW = 4;
    static final int MISSING = -1;

    static final int FIRST_CAPACITY = 8;

    int[] records = {};

    /** The entity that the listener has been told of, or 0. */
    int announcedId;

    /** The snapshot of the latest removal. Older states belong to a stay in view that is over. */
    long removedAt = Long.MIN_VALUE;

    /** The snapshot of the latest removal that the server sent, with which the blobs of the slot went. */
    long emptiedAt = Long.MIN_VALUE;

    private int stride;
    private int capacity;
    private int head;
    private int size;

    /** Where the record of the state at a snapshot starts, or {@link #MISSING}. */
    int find(long snapshot) {
        for (int i = size - 1; i >= 0; i--) {
            int at = offsetOf(i);
            if (snapshotAt(at) <= snapshot) {
                return at;
            }
        }
        return MISSING;
    }

    /** The most words that {@link #add} can allocate. */
    int growthFor(int recordWords, int keptSnapshots) {
        return capacityFor(keptSnapshots) * Math.max(stride, recordWords) - records.length;
    }

    /** Sorts a record in, and forgets what no datagram can need once the client has reached {@code newestSnapshot}. */
    void add(int[] source, int from, int recordWords, long newestSnapshot, int keptSnapshots) {
        while (size > 1 && snapshotAt(offsetOf(1)) <= newestSnapshot - keptSnapshots) {
            head = head + 1 == capacity ? 0 : head + 1;
            size--;
        }
        if (capacityFor(keptSnapshots) > capacity || recordWords > stride) {
            resize(capacityFor(keptSnapshots), Math.max(stride, recordWords));
        }
        long snapshot = Schema.mask(source, from);
        int place = size;
        while (place > 0 && snapshotAt(offsetOf(place - 1)) > snapshot) {
            place--;
        }
        if (place > 0 && snapshotAt(offsetOf(place - 1)) == snapshot) {
            place--;
        } else {
            for (int i = size++; i > place; i--) {
                System.arraycopy(records, offsetOf(i - 1), records, offsetOf(i), stride);
            }
        }
        System.arraycopy(source, from, records, offsetOf(place), recordWords);
    }

    /** Things that never move stay small, and the rest reach their final size in one step. */
    private int capacityFor(int keptSnapshots) {
        return size < capacity ? capacity : capacity == 0 ? FIRST_CAPACITY : keptSnapshots + 2;
    }

    private void resize(int newCapacity, int newStride) {
        int[] larger = new int[newCapacity * newStride];
        for (int i = 0; i < size; i++) {
            System.arraycopy(records, offsetOf(i), larger, i * newStride, stride);
        }
        records = larger;
        capacity = newCapacity;
        stride = newStride;
        head = 0;
    }

    private int offsetOf(int index) {
        int place = head + index;
        return (place < capacity ? place : place - capacity) * stride;
    }

    private long snapshotAt(int at) {
        return Schema.mask(records, at);
    }
}
