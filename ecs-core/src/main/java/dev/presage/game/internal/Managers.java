package dev.presage.game.internal;

import com.artemis.BaseSystem;
import com.artemis.World;
import com.artemis.link.EntityLinkManager;
import com.artemis.managers.GroupManager;
import com.artemis.managers.TagManager;
import dev.presage.game.GameRuleException;
import java.util.List;

/** Fits Artemis' own managers into ticks, or says what a game must change for them. */
final class Managers {
    /** Has the link manager look again when simulation ends, so that no change waits for it across a baseline. */
    private record LastLinkCheck(Engine engine, BaseSystem manager) implements TickObserver {
        @Override
        public void afterSystem(BaseSystem system, boolean serverOnly) {
            if (system == lastEnabled(engine.simulationSystems())
                    && engine.revision().checksLinksLast()
                    && manager.isEnabled()) {
                try {
                    manager.process();
                    engine.loop().update();
                } catch (Exception e) {
                    throw new GameRuleException(manager.getClass().getName(), engine.tick(), e);
                }
            }
        }
    }

    private Managers() {}

    private static BaseSystem lastEnabled(List<BaseSystem> systems) {
        int last = systems.size() - 1;
        while (last > 0 && !systems.get(last).isEnabled()) {
            last--;
        }
        return systems.get(last);
    }

    /** Call once, while the world's systems are initialised. */
    static void adopt(Engine engine, World world) {
        GameDefinition game = engine.game();
        for (BaseSystem system : world.getSystems()) {
            boolean sharedOnServer = engine.side().isServer() && !engine.loop().isServerOnly(system);
            if (FluidEntities.isMapper(system)) {
                engine.loop().observe(new FluidEntities(game, system));
            } else if (system instanceof EntityLinkManager
                    && engine.simulationSystems().contains(system)) {
                engine.loop().observe(new LastLinkCheck(engine, system));
            } else if (sharedOnServer && system instanceof EntityLinkManager) {
                // Frames are no part of a recording, and an id may be used again between two of them.
                engine.loop().addServerOnly(system);
            } else if (sharedOnServer
                    && (system instanceof TagManager || system instanceof GroupManager)
                    && !game.artemis().tagsAndGroups()) {
                game.warn("What the server puts in its " + system.getClass().getSimpleName()
                        + " does not reach clients, nor roll back. Add replicateTagsAndGroups() to the game, or add"
                        + " the manager with serverOnly(...) if only the server needs it.");
            }
        }
    }

    /** Call on a client that predicts, once every system is initialised. */
    static void narrowLinks(Engine engine, World world) {
        for (BaseSystem system : engine.simulationSystems()) {
            if (system instanceof EntityLinkManager manager) {
                new LinkSites(manager).narrowToPredicted(world, engine.game().schema());
            }
        }
    }
}
