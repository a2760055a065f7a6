package dev.presage.interpolation.internal;

import dev.presage.easing.internal.Easing;
import dev.presage.easing.internal.PoseOffset;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Ticks;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;
import dev.presage.snapshot.internal.StateRing;

/** Moves remote entities along their arcs, guesses on when states run out, and hides what a guess got wrong. */
public final class RemoteMotion {
    /** An error that took long to build up fades as slowly, up to this. */
    private static final double LONGEST_FADE_SECONDS = 0.4;

    public boolean curved = true;
    public double extrapolationLimitSeconds;
    public double errorFadeSeconds;

    private final PoseCurve curve = new PoseCurve();
    private final Pose drawn = new Pose();
    private final Pose target = new Pose();
    private int tickRate;
    private int snapshotTicks;
    private double tick;
    private double lastTick;
    private boolean jumped;
    private double frameSeconds;

    /** @param hasJumped whether the render time has leapt, so that entities should glide to their new places */
    public void beginFrame(MatchSettings settings, double renderTick, boolean hasJumped, double elapsedSeconds) {
        tickRate = settings.tickRate();
        snapshotTicks = (int) Ticks.ofSnapshot(1, settings);
        lastTick = Math.min(tick, renderTick);
        tick = renderTick;
        jumped = hasJumped;
        frameSeconds = elapsedSeconds;
    }

    /** Finds this frame's pose, given the newest state at or before the render tick. False if there is none. */
    public boolean follow(StateRing states, int index, InterpolationState shown, Easing easing) {
        if (shown.hasArc && easing.isOn(Easing.Timeline.REMOTE)) {
            hideRevision(states, index, shown, easing.error);
        }
        if (!keepsGuessing(states, index, shown)) {
            refit(states, index, shown);
        }
        if (shown.hasArc) {
            sample(shown.arc, tick, target);
        }
        return shown.hasArc;
    }

    /** Draws the pose that {@link #follow} found, with what is left of any error. */
    public void draw(InterpolationState shown, Easing easing, VisualPose visual) {
        if (easing.error.isActive()) {
            double elapsed = easing.error.advance(frameSeconds);
            // An even fade has the lowest top speed, which is what the eye notices in something that moves.
            easing.error.fadeTo(elapsed < shown.fadeSeconds ? 1 - elapsed / shown.fadeSeconds : 0);
        }
        easing.draw(Easing.Timeline.REMOTE, target, visual, frameSeconds);
    }

    /** Draws a state as it is, or returns false if it has no pose. */
    public boolean followExactly(StateRing states, int index, InterpolationState shown, Easing easing) {
        easing.snap();
        refit(states, index, shown);
        if (shown.hasArc) {
            shown.arc.sample((double) states.tick(index), target);
        }
        return shown.hasArc;
    }

    /** If new states have changed where the last frame should have been drawn, turns the difference into an offset. */
    private void hideRevision(StateRing states, int index, InterpolationState shown, PoseOffset error) {
        double comparedTick = jumped ? tick : lastTick;
        int compared = states.tick(index) <= comparedTick ? index : states.indexAt(comparedTick);
        if (compared < 0 || (!jumped && isFitted(states, compared, shown)) || keepsGuessing(states, index, shown)) {
            return;
        }
        double guessedSeconds = (lastTick - (double) shown.arc.toTick) / tickRate;
        sample(shown.arc, lastTick, drawn);
        refit(states, compared, shown);
        if (!shown.hasArc || errorFadeSeconds == 0) {
            return;
        }
        sample(shown.arc, comparedTick, target);
        if (!target.isTeleportedFrom(drawn) && differ(drawn, target)) {
            double leftSeconds = error.isActive() ? shown.fadeSeconds - error.advance(0) : 0;
            shown.fadeSeconds =
                    Math.max(errorFadeSeconds, Math.min(LONGEST_FADE_SECONDS, Math.max(guessedSeconds, leftSeconds)));
            error.absorb(drawn, target);
        }
    }

    /**
     * Whether a guess still stands although the next state has come. One that ends in a teleport has nothing better to
     * follow. And what was at rest did not creep all the while: it set off shortly before that state.
     */
    private boolean keepsGuessing(StateRing states, int index, InterpolationState shown) {
        if (!shown.guessing
                || index + 1 == states.size()
                || states.tick(index) != shown.arc.toTick
                || lastTick <= shown.arc.toTick) {
            return false;
        }
        return (shown.arc.isAtRest() && tick <= states.tick(index + 1) - snapshotTicks)
                || !curve.isUnbroken(states, index);
    }

    private void refit(StateRing states, int index, InterpolationState shown) {
        if (!isFitted(states, index, shown)) {
            shown.guessing = index + 1 == states.size();
            shown.oldestFittedTick = oldestTick(states, index);
            shown.newestFittedTick = newestTick(states, index);
            shown.hasArc = curve.fit(states, index, curved, shown.arc);
        }
    }

    private void sample(Arc arc, double atTick, Pose result) {
        arc.sample(Math.min(atTick, (double) arc.toTick + extrapolationLimitSeconds * tickRate), result);
    }

    private static boolean isFitted(StateRing states, int index, InterpolationState shown) {
        return shown.guessing == (index + 1 == states.size())
                && shown.newestFittedTick == newestTick(states, index)
                && shown.oldestFittedTick == oldestTick(states, index);
    }

    private static long newestTick(StateRing states, int index) {
        return states.tick(Math.min(index + 1, states.size() - 1));
    }

    private static long oldestTick(StateRing states, int index) {
        return states.tick(Math.max(0, Math.min(index + 1, states.size() - 1) - PoseCurve.STATES_BEFORE));
    }

    private static boolean differ(Pose a, Pose b) {
        return a.distanceTo(b) > 0 || a.angle != b.angle || a.qx != b.qx || a.qy != b.qy || a.qz != b.qz;
    }
}
