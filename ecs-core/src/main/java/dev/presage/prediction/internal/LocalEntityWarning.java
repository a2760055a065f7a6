package dev.presage.prediction.internal;

import com.artemis.BaseSystem;
import com.artemis.EntitySubscription;
import com.artemis.utils.IntBag;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.TickObserver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Warns once when a replay makes an entity that Presage knows nothing of, as the tick's first run has already done. */
final class LocalEntityWarning implements EntitySubscription.SubscriptionListener, TickObserver {
    private static final Logger LOG = LoggerFactory.getLogger(LocalEntityWarning.class);

    private final Engine engine;
    private boolean noticed;

    LocalEntityWarning(Engine engine) {
        this.engine = engine;
    }

    @Override
    public void inserted(IntBag entities) {
        for (int i = 0; i < entities.size() && !noticed && engine.isSimulating() && engine.isReplaying(); i++) {
            if (engine.entities().ofEntity(entities.get(i)) == null) {
                noticed = true;
                // Only to learn which system is running.
                engine.loop().observe(this);
            }
        }
    }

    @Override
    public void removed(IntBag entities) {}

    @Override
    public void afterSystem(BaseSystem system, boolean serverOnly) {
        engine.loop().stopObserving(this);
        LOG.warn(
                "At tick {}, {} or a callback that it set off made a local entity with world.create(), and every replay"
                        + " makes it again. For a particle or a sound, call Simulation.effect and create the entity in the"
                        + " listener. For an entity that is part of the rules, use Simulation.spawn(parent).",
                engine.tick(),
                system.getClass().getName());
    }
}
