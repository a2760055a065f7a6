package dev.presage.clientapp.view;

import com.artemis.World;
import dev.presage.game.InputSystem;
import java.util.Optional;

/**
 * Draws one game in the stock client, and binds its keys. The client finds views through
 * {@link java.util.ServiceLoader}, so name the class in {@code META-INF/services/dev.presage.clientapp.view.GameView}.
 *
 * <p>A view reads {@code VisualPose} and replicated components, and changes nothing. It is also used for worlds that
 * have no connection and predict nothing, where {@code world.getSystem} gives null for {@code NetClient} and
 * {@code PredictedWorld}. Such a world shows a recording. {@code Simulation.onEvent} works in both.
 */
public interface GameView {
    /** The name of the game that this view is for, as given to {@code NetGame.named}. */
    String gameName();

    /**
     * Binds the game's keys, and returns the system that turns them into its input. If it is empty, as by default, the
     * client maps keys to the input's fields itself. It is not called when a bot plays.
     */
    default Optional<InputSystem<?>> bindKeys(Keys keys) {
        return Optional.empty();
    }

    /**
     * Called once, before the first frame. Look up mappers and subscriptions, and add listeners, here. Whatever is kept of
     * a level must be made again in {@code Levels.onBuilt}.
     */
    void initialize(World world);

    /** Draws a frame. It is called after {@code world.process()}, while a level is built. */
    void draw(Canvas canvas);
}
