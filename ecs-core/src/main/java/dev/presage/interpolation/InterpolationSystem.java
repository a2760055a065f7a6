package dev.presage.interpolation;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.annotations.SkipWire;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.easing.internal.Easing;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Ticks;
import dev.presage.interpolation.internal.FieldSampler;
import dev.presage.interpolation.internal.InterpolationState;
import dev.presage.interpolation.internal.RemoteMotion;
import dev.presage.pose.VisualPose;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.snapshot.internal.StateRing;
import dev.presage.timeline.internal.Timing;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shows remote entities as they were at the render time: their {@link VisualPose}, and the game's own components.
 *
 * <p>By default the render time lies as little behind the snapshots as their rate, jitter and loss allow, and poses
 * follow curves. When states run out, motion goes on by dead reckoning, and what that got wrong fades away. Every
 * setting may be changed while the game runs.
 */
public final class InterpolationSystem extends IteratingSystem {
    private static final Logger LOG = LoggerFactory.getLogger(InterpolationSystem.class);
    private static final double DEFAULT_EXTRAPOLATION_SHARE = 0.028;
    private static final double MAX_EXTRAPOLATION_SHARE = 0.5;
    private static final Duration DEFAULT_EXTRAPOLATION_LIMIT = Duration.ofMillis(500);
    private static final Duration DEFAULT_ERROR_FADE = Duration.ofMillis(100);
    private static final Duration LONGEST_SETTING = Duration.ofSeconds(10);
    private static final int MAX_DELAY_SNAPSHOTS = 100;

    private final RenderClock clock =
            new RenderClock(new Delay(Delay.Kind.EXTRAPOLATION_SHARE, DEFAULT_EXTRAPOLATION_SHARE));
    private final RemoteMotion motion = new RemoteMotion();
    private boolean interpolating = true;
    private boolean warnedOfHistory;

    @SkipWire
    private Engine engine;

    @SkipWire
    private Timing timing;

    private FieldSampler fields;

    @Wire
    private ComponentMapper<SnapshotHistory> histories;

    @Wire
    private ComponentMapper<VisualPose> visuals;

    @Wire
    private ComponentMapper<Easing> easings;

    @Wire
    private ComponentMapper<InterpolationState> shownStates;

    public InterpolationSystem() {
        super(Aspect.all(List.of(SnapshotHistory.class)).exclude(List.of(Predicted.class)));
        motion.extrapolationLimitSeconds = Ticks.seconds(DEFAULT_EXTRAPOLATION_LIMIT);
        motion.errorFadeSeconds = Ticks.seconds(DEFAULT_ERROR_FADE);
    }

    /** Adapts the delay to the link, as by default. */
    public InterpolationSystem setAdaptiveDelay() {
        return setAdaptiveDelay(DEFAULT_EXTRAPOLATION_SHARE);
    }

    /**
     * Adapts the delay to the link, trading it against accuracy.
     *
     * @param extrapolationShare the share of the time, from 0 to 0.5, that may be drawn by dead reckoning; 0.028 by
     *     default. More gives less delay, and more overshoot at corners.
     */
    public InterpolationSystem setAdaptiveDelay(double extrapolationShare) {
        if (!(extrapolationShare >= 0 && extrapolationShare <= MAX_EXTRAPOLATION_SHARE)) {
            throw new IllegalArgumentException("The extrapolation share is " + extrapolationShare
                    + ". Choose one from 0 to " + MAX_EXTRAPOLATION_SHARE + ".");
        }
        clock.setDelay(new Delay(Delay.Kind.EXTRAPOLATION_SHARE, extrapolationShare));
        return this;
    }

    /** Draws this far behind the snapshots' mean arrival, with linear blending. The history must cover it. */
    public InterpolationSystem setFixedDelay(Duration delay) {
        clock.setDelay(new Delay(Delay.Kind.SECONDS, checkedSeconds("fixed delay", delay)));
        return this;
    }

