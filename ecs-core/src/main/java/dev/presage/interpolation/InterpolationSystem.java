package dev.presage.interpolation;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.easing.internal.Easing;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Ticks;
import dev.presage.interpolation.internal.InterpolationState;
import dev.presage.interpolation.internal.RemoteMotion;
import dev.presage.pose.VisualPose;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.snapshot.internal.StateRing;
import dev.presage.timeline.ClientTimeline;
import dev.presage.timeline.internal.Clocks;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Moves the render time on, and writes the {@link VisualPose} of remote entities as they were then.
 *
 * <p>By default the render time lies as little behind the snapshots as their rate, jitter and loss allow, and poses
 * follow curves. When states run out, motion goes on by dead reckoning, and what that got wrong fades away. Every
 * setting may be changed while the game runs.
 */
@Wire(failOnNull = false)
@SuppressWarnings("NullAway.Init")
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
    private Engine engine;
    private Clocks clocks;
    private ClientTimeline timeline;
    private ComponentMapper<SnapshotHistory> histories;
    private ComponentMapper<VisualPose> visuals;
    private ComponentMapper<Easing> easings;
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
        Engine.require(world, Clocks.class, this);
    }

    @Override
    protected boolean checkProcessing() {
        return clocks.isRunning();
    }

    @Override
    protected void begin() {
        double tick = clock.advance(clocks, engine.settings(), motion.extrapolationLimitSeconds);
        timeline.setRenderTick(interpolating ? tick : (double) clocks.newestSnapshotTick());
        motion.curved = clock.isAdaptive();
        motion.beginFrame(engine.settings(), clocks.renderTick(), clock.hasJumped(), world.delta);
    }

    @Override
    protected void process(int entity) {
        StateRing states = StateRing.of(histories.get(entity));
        InterpolationState shown = shownStates.create(entity);
        int index = shown.indexAt(states, clocks.renderTick());
        if (index < 0) {
            return;
        }
        boolean forgotten = states.tick(index) > clocks.renderTick();
        if (forgotten && !warnedOfHistory) {
            warnedOfHistory = true;
            LOG.warn(
                    "The interpolation delay of {} ms is longer than the history, so remote entities move in steps. Shorten the delay, or raise ClientPlugin.history.",
                    Math.round(1000 * clock.delaySeconds()));
        }
        boolean between = interpolating && !forgotten;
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

    private static double checkedSeconds(String setting, Duration time) {
        if (time.isNegative() || time.compareTo(LONGEST_SETTING) > 0) {
            throw new IllegalArgumentException("The " + setting + " is out of range. Give a time from 0 to "
                    + LONGEST_SETTING.toSeconds() + " s.");
        }
        return Ticks.seconds(time);
    }
}
