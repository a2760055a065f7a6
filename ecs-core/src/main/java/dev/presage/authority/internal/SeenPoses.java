package dev.presage.authority.internal;

import com.artemis.World;
import dev.presage.easing.internal.PoseMath;
import dev.presage.game.internal.GameDefinition;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.internal.Schema;
import org.jspecify.annotations.Nullable;

/** Works out where a player saw an entity that was not simply interpolated: one that was predicted, or rode on one. */
final class SeenPoses {
    private static final int SPEED_SAMPLES = 8;

    private final Authority authority;
    private final World world;

    SeenPoses(Authority authority, World world) {
        this.authority = authority;
        this.world = world;
    }

    /** The client's own account, moved to where the entity's recent speed and the player's lag make it plausible. */
    @Nullable
    PredictedPose sighted(ServerPlayer player, ServerEntity entity, LagCompensation past) {
        PredictedPose live = world.getMapper(PredictedPose.class).get(entity.entity);
        if (live == null || entity.ownerId == player.id() || !authority.isTicking()) {
            return null;
        }
        PredictedPose claimed =
                player.view.find(entity.networkId, authority.engine().game().schema());
        player.view.consulted |= claimed != null || entity.isNear(player.id());
        if (claimed == null) {
            return null;
        }
        double lagTicks = Math.max(1, (double) authority.engine().tick() - player.viewTick);
        double stepTicks = 2 * lagTicks / SPEED_SAMPLES;
        double topSpeed = 0;
        Pose anchor = live;
        Pose later = live;
        for (int i = 1; i <= SPEED_SAMPLES; i++) {
            PredictedPose earlier = new PredictedPose();
            if (past.read(entity, Schema.POSE, (double) authority.engine().tick() - i * stepTicks, earlier)) {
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
    void carry(ServerPlayer player, ServerEntity rider, PredictedPose rewound, LagCompensation past) {
        GameDefinition game = authority.engine().game();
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
