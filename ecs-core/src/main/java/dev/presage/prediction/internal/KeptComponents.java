package dev.presage.prediction.internal;

import com.artemis.World;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.Replica;
import dev.presage.replica.internal.SavedComponents;
import dev.presage.schema.internal.Schema;

/** Keeps a rollback from costing the game its component instances, or what only this client wrote in them. */
final class KeptComponents {
    private static final int GAME_COMPONENTS = GameDefinition.RECENT_ACTIONS + 1;

    private final World world;
    private final Engine engine;
    private final Replica replica;
    private final int[] scratch = new int[Schema.MAX_ROW_WORDS];

    KeptComponents(Engine engine, Replica replica) {
        this.engine = engine;
        this.replica = replica;
        world = engine.world();
    }

    void save(ClientEntity entity) {
        SavedComponents saved = entity.prediction().beforeRollback;
        saved.clear();
        long mask = entity.entity < 0 ? 0 : engine.rows().mask(entity.entity);
        for (long rest = mask >>> GAME_COMPONENTS << GAME_COMPONENTS; rest != 0; rest &= rest - 1) {
            saved.add(engine.rows().component(Long.numberOfTrailingZeros(rest), entity.entity));
        }
    }

    /** A component that the reset removed and the replay added again keeps its instance and its unreplicated fields. */
    void restore(ClientEntity entity) {
        SavedComponents saved = entity.prediction().beforeRollback;
        if (saved.isAnyReplaced(world, entity.entity)) {
            engine.rows().capture(entity.entity, scratch, 0);
            saved.restoreReplaced(world, entity.entity);
            engine.rows().apply(entity.entity, scratch, 0, 0);
            engine.mirrors().load(entity.entity);
        }
    }

    /** Lets listeners read the components whose removal is delayed. */
    void repeatRemovals() {
        for (int i = 0; i < replica.predicted().size(); i++) {
            ClientEntity each = replica.predicted().get(i);
            if (each.entity >= 0) {
                each.prediction().beforeRollback.repeatRemovals(world, each.entity);
            }
        }
    }
}
