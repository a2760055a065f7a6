package dev.presage.interpolation;

import dev.presage.game.MatchSettings;
import dev.presage.timeline.internal.Clocks;

/** The time at which remote entities are drawn: a delay behind the snapshots as they arrive. It never runs backwards. */
final class RenderClock {
    private static final double MAX_STEERING = 0.04;

    /** Steering is proportional below the maximum, and closes a gap in about this long. */
    private static final double STEERING_SECONDS = 1.5;

    /** Steering would take too long over a larger gap. The clock then leaps ahead, or falls back at half speed. */
    private static final double FAR_OFF_SECONDS = 0.25;

    private static final double FALLING_BACK_SPEED = 0.5;
    private static final double RETARGET_SECONDS = 0.1;

    /** The clock waits this far past the newest snapshot, since the server's own may have stopped. */
    private static final double LEAST_OVERRUN_SECONDS = 0.5;

    private final ArrivalWindow window = new ArrivalWindow();
    private Delay delay;
    private boolean mustReset;
    private int match = -1;
    private long newestTick;
    private double nowSeconds;
    private double retargetSeconds;
    private double meanLag;
    private double targetLag;
    private double lag;
    private double renderSeconds;
    private boolean fallingBack;
    private boolean jumped;

    RenderClock(Delay delay) {
        this.delay = delay;
    }

    void setDelay(Delay wanted) {
        mustReset |= !wanted.equals(delay);
        delay = wanted;
    }

    boolean isAdaptive() {
        return delay.isAdaptive();
    }

    /** Returns this frame's render tick. */
    double advance(Clocks clocks, MatchSettings settings, double extrapolationLimitSeconds) {
        boolean first = match != clocks.match();
        if (first) {
            match = clocks.match();
            window.clear();
            renderSeconds = Double.NEGATIVE_INFINITY;
            mustReset = true;
        }
        if (first || clocks.newestSnapshotTick() != newestTick) {
            measure(clocks, settings, first);
        }
        double elapsed = clocks.nowSeconds() - nowSeconds;
        nowSeconds = clocks.nowSeconds();
        if (mustReset || nowSeconds - retargetSeconds >= RETARGET_SECONDS) {
            retargetSeconds = nowSeconds;
            meanLag = window.meanLag();
            targetLag = delay.lag(window, settings);
        }
        steer(elapsed);
        double latest =
                (double) newestTick / settings.tickRate() + Math.max(LEAST_OVERRUN_SECONDS, extrapolationLimitSeconds);
        double next = Math.max(renderSeconds, Math.min(nowSeconds - lag, latest));
        jumped = !first && next - renderSeconds > elapsed * (1 + 2 * MAX_STEERING) + 1e-6;
        renderSeconds = next;
        return renderSeconds * settings.tickRate();
    }

    /** Whether the last frame leapt ahead. */
    boolean hasJumped() {
        return jumped;
    }

    double delaySeconds() {
        return lag - meanLag;
    }

    private void measure(Clocks clocks, MatchSettings settings, boolean first) {
        double arrivalLag = clocks.newestSnapshotSeconds() - (double) clocks.newestSnapshotTick() / settings.tickRate();
        // A frame sees only its newest snapshot, so a gap in ticks need not be a loss. What the last frame lacked is.
        double lastFrameLag = first ? arrivalLag : nowSeconds - (double) newestTick / settings.tickRate();
        double neededLag = Math.max(arrivalLag + Delay.longestGapSeconds(settings), lastFrameLag);
        window.add(clocks.newestSnapshotSeconds(), arrivalLag, neededLag);
        newestTick = clocks.newestSnapshotTick();
    }

    private void steer(double elapsed) {
        double error = targetLag - lag;
        if (mustReset || error < -FAR_OFF_SECONDS) {
            lag = targetLag;
            fallingBack = false;
        } else if (fallingBack || error > FAR_OFF_SECONDS) {
            lag = Math.min(targetLag, nowSeconds - renderSeconds - elapsed * FALLING_BACK_SPEED);
            fallingBack = lag < targetLag;
        } else {
            double reach = elapsed * MAX_STEERING;
            lag += Math.max(-reach, Math.min(reach, error * Math.min(1, elapsed / STEERING_SECONDS)));
        }
        mustReset = false;
    }
}
