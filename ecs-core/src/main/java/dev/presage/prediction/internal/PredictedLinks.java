package dev.presage.prediction.internal;

import com.artemis.BaseSystem;
import com.artemis.link.EntityLinkManager;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.LinkSites;

/**
 * Rolls back an {@link EntityLinkManager} that is one of the simulation systems. It remembers each link's last target,
 * so it reads the baseline's with its listeners switched off, and they then hear a replay as the server's hear a tick.
 */
public final class PredictedLinks implements RollbackObserver {
    private final Engine engine;
    private final EntityLinkManager manager;
    private final LinkSites sites;

    private PredictedLinks(Engine engine, EntityLinkManager manager) {
        this.engine = engine;
        this.manager = manager;
        sites = new LinkSites(manager);
    }

    /** Does nothing for a game that simulates no link manager. */
    public static void attach(Engine engine, Rollback rollback) {
        for (BaseSystem system : engine.simulationSystems()) {
            if (system instanceof EntityLinkManager manager) {
                rollback.observers.add(new PredictedLinks(engine, manager));
            }
        }
    }

    @Override
    public void beforeReset() {
        sites.mute();
    }

    @Override
    public void afterReset() {
        engine.loop().update();
        manager.process();
        sites.unmute();
    }
}
