package dev.presage.attachment.internal;

import com.artemis.Aspect;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.annotations.All;
import com.artemis.utils.IntBag;
import dev.presage.easing.internal.PoseMath;
import dev.presage.game.Predicted;
import dev.presage.game.internal.ContactDeclarations;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Service;
import dev.presage.interpolation.internal.PoseCurve;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.RollbackObserver;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.Replica;
import dev.presage.timeline.internal.Clocks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves {@link VisualPose}s after smoothing and interpolation have written them: a rider goes with its carrier as that
 * is drawn, and a predicted projectile stays at the remote target that it has reached.
 */
@SuppressWarnings("NullAway.Init")
public final class Attachments extends Service implements RollbackObserver {
    private static final double CHANGE_SECONDS = 0.2;
    private static final double MOST_SECONDS_AHEAD = 0.5;

    private final PoseCurve curve = new PoseCurve();
    private final Pose before = new Pose();
    private final Pose sampled = new Pose();
    private final List<EntitySubscription> candidates = new ArrayList<>();
    private long frame;
    private ContactDeclarations contact;
    private ProjectileStops stops;
    private Engine engine;
    private Clocks clocks;
    private Replica replica;
    private Rollback rollback;
    private ComponentMapper<VisualPose> visuals;
    private ComponentMapper<Predicted> markers;
    private ComponentMapper<Displacement> displacements;

    @All(Displacement.class)
    private EntitySubscription displaced;

    @Override
    protected void initialize() {
        contact = engine.game().contact();
        stops = new ProjectileStops(world, contact.stops());
        contact.rides().forEach(ride -> subscribe(List.of(ride.type(), VisualPose.class)));
        contact.stops().forEach(stop -> subscribe(List.of(stop.projectile(), VisualPose.class, Predicted.class)));
        candidates.add(displaced);
        if (!contact.rides().isEmpty()) {
            rollback.observers.add(this);
        }
    }

    /** Smoothing and interpolation go on from what they drew themselves. */
    public void beforeDrawing() {
        IntBag entities = displaced.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            if (visuals.has(entities.get(i))) {
                visuals.get(entities.get(i)).set(displacements.get(entities.get(i)).own);
            }
        }
    }

    /** Returns whether any pose may have moved. */
    public boolean afterDrawing() {
        frame++;
        boolean any = false;
        for (int i = 0; i < candidates.size(); i++) {
            IntBag entities = candidates.get(i).getEntities();
            for (int j = 0; j < entities.size(); j++) {
                place(entities.get(j));
                any = true;
            }
        }
        return any;
    }

    /** Whether an entity was last drawn away from its own timeline's pose. */
    public boolean isDisplaced(int entity) {
        return displacements.has(entity)
                && (displacements.get(entity).anchor != null
                        || displacements.get(entity).change.isActive());
    }

    /** The server carries a predicted rider on a remote carrier. That part of each correction is nothing to smooth. */
    @Override
    public void afterReplay() {
        IntBag entities = displaced.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            Displacement state = displacements.get(entities.get(i));
            Predicted marker = markers.get(entities.get(i));
            if (marker != null
                    && marker.corrected
                    && state.stopTick == Long.MIN_VALUE
                    && state.anchor != null
                    && !state.anchor.isSimulated()
                    && readOnTimeline(state.anchor, true, sampled)) {
                PoseMath.carry(
                        marker.beforeCorrection,
                        state.anchorPose,
                        sampled,
                        engine.game().isThreeDimensional());
                state.anchorPose.set(sampled);
            }
        }
    }

    private void subscribe(List<Class<? extends Component>> types) {
        candidates.add(world.getAspectSubscriptionManager().get(Aspect.all(types)));
    }

    private void place(int entity) {
        if (!visuals.has(entity)) {
            displacements.remove(entity);
            return;
        }
        Displacement state = displacements.create(entity);
        if (state.frame == frame) {
            return;
        }
        VisualPose visual = visuals.get(entity);
        boolean continues = state.frame == frame - 1 && state.frame > 0 && !visual.isTeleportedFrom(state.own);
        state.frame = frame;
        ClientEntity carrier = replica.entities().ofEntity(contact.carrierOf(world, entity));
        if (carrier != null && contact.carrierOf(world, carrier.entity) >= 0) {
            place(carrier.entity);
        }
        // Where last frame's displacement would put it now.
        before.set(visual)
                .set(
                        visual.x + state.moved.x - state.own.x,
                        visual.y + state.moved.y - state.own.y,
                        visual.z + state.moved.z - state.own.z);
        ClientEntity anchor = markers.has(entity) ? stops.targetOf(entity, state, continues) : null;
        state.own.set(visual);
        if (anchor != null) {
            stops.hold(anchor, state, visual);
            // It stops at once.
            before.set(visual);
        } else if (carrier != null
                && visuals.has(carrier.entity)
                && readOnTimeline(carrier, markers.has(entity), state.anchorPose)) {
            anchor = carrier;
            PoseMath.carry(
                    visual,
                    state.anchorPose,
                    visuals.get(carrier.entity),
                    engine.game().isThreeDimensional());
        }
        state.moved.set(visual);
        fadeChange(
                state,
                anchor,
                (markers.has(entity) ? 2 : 0) + (anchor != null && anchor.isSimulated() ? 1 : 0),
                continues,
                visual);
    }

    private void fadeChange(
            Displacement state, @Nullable ClientEntity anchor, int timelines, boolean continues, VisualPose visual) {
        if (!continues || state.stopTick != Long.MIN_VALUE) {
            state.change.clear();
        } else if (anchor != state.anchor || (anchor != null && timelines != state.timelines)) {
            state.change.absorb(before, visual);
        }
        state.anchor = anchor;
        state.timelines = timelines;
        if (state.change.isActive()) {
            state.change.fadeTo(1 - state.change.advance(world.delta) / CHANGE_SECONDS);
            state.change.applyTo(visual);
        }
    }

    /** Reads where a carrier is at the time for which its rider's own pose holds. */
    private boolean readOnTimeline(ClientEntity carrier, boolean riderIsPredicted, Pose result) {
        if (carrier.entity < 0 || !visuals.has(carrier.entity)) {
            return false;
        }
        if (carrier.isSimulated() == riderIsPredicted) {
            Displacement state = displacements.get(carrier.entity);
            result.set(state != null && state.frame == frame ? state.own : visuals.get(carrier.entity));
            return true;
        }
        // No client's simulation can read a remote carrier, so a predicted rider is where the baseline had it on that.
        double tick = riderIsPredicted ? (double) rollback.appliedBaselineTick() : clocks.renderTick();
        return curve.sample(
                carrier.states(), tick, MOST_SECONDS_AHEAD * engine.settings().tickRate(), result);
    }
}
