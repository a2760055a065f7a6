package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.utils.Bag;
import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.NetEntity;
import dev.presage.game.internal.TickObserver;
import dev.presage.pose.VisualPose;
import dev.presage.schema.internal.Audience;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.Slot;
import java.util.Objects;

/** An experiment: one tick is run without some entities, to see whether a difference goes with them. */
final class Isolation implements TickObserver {
    /** What is taken away. */
    enum Scope {
        /** On the server: what other players own, steer or keep secret, and what the client would predict if it were in view. */
        OTHER_PLAYERS,
        /** On both sides: whatever the client does not predict. */
        REMOTE_ENTITIES
    }

    /** How the experiment came out. */
    enum Verdict {
        STILL_DIFFERS,
        /** The runs agree, or the system cannot do without what was taken away. */
        NEEDS_THEM,
        /** The tick was not reached, or not from the same state on both sides. */
        UNKNOWN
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

    /** Leaves the server knowing no more of another player's entity than the client that predicts it. */
    private void forgetSecrets(ServerEntity entity) {
        ComponentMapper<? extends Component> inputs =
                world.getMapper(engine.game().inputType());
        Input forwarded = divergence.actual().othersInputs.get(entity.identity());
        if (forwarded == null) {
            inputs.remove(entity.entity);
        } else if (inputs.has(entity.entity)) {
            forwarded.writeTo(engine.game().input(), inputs.get(entity.entity));
        }
        Schema schema = engine.game().schema();
        int[] known = Objects.requireNonNull(divergence.actual().states.get(0).get(entity.identity()))
                .row();
        int[] row = new int[Schema.MAX_ROW_WORDS];
        engine.rows().capture(entity.entity, row, 0);
        for (int index = 0; index < schema.componentCount(); index++) {
            ComponentLayout layout = schema.component(index);
            int from = schema.find(index, known, 0);
            int to = schema.find(index, row, 0);
            if (layout.isBlob() && to >= 0) {
                BlobStore blobs = engine.rows().blobs();
                blobs.seenBy(Audience.PREDICTORS, blobs.get(row, to)).putInto(row, to);
            }
            for (int i = 0; i < layout.slotCount() && from >= 0 && to >= 0; i++) {
                Slot slot = layout.slot(i);
                if (slot.rules().audience() == Audience.OWNER) {
                    System.arraycopy(known, from + slot.offset(), row, to + slot.offset(), slot.words());
                }
            }
        }
        engine.rows().apply(entity.entity, row, 0, 0);
    }

    private void isolate(Authority authority, ServerEntity entity) {
        boolean anotherPlayers = entity.ownerId() != 0 && entity.ownerId() != playerId;
        if (entity.ownerId() == playerId || divergence.actual().states.get(0).containsKey(entity.identity())) {
            if (anotherPlayers) {
                forgetSecrets(entity);
            }
        } else if (anotherPlayers || scope == Scope.REMOTE_ENTITIES || authority.isPredictedBy(entity, playerId)) {
            for (Component component : world.getEntity(entity.entity).getComponents(new Bag<>())) {
                world.getMapper(component.getClass()).remove(entity.entity);
            }
        }
    }
}
