package dev.presage.diagnostics;

import com.artemis.Component;
import java.util.random.RandomGenerator;

/**
 * Makes up a player's input for a {@link PredictionCheck}.
 *
 * @param <I> the game's input component
 */
@FunctionalInterface
public interface InputGenerator<I extends Component> {
    /** Called once for each player in each tick. Held fields keep their values; pressed fields start false. */
    void next(I input, RandomGenerator random);
}
