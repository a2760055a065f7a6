package dev.presage.smoothing;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.easing.internal.Easing;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.timeline.ClientTimeline;
import dev.presage.timeline.internal.Clocks;
import java.time.Duration;
import java.util.List;

/**
 * Writes the {@link VisualPose} of predicted entities. It draws them between their last two ticks, and turns each
 * correction into an offset that fades, or into a snap if it is too far.
 */
@Wire(failOnNull = false)
@SuppressWarnings("NullAway.Init")
public final class SmoothingSystem extends IteratingSystem {
    private final Pose target = new Pose();
    private SmoothingCurve curve = SmoothingCurve.cubic(Duration.ofMillis(120));
    private float snapDistance = 50;
    private boolean smoothing = true;
    private long snaps;
    private ClientTimeline timeline;
    private ComponentMapper<Predicted> markers;
    private ComponentMapper<PredictedPose> poses;
    private ComponentMapper<VisualPose> visuals;
    private ComponentMapper<Easing> easings;

    public SmoothingSystem() {
        super(Aspect.all(List.of(Predicted.class)));
    }

    /** The default is cubic, over 120 ms. */
    public SmoothingSystem setCurve(SmoothingCurve fade) {
        curve = fade;
        return this;
    }

    /** An offset longer than this, 50 units by default, is not eased but dropped at once. */
    public SmoothingSystem setSnapDistance(float units) {
        if (!(units >= 0)) {
            throw new IllegalArgumentException("The snap distance is " + units + ". Choose zero or more.");
        }
        snapDistance = units;
        return this;
    }

    /** Switched off, the predicted pose is drawn as it is. */
    public SmoothingSystem setSmoothing(boolean isSmoothing) {
        smoothing = isSmoothing;
        return this;
    }

    public boolean isSmoothing() {
        return smoothing;
    }

    /** How many corrections were beyond the snap distance since the clock locked. Teleports are not counted. */
    public long snaps() {
        return snaps;
    }

    @Override
    protected void initialize() {
        Engine.require(world, Clocks.class, this);
    }

    @Override
    protected void process(int entity) {
        if (!poses.has(entity)) {
            visuals.remove(entity);
            easings.remove(entity);
            return;
        }
        Predicted marker = markers.get(entity);
        Easing easing = easings.create(entity);
        if (marker.corrected) {
            marker.corrected = false;
            absorb(marker, easing);
        }
        if (easing.error.isActive()) {
            easing.error.fadeTo(smoothing ? curve.shareLeft(easing.error.advance(world.delta)) : 0);
        }
        target.blend(marker.previousPose, poses.get(entity), smoothing ? timeline.tickShare() : 1);
        easing.draw(Easing.Timeline.PREDICTED, target, visuals.create(entity), world.delta);
    }

    private void absorb(Predicted marker, Easing easing) {
        if (marker.afterCorrection.isTeleportedFrom(marker.beforeCorrection)) {
            easing.snap();
            return;
        }
        easing.error.absorb(marker.beforeCorrection, marker.afterCorrection);
        if (easing.error.length() > snapDistance) {
            easing.snap();
            snaps += timeline.isLocked() ? 1 : 0;
        }
    }
}
