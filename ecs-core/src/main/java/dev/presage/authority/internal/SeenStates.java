package dev.presage.authority.internal;

import com.artemis.Component;
import com.artemis.World;
import dev.presage.easing.internal.PoseMath;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Schema;
import org.jspecify.annotations.Nullable;

/** Works out an entity as a player saw it: interpolated in the past, predicted, or riding on what was predicted. */
final class SeenStates {
    private static final int SPEED_SAMPLES = 8;

    private final Authority authority;
    private final World world;
    private final Engine engine;
    LagCompensation past = (entity, component, viewTick, result) -> false;

    SeenStates(Authority authority, World world) {
        engine = authority.engine();
        this.authority = authority;
        this.world = world;
    }

    <T extends Component> @Nullable T seen(ServerPlayer player, int entity, Class<T> type) {
        int index = engine.game().schema().indexOf(type);
        if (index < 0) {
            throw new IllegalArgumentException(
                    type.getSimpleName() + " is not replicated, so no player has seen it. Add replicate("
                            + type.getSimpleName() + ".class) to the game.");
        }
        ServerEntity known = authority.entities().ofEntity(entity);
        if (known == null) {
            return null;
        }
        PredictedPose sighted = index == Schema.POSE ? sighted(player, known) : null;
        if (sighted != null) {
            return type.cast(sighted);
        }
        boolean holdsPose = engine.mirrors().holdsPose(type);
        if (authority.isPredictedBy(known, player.id()) && !(holdsPose && sighted(player, known) != null)) {
            // The asking system may have just moved it.
            engine.mirrors().store(entity);
            return type.cast(engine.rows().component(index, entity));
        }
        T result = ComponentLayout.newInstance(type);
        if (!past.read(known, index, player.viewTick, result)) {
            return null;
        }
        if (result instanceof PredictedPose pose) {
            carry(player, known, pose);
        } else if (holdsPose) {
            Pose pose = seen(player, entity, PredictedPose.class);
            if (pose != null) {
                engine.mirrors().drawPose(pose, result);
            }
        }
        return result;
    }

    /** The client's own account, moved to where the entity's recent speed and the player's lag make it plausible. */
    private @Nullable PredictedPose sighted(ServerPlayer player, ServerEntity entity) {
        PredictedPose live = world.getMapper(PredictedPose.class).get(entity.entity);
        if (live == null || entity.ownerId == player.id() || !authority.isTicking()) {
            return null;
        }
        PredictedPose claimed = player.view.find(entity.networkId, engine.game().schema());
        player.view.consulted |= claimed != null || entity.isNear(player.id());
        if (claimed == null) {
            return null;
        }
        double lagTicks = Math.max(1, (double) engine.tick() - player.viewTick);
        double stepTicks = 2 * lagTicks / SPEED_SAMPLES;
        double topSpeed = 0;
        Pose anchor = live;
        Pose later = live;
        for (int i = 1; i <= SPEED_SAMPLES; i++) {
            PredictedPose earlier = new PredictedPose();
            if (past.read(entity, Schema.POSE, (double) engine.tick() - i * stepTicks, earlier)) {
                topSpeed = earlier.isTeleportedFrom(later)
                        ? topSpeed
                        : Math.max(topSpeed, earlier.distanceTo(later) / stepTicks);
                anchor = 2 * i == SPEED_SAMPLES && earlier.distanceTo(claimed) < live.distanceTo(claimed)
                        ? earlier
                        : anchor;
                later = earlier;
            }
        }
        float share = (float) (topSpeed * lagTicks / claimed.distanceTo(anchor));
        if (share < 1) {
            claimed.set(
                    anchor.x + (claimed.x - anchor.x) * share,
                    anchor.y + (claimed.y - anchor.y) * share,
                    anchor.z + (claimed.z - anchor.z) * share);
        }

        return claimed;
    }

    /** Moves a rewound rider onto its carrier as the player predicted that. */
    private void carry(ServerPlayer player, ServerEntity rider, PredictedPose rewound) {
        GameDefinition game = engine.game();
        ServerEntity carrier = authority.entities().ofEntity(game.contact().carrierOf(world, rider.entity));
        if (carrier == null || !authority.isPredictedBy(carrier, player.id())) {
            return;
        }
        PredictedPose then = new PredictedPose();
        PredictedPose now = world.getMapper(PredictedPose.class).get(carrier.entity);
        if (now != null && past.read(carrier, Schema.POSE, player.viewTick, then)) {
            PoseMath.carry(rewound, then, now, game.isThreeDimensional());
        }
    }
}
