package dev.presage.cause.internal;

import java.util.Arrays;
import org.agrona.collections.IntHashSet;

/** What happened to one player's predicted entities in one run of a tick, and just before it. */
final class TickTrace {
    /** The stage of changes made before the tick's first system. Simulation systems are stages from 0. */
    static final int BEFORE = -1;

    /** The stage of server-only systems. */
    static final int AFTER = -2;

    /** The stage of other players' inputs. */
    static final int INPUT = -3;

    static final int OWNED = 1;
    static final int TELEPORTED = 2;

    /** Nothing changed but that a reference lost its target. */
    static final int ORPHANED = 4;

    static final int MAX_CHANGES = 1024;

    private static final int WORDS = 4;

    long tick = Long.MIN_VALUE;
    int inputHash;
    boolean late;

    /** What, near a predicted entity, the client could not simulate. */
    Exposure.Kind exposure = Exposure.Kind.NONE;

    /** More happened than is kept. */
    boolean incomplete;

    private int[] words = new int[4 * WORDS];
    private String[] sources = new String[4];
    private int size;

    void clear() {
        size = 0;
        late = false;
        exposure = Exposure.Kind.NONE;
        incomplete = false;
    }

    void add(int stage, String source, int identity, int hash, int flags) {
        if (size == MAX_CHANGES) {
            incomplete = true;
            return;
        }
        if (size == sources.length) {
            sources = Arrays.copyOf(sources, 2 * size);
            words = Arrays.copyOf(words, 2 * size * WORDS);
        }
        words[size * WORDS] = stage;
        words[size * WORDS + 1] = identity;
        words[size * WORDS + 2] = hash;
        words[size * WORDS + 3] = flags;
        sources[size++] = source;
    }

    int size() {
        return size;
    }

    int stage(int change) {
        return words[change * WORDS];
    }

    int identity(int change) {
        return words[change * WORDS + 1];
    }

    String source(int change) {
        return sources[change];
    }

    boolean is(int change, int flag) {
        return (words[change * WORDS + 3] & flag) != 0;
    }

    /**
     * Sums up what simulation did, in a way that does not depend on the order of entities: for each system, one hash
     * for the player's own entities and then one for the given others. A hash is 0 if nothing changed.
     */
    void sum(IntHashSet shared, int[] hashes) {
        Arrays.fill(hashes, 0);
        for (int i = 0; i < size; i++) {
            if (stage(i) >= 0 && !is(i, ORPHANED) && (is(i, OWNED) || shared.contains(identity(i)))) {
                hashes[2 * stage(i) + (is(i, OWNED) ? 0 : 1)] += Digest.mix(identity(i), words[i * WORDS + 2]);
            }
        }
    }

    /** Sums up the inputs of those of the given entities that other players control. */
    int sumInputs(IntHashSet shared) {
        int sum = 0;
        for (int i = 0; i < size; i++) {
            sum += stage(i) == INPUT && shared.contains(identity(i))
                    ? Digest.mix(identity(i), words[i * WORDS + 2])
                    : 0;
        }
        return sum;
    }
}
