package dev.presage.clientapp.internal.scene;

import dev.presage.clientapp.view.GameView;
import dev.presage.game.NetGame;
import java.util.ServiceLoader;
import org.slf4j.LoggerFactory;

/** Finds the view for a game. */
public final class Views {
    private Views() {}

    /** A new view: the one loaded from nearest to the game, so that a game's jar wins, or else simple shapes. */
    public static GameView of(NetGame game, ClassLoader loader) {
        GameView found = null;
        for (GameView view : ServiceLoader.load(GameView.class, loader)) {
            boolean inGameJar = view.getClass().getClassLoader() != Views.class.getClassLoader();
            boolean gameIsStock = game.inputType().getClassLoader() == Views.class.getClassLoader();
            if (view.gameName().equals(game.name()) && (inGameJar || gameIsStock)) {
                found = view;
            } else if (inGameJar) {
                LoggerFactory.getLogger(Views.class)
                        .warn(
                                "{} is a view of '{}', so it is not used for '{}'.",
                                view.getClass().getName(),
                                view.gameName(),
                                game.name());
            }
        }
        return found != null ? found : new ShapesView(game);
    }
}
