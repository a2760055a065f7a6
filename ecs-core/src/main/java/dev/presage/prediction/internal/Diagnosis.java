package dev.presage.prediction.internal;

import dev.presage.prediction.Cause;
import dev.presage.prediction.Correction;
import java.util.List;
import java.util.function.Function;

/** Finds out why corrections happen. A client has one only while diagnostics are on. */
public interface Diagnosis {
    /** The predicted world is about to be reset to a baseline. */
    void beforeReset();

    /** The predicted world equals the baseline, and nothing has been replayed yet. */
    void afterReset();

    /**
     * Asks why the replay just ended changed something.
     *
     * @param agreedTick the last baseline that the predicted world was equal to
     * @param whenKnown called once with at least one cause, now or later, and in the order of asking
     */
    void explain(long agreedTick, long baselineTick, Function<List<Cause>, Correction> whenKnown);
}
