package dev.presage.prediction.internal;

import dev.presage.game.internal.Service;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Where diagnostics plug in, to find out why corrections happen.
 *
 * @param <C> a cause
 * @param <R> a correction with its causes
 */
public final class Diagnosis<C, R> extends Service {
    /** Asks why the replay just ended changed something. */
    public interface Explainer<C, R> {
        /**
         * @param agreedTick the last baseline that the predicted world was equal to
         * @param whenKnown called once with at least one cause, now or later, and in the order of asking
         */
        void explain(long agreedTick, long baselineTick, Function<List<C>, R> whenKnown);
    }

    /** Null while diagnostics are off. */
    public @Nullable Explainer<C, R> explainer;
}
