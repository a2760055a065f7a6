package dev.presage.game;

import com.artemis.Component;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A game's rules, declared once for the server, the client and tests. It holds no state of a match, so keep it in a
 * constant. Get one from {@link #named}; other implementations are not supported.
 */
public interface NetGame {
    static NetGameBuilder named(String name) {
        return new NetGameBuilder(name);
    }

    String name();

    /** The component that holds a player's input. */
    Class<? extends Component> inputType();

    boolean isThreeDimensional();

    /** A new instance of the game's own bot, if it declares one. */
    Optional<InputSystem<?>> newBot(long seed);

    /**
     * A copy of this game with one more {@link NetGameBuilder#configure} hook, as when a test or one program has objects
     * of its own. This game stays as it is.
     */
    default NetGame configured(Consumer<WorldSetup> hook) {
        throw new UnsupportedOperationException(
                getClass().getName() + " implements NetGame itself. Use NetGame.named(...).build().");
    }
}
