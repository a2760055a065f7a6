package dev.presage.wire.internal;

/** Counters are 64 bits in memory, and only their low bits travel. */
public final class Wrapping {
    private Wrapping() {}

    /** The number nearest to {@code near} that ends in the given low bits. */
    public static long expand(int lowBits, int bitCount, long near) {
        int unused = Long.SIZE - bitCount;
        return near + ((lowBits - near) << unused >> unused);
    }
}
