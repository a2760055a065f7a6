package dev.presage.game;

import com.artemis.BaseSystem;
import com.artemis.Component;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.LocalInput;

/**
 * Fills in the local player's input from a keyboard, a pad or a bot. Presage runs it in every frame before prediction,
 * wherever it was added, from the moment the client's clock has locked.
 *
 * @param <I> the game's input component
 */
public abstract class InputSystem<I extends Component> extends BaseSystem {
    private final Class<I> type;

    protected InputSystem(Class<I> type) {
        this.type = type;
    }

    /** Held fields keep their values from the last frame; pressed fields start false. */
    protected abstract void sample(I input);

    @Override
    protected final void processSystem() {
        LocalInput input = Engine.require(world, LocalInput.class, this);
        if (input.isOpen()) {
            sample(input.live(type));
        }
    }
}
