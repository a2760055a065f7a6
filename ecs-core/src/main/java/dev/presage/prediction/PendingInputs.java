package dev.presage.prediction;

import dev.presage.prediction.internal.HoldsInputs;
import dev.presage.prediction.internal.InputRing;

/**
 * On each entity that an input drives: one input for each tick that the server has not acknowledged, without gaps. It is bounded,
 * and never overwritten. A player's instance moves on when control does. Another player's holds what the server has forwarded.
 */
public final class PendingInputs extends HoldsInputs {
    public int size() {
        return InputRing.of(this).size();
    }

    /** The tick after the acknowledged one. */
    public long oldestTick() {
        return InputRing.of(this).oldestTick();
    }

    /** The acknowledged tick itself when nothing is pending. */
    public long newestTick() {
        return InputRing.of(this).newestTick();
    }

    public boolean isFull() {
        return InputRing.of(this).isFull();
    }

    /** Drops the inputs at or before an acknowledged tick, and no others. */
    public void pruneThrough(long tick) {
        InputRing.of(this).pruneThrough(tick);
    }
}
