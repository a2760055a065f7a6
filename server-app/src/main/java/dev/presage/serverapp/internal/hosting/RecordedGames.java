package dev.presage.serverapp.internal.hosting;

import dev.presage.game.NetGame;
import dev.presage.recording.Recording;
import dev.presage.serverapp.internal.cli.UsageException;

/** Finds the game that a recording is of. */
public final class RecordedGames {
    private RecordedGames() {}

    /** Throws {@link UsageException} if the catalog lacks it. */
    public static NetGame find(GameCatalog catalog, Recording recording) {
        return catalog.games().stream()
                .filter(game -> game.name().equals(recording.gameName()))
                .findFirst()
                .orElseThrow(
                        () -> new UsageException(recording.path() + " is from another game, '" + recording.gameName()
                                + "', which this program does not have. Load that game with --game-jar."));
    }
}