    /** As {@link #setFixedDelay}, in snapshot intervals; 1.5 is a common choice. */
    public InterpolationSystem setFixedDelayInSnapshots(double intervals) {
        if (!(intervals >= 0 && intervals <= MAX_DELAY_SNAPSHOTS)) {
            throw new IllegalArgumentException("The fixed delay is " + intervals
                    + " snapshot intervals. Choose from 0 to " + MAX_DELAY_SNAPSHOTS + ".");
        }
        clock.setDelay(new Delay(Delay.Kind.SNAPSHOT_INTERVALS, intervals));
        return this;
    }

    /** How long motion goes on past an entity's newest state before it holds; 500 ms by default. Zero holds at once. */
    public InterpolationSystem setExtrapolationLimit(Duration limit) {
        motion.extrapolationLimitSeconds = checkedSeconds("extrapolation limit", limit);
        return this;
    }

    /**
     * How long a wrong guess takes to fade; 100 ms by default. One that lasted longer fades as slowly, up to 400 ms.
     * Zero shows fresh states at once.
     */
    public InterpolationSystem setErrorFade(Duration fade) {
        motion.errorFadeSeconds = checkedSeconds("error fade", fade);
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

    /** How far the render time is behind the snapshots' mean arrival; zero while interpolation is off. */
    public double delaySeconds() {
        return interpolating ? clock.delaySeconds() : 0;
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
        double tick = clock.advance(timing, engine.settings(), motion.extrapolationLimitSeconds);
        timing.renderTick = interpolating ? tick : (double) timing.newestSnapshotTick;
        motion.curved = clock.isAdaptive();
        motion.beginFrame(engine.settings(), timing.renderTick, clock.hasJumped(), world.delta);
    }

    @Override
    protected void process(int entity) {
        StateRing states = StateRing.of(histories.get(entity));
        int index = states.indexAt(timing.renderTick);
        InterpolationState shown = shownStates.create(entity);
        if (index < 0 && !hasOutrunHistory(states, shown)) {
            return;
        }
        boolean between = interpolating && index >= 0;
        index = Math.max(0, index);
        showFields(entity, states, index, shown, between);
        Easing easing = easings.create(entity);
        if (between
                ? motion.follow(states, index, shown, easing)
                : motion.followExactly(states, index, shown, easing)) {
            motion.draw(shown, easing, visuals.create(entity));
        } else if (visuals.has(entity)) {
            visuals.remove(entity);
            easings.remove(entity);
        }
    }

    /** With no state as old as the render time, tells states that are already forgotten from a spawn yet to come. */
    private boolean hasOutrunHistory(StateRing states, InterpolationState shown) {
        if (states.size() == 0) {
            return false;
        }
        shown.firstTick = Math.min(shown.firstTick, states.tick(0));
        boolean forgotten = shown.firstTick < states.tick(0);
        if (forgotten && !warnedOfHistory) {
            warnedOfHistory = true;
            LOG.warn(
                    "The interpolation delay of {} ms is longer than the history, so remote entities move in steps. Shorten the delay, or raise ClientPlugin.history.",
                    Math.round(1000 * clock.delaySeconds()));
        }
        return forgotten;
    }

    private void showFields(int entity, StateRing states, int index, InterpolationState shown, boolean between) {
        if (shown.stateTick != states.tick(index)) {
            shown.stateTick = states.tick(index);
            fields.show(entity, states, index);
        }
        if (index + 1 == states.size() || !between) {
            shown.heldThroughTick = timing.renderTick;
            return;
        }
        // Fields that had to wait for the next state set off from where they waited, and so do not jump.
        double start = Math.max((double) shown.stateTick, Math.min(shown.heldThroughTick, timing.renderTick));
        fields.blend(entity, states, index, (float)
                ((timing.renderTick - start) / ((double) states.tick(index + 1) - start)));
    }

    private static double checkedSeconds(String setting, Duration time) {
        if (time.isNegative() || time.compareTo(LONGEST_SETTING) > 0) {
            throw new IllegalArgumentException("The " + setting + " is out of range. Give a time from 0 to "
                    + LONGEST_SETTING.toSeconds() + " s.");
        }
        return Ticks.seconds(time);
    }
}
