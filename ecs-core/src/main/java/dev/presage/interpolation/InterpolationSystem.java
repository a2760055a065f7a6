package dev.presage.interpolation;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Ticks;
import dev.presage.interpolation.internal.FieldSampler;
import dev.presage.interpolation.internal.PoseCurve;
import dev.presage.interpolation.internal.Shown;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;
import dev.presage.pose.internal.Easing;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.snapshot.internal.StateRing;
import dev.presage.timeline.internal.Timing;
import java.time.Duration;
import java.util.List;

/** Shows remote entities as they were at the render time: their {@link VisualPose}, and the game's own components. */
public final class InterpolationSystem extends IteratingSystem {
    private final RenderClock clock = new RenderClock();
    private final PoseCurve curve = new PoseCurve();
    private final Pose target = new Pose();
    private Duration fixedDelay = Duration.ofMillis(100);
    private boolean interpolating = true;
    private Engine engine;
    private Timing timing;
    private FieldSampler fields;

    @Wire
    private ComponentMapper<SnapshotHistory> histories;

    @Wire
    private ComponentMapper<VisualPose> visuals;

    @Wire
    private ComponentMapper<Easing> easings;

    @Wire
    private ComponentMapper<Shown> shownStates;

    public InterpolationSystem() {
        super(Aspect.all(List.of(SnapshotHistory.class)).exclude(List.of(Predicted.class)));
    }

    /** Draws this far behind the snapshots' mean arrival, with linear blending. */
    public InterpolationSystem setFixedDelay(Duration delay) {
        fixedDelay = delay;
        return this;
    }

    /** Switched off, each entity's newest state is drawn as it is. */
    public InterpolationSystem setInterpolating(boolean isInterpolating) {
        interpolating = isInterpolating;
        return this;
    }

    public boolean isInterpolating() {
        return interpolating;
    }

    /** How far the render time is behind the snapshots' mean arrival. */
    public double delaySeconds() {
        return clock.delaySeconds();
    }

    @Override
    protected void initialize() {
        engine = Engine.require(world, Engine.class, this);
        timing = Engine.require(world, Timing.class, this);
        fields = new FieldSampler(engine);
    }

    @Override
    protected boolean checkProcessing() {
        return timing.running;
    }

    @Override
    protected void begin() {
        double tick = clock.advance(timing, engine.settings().tickRate(), Ticks.seconds(fixedDelay));
        timing.renderTick = interpolating ? tick : (double) timing.newestSnapshotTick;
    }

    @Override
    protected void process(int entity) {
        StateRing states = StateRing.of(histories.get(entity));
        int index = states.indexAt(timing.renderTick);
        if (index < 0) {
            return;
        }
        Shown shown = shownStates.create(entity);
        if (shown.stateTick != states.tick(index)) {
            shown.stateTick = states.tick(index);
            fields.show(entity, states, index);
        }
        fields.blend(entity, states, index, timing.renderTick);
        if (curve.sample(states, timing.renderTick, target)) {
            easings.create(entity).draw(Easing.Timeline.REMOTE, target, visuals.create(entity), world.delta);
        } else {
            visuals.remove(entity);
            easings.remove(entity);
        }
    }
}
