package dev.presage.game.internal;

import java.util.random.RandomGenerator;

/**
 * Random numbers as a pure function of the seed, the entity, the tick and a count. There is no state to roll back, and
 * what other entities draw, which a client cannot know, makes no difference.
 */
public final class EntityRandom implements RandomGenerator {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private NetEntity source = new NetEntity();
    private long run;
    private long stream;

    /** Combines two numbers with the SplitMix64 finaliser. */
    public static long mix(long first, long second) {
        return scramble(scramble(first + GOLDEN_RATIO) + second * GOLDEN_RATIO);
    }

    private static long scramble(long value) {
        long bits = (value ^ value >>> 30) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
        return bits ^ bits >>> 31;
    }

    RandomGenerator point(NetEntity entity, long currentRun, long streamKey) {
        source = entity;
        run = currentRun;
        stream = streamKey;
        return this;
    }

    @Override
    public long nextLong() {
        return mix(stream, source.countDraw(run));
    }
}
