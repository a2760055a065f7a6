package dev.presage.recordfile.internal;

import dev.presage.schema.internal.Schema;
import java.util.Arrays;

/**
 * One entity's row, and enough of its past to guess the next: each word stays, keeps its speed or keeps its
 * acceleration, whichever would have been best for the last tick. Steady motion and timers then cost nothing.
 */
public final class EntityTrack {
    private final int[] row;
    private final int[] speeds;
    private final int[] accelerations;
    private final int[] guesses;
    private final boolean[] blobIds;
    private boolean fresh;

    int networkId;

    /** The length of its blobs together. */
    int blobBytes;

    /** For the writer: where this tick's row was captured, or -1 if the entity has gone. */
    int capturedAt;

    EntityTrack(int length) {
        row = new int[length];
        speeds = new int[length];
        accelerations = new int[length];
        guesses = new int[length];
        blobIds = new boolean[length];
    }

    public int networkId() {
        return networkId;
    }

    /** The live raw row. */
    public int[] row() {
        return row;
    }

    int length() {
        return row.length;
    }

    void start(int id, long mask, Schema schema) {
        blobBytes = 0;
        networkId = id;
        fresh = true;
        Arrays.fill(speeds, 0);
        Arrays.fill(accelerations, 0);
        Arrays.fill(guesses, 0);
        Arrays.fill(row, 0);
        Arrays.fill(blobIds, false);
        Schema.setMask(row, 0, mask);
        for (long rest = schema.blobsIn(row, 0); rest != 0; rest &= rest - 1) {
            int at = schema.find(Long.numberOfTrailingZeros(rest), row, 0);
            Arrays.fill(blobIds, at, at + schema.first(rest).words(), true);
        }
    }

    /** Such words are not coded, as they follow from the blob. */
    boolean isBlobId(int word) {
        return blobIds[word];
    }

    int guess(int word) {
        return guesses[word];
    }

    void set(int word, int value) {
        int speed = fresh ? 0 : value - row[word];
        int acceleration = speed - speeds[word];
        long missIfStill = Math.abs((long) speed);
        long missIfSteady = Math.abs((long) acceleration);
        long missIfAccelerating = Math.abs((long) (acceleration - accelerations[word]));
        row[word] = value;
        speeds[word] = speed;
        accelerations[word] = acceleration;
        if (missIfStill <= missIfSteady && missIfStill <= missIfAccelerating) {
            guesses[word] = value;
        } else {
            guesses[word] = value + speed + (missIfSteady <= missIfAccelerating ? 0 : acceleration);
        }
    }

    void finishTick() {
        fresh = false;
    }
}
