package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.utils.Bag;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.TickObserver;
import dev.presage.pose.VisualPose;

/** An experiment: one tick is run without some entities, to see whether a difference goes with them. */
final class Isolation implements TickObserver {
    /** What is taken away. */
    enum Scope {
        /** On the server: what other players own or steer, and what the client would predict if it were in view. */
        OTHER_PLAYERS,
        /** On both sides: whatever the client does not predict. */
        REMOTE_ENTITIES
    }

    /** Ends the server's last tick before its server-only systems meet what is left of the entities. */
    static final class Over extends RuntimeException {}

    private final World world;
    private final Engine engine;
    private final Finding.Divergence divergence;
    private final int playerId;
    private final Scope scope;

    private Isolation(World world, Finding.Divergence divergence, int playerId, Scope scope) {
        this.world = world;
        this.divergence = divergence;
        this.playerId = playerId;
        this.scope = scope;
        engine = world.getSystem(Engine.class);
    }

    static void begin(World world, Finding.Divergence divergence, int playerId, Scope scope) {
        world.getSystem(Engine.class).loop().observe(new Isolation(world, divergence, playerId, scope));
    }

    @Override
    public void beforeSystems(long tick) {
        if (tick != divergence.tick()) {
            return;
        }
        for (int i = 0; i < engine.entities().size(); i++) {
            NetEntity each = engine.entities().at(i);
            if (engine.side() instanceof Authority authority) {
                isolate(authority, (ServerEntity) each);
            } else if (scope == Scope.REMOTE_ENTITIES
                    && each.entity >= 0
                    && !world.getMapper(Predicted.class).has(each.entity)) {
                engine.rows().strip(each.entity);
                world.getMapper(VisualPose.class).remove(each.entity);
            }
        }
        engine.flush();
    }

    @Override
    public void afterSystem(BaseSystem system, boolean serverOnly) {
        if (engine.side().isServer()
                && engine.tick() == divergence.tick()
                && engine.simulationSystems().indexOf(system) == divergence.stage()) {
            throw new Over();
        }
    }

    private void isolate(Authority authority, ServerEntity entity) {
        boolean anotherPlayers = entity.ownerId() != 0 && entity.ownerId() != playerId;
        if (entity.ownerId() == playerId || divergence.actual().states.get(0).containsKey(entity.identity())) {
            if (anotherPlayers) {
                world.getMapper(engine.game().inputType()).remove(entity.entity);
            }
        } else if (anotherPlayers || scope == Scope.REMOTE_ENTITIES || authority.isPredictedBy(entity, playerId)) {
            for (Component component : world.getEntity(entity.entity).getComponents(new Bag<>())) {
                world.getMapper(component.getClass()).remove(entity.entity);
            }
        }
    }
}
