package dev.presage.authority.internal;

import com.artemis.World;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.CurrentLevel;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.NetEntities;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds the server's levels, and clears one away for the next. */
final class LevelStarter {
    private static final Logger LOG = LoggerFactory.getLogger(LevelStarter.class);

    /** A system may answer a deletion with a new entity, as when a crate drops loot, but not without end. */
    private static final int MAX_CLEARING_ROUNDS = 16;

    private final World world;
    private final Engine engine;
    private final GameDefinition game;
    private final CurrentLevel level;
    private final NetEntities<ServerEntity> entities;

    LevelStarter(World world, Engine engine, NetEntities<ServerEntity> entities) {
        this.world = world;
        this.engine = engine;
        this.entities = entities;
        game = engine.game();
        level = world.getSystem(CurrentLevel.class);
    }

    /** Builds the level after the current one, from the engine's tick on. */
    void start(MatchSettings settings) {
        warnOfUnknownOptions(settings);
        engine.flush();
        int before = entities.size();
        level.enter(level.number() + 1, settings, engine.tick());
        level.build(() -> {
            if (entities.size() > before) {
                throw new IllegalStateException(
                        "An onSetup hook made an entity with a pose or a replicated component, which each client would have twice. Create it in onStart.");
            }
            game.rules().startHooks().forEach(hook -> engine.runHook("The onStart hook", () -> hook.accept(world)));
        });
        level.tell();
    }

    /** Deletes all that belongs to the current level. */
    void clear() {
        if (level.number() == 1 && game.rules().levels().loadedHooks().isEmpty()) {
            LOG.warn(
                    "The level changes, which deletes every character, and '{}' has no onLoaded hook to make new ones. Spawn there, and not in onJoin.",
                    game.name());
        }
        engine.runHook("The end of a level", level::unload);
        for (int round = 0; hasLevelEntities(); round++) {
            int done = round;
            engine.runHook("The end of a level", () -> deleteReplicated(done));
        }
    }

    private boolean hasLevelEntities() {
        for (int i = 0; i < entities.size(); i++) {
            if (!entities.at(i).isPlayerData()) {
                return true;
            }
        }
        return false;
    }

    private void deleteReplicated(int roundsDone) {
        if (roundsDone == MAX_CLEARING_ROUNDS) {
            throw new IllegalStateException(
                    "The level cannot be cleared, as a system replaces each entity that is removed. Have it stop while Levels.isLoading().");
        }
        for (int i = 0; i < entities.size(); i++) {
            if (!entities.at(i).isPlayerData()) {
                world.delete(entities.at(i).entity);
            }
        }
    }

    private void warnOfUnknownOptions(MatchSettings settings) {
        List<String> known = game.rules().options();
        settings.options().keySet().stream()
                .filter(name -> !known.contains(name))
                .filter(name ->
                        level.number() == 0 || !engine.settings().options().containsKey(name))
                .forEach(name -> LOG.warn(
                        "The game '{}' has no option '{}'. It declares {}.",
                        game.name(),
                        name,
                        known.isEmpty() ? "none; see NetGameBuilder.options" : String.join(", ", known)));
    }
}
