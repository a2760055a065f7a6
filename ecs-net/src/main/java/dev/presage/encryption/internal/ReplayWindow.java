package dev.presage.encryption.internal;

/** Remembers which recent sequence numbers have been seen. Anything older counts as seen. */
final class ReplayWindow {
    static final int SIZE = 256;

    /** Each slot holds the newest number that fell into it. Numbers start at 1. */
    private final long[] seen = new long[SIZE];

    private long newest;

    boolean isFresh(long sequence) {
        return sequence > newest - SIZE && sequence > seen[(int) (sequence % SIZE)];
    }

    void mark(long sequence) {
        seen[(int) (sequence % SIZE)] = sequence;
        newest = Math.max(newest, sequence);
    }
}
