package dev.presage.prediction.internal;

import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Side;

/** Quantised held words by tick, and the presses beside them. */
public class InputRing {
    private final PressQueue presses = new PressQueue();
    int[] words = new int[0];
    int stride;
    int capacity = 1;
    long oldestTick = 1;
    long newestTick;
    private long nextPress;
    long firingPress = Side.NO_PRESS;

    public static InputRing of(HoldsInputs pending) {
        return pending.inputs;
    }

    public void reset(int heldWords, int capacityTicks, long acknowledgedTick, long firstPress) {
        stride = heldWords;
        capacity = capacityTicks;
        words = new int[heldWords * capacityTicks];
        oldestTick = acknowledgedTick + 1;
        newestTick = acknowledgedTick;
        presses.reset(firstPress);
        nextPress = firstPress;
    }

    public PressQueue presses() {
        return presses;
    }

    public int size() {
        return (int) (newestTick - oldestTick + 1);
    }

    public long oldestTick() {
        return oldestTick;
    }

    public long newestTick() {
        return newestTick;
    }

    public boolean isFull() {
        return size() >= capacity;
    }

    public void append(int[] held) {
        if (isFull()) {
            throw new IllegalStateException("The pending inputs are full. Check isFull() before adding one.");
        }
        System.arraycopy(held, 0, words, at(++newestTick), stride);
    }

    public void pruneThrough(long tick) {
        oldestTick = Math.max(oldestTick, tick + 1);
        newestTick = Math.max(newestTick, tick);
    }

    public int[] words() {
        return words;
    }

    /** Where a pending tick's words start. */
    public int at(long tick) {
        return Math.floorMod(tick, capacity) * stride;
    }

    /** Has the next tick start again from the first press that the server has not settled. */
    void rewindPresses() {
        nextPress = presses.first();
    }

    /** Moves on to a tick, and returns the mask of the press that fires in it. */
    int firePress(long tick, MatchSettings settings) {
        nextPress = presses.skipExpired(nextPress, tick, settings);
        firingPress = presses.isDue(nextPress, tick) ? nextPress++ : Side.NO_PRESS;
        return firingPress == Side.NO_PRESS ? 0 : presses.mask(firingPress);
    }

    long firingPress() {
        return firingPress;
    }
}
