package dev.presage.attachment.internal;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.game.Predicted;
import dev.presage.game.internal.ContactDeclarations;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Ownership;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.internal.Rollback;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.Replica;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where a predicted projectile meets a remote target on screen, a round trip before the server can say so. */
final class ProjectileStops {
    /** The server may find the hit a little later along the path, since its target is not where it is drawn. */
    private static final double MARGIN_SECONDS = 0.1;

    private final World world;
    private final List<ContactDeclarations.Stop<?>> stops;
    private final List<EntitySubscription> targets;
    private final Engine engine;
    private final Replica replica;
    private final Rollback rollback;
    private final ComponentMapper<VisualPose> visuals;

    ProjectileStops(World world, List<ContactDeclarations.Stop<?>> stops) {
        this.world = world;
        this.stops = stops;
        targets = stops.stream()
                .map(stop -> world.getAspectSubscriptionManager()
                        .get(Aspect.all(List.of(stop.target(), VisualPose.class))
                                .exclude(List.of(Predicted.class))))
                .toList();
        engine = world.getSystem(Engine.class);
        replica = world.getSystem(Replica.class);
        rollback = world.getSystem(Rollback.class);
        visuals = world.getMapper(VisualPose.class);
    }

    /**
     * The target at which an entity is stopped in this frame, or null.
     *
     * @param continues whether {@code state.own} is where it was in the last frame
     */
    @Nullable
    ClientEntity targetOf(int entity, Displacement state, boolean continues) {
        if (state.stopTick != Long.MIN_VALUE) {
            if ((double) (rollback.appliedBaselineTick() - state.stopTick)
                    <= MARGIN_SECONDS * engine.settings().tickRate()) {
                return state.anchor;
            }
            // The server has flown it past that place.
            state.stopTick = Long.MIN_VALUE;
            state.missed = state.anchor;
        }
        Pose to = visuals.get(entity);
        Pose from = continues ? state.own : to;
        ClientEntity first = null;
        double firstShare = 1;
        for (int i = 0; i < stops.size(); i++) {
            IntBag some = targets.get(i).getEntities();
            for (int j = 0; world.getMapper(stops.get(i).projectile()).has(entity) && j < some.size(); j++) {
                double share = entryShare(
                        from, to, visuals.get(some.get(j)), stops.get(i).distance());
                ClientEntity target = share <= firstShare ? replica.entities().ofEntity(some.get(j)) : null;
                if (target != null
                        && target != state.missed
                        && stops.get(i).isSolid(world, target.entity)
                        && !haveOneOwner(entity, target.entity)) {
                    first = target;
                    firstShare = share;
                }
            }
        }
        if (first != null) {
            state.stopTick = engine.tick();
            state.stopPose.blend(from, to, (float) firstShare);
            state.anchorPose.set(visuals.get(first.entity));
        }
        return first;
    }

    /** It goes with the target for as long as that is there. */
    void hold(ClientEntity target, Displacement state, VisualPose visual) {
        Pose now = target.entity < 0 ? null : visuals.get(target.entity);
        if (now != null && !now.isTeleportedFrom(state.anchorPose)) {
            Pose was = state.anchorPose;
            state.stopPose.set(
                    state.stopPose.x + now.x - was.x,
                    state.stopPose.y + now.y - was.y,
                    state.stopPose.z + now.z - was.z);
            was.set(now);
        }
        visual.set(state.stopPose);
    }

    private boolean haveOneOwner(int one, int other) {
        Ownership first = engine.ownershipOf(one);
        Ownership second = engine.ownershipOf(other);
        return first != null && second != null && first.owner != 0 && first.owner == second.owner;
    }

    /** How far along a stretch it first comes within a distance of a centre; above 1 if it does not. */
    private static double entryShare(Pose from, Pose to, Pose centre, double distance) {
        double x = from.x - centre.x;
        double y = from.y - centre.y;
        double z = from.z - centre.z;
        double outside = x * x + y * y + z * z - distance * distance;
        if (outside <= 0) {
            return 0;
        }
        double approach = -(x * (to.x - from.x) + y * (to.y - from.y) + z * (to.z - from.z));
        double lengthSquared = (double) from.distanceTo(to) * from.distanceTo(to);
        double discriminant = approach * approach - lengthSquared * outside;
        return approach > 0 && discriminant >= 0
                ? (approach - Math.sqrt(discriminant)) / lengthSquared
                : Double.POSITIVE_INFINITY;
    }
}
