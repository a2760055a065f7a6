package dev.presage.interpolation;

import dev.presage.timeline.internal.Timing;

/** The time at which remote entities are drawn: a delay behind the snapshots as they arrive. */
final class RenderClock {
    private static final double ARRIVAL_WEIGHT = 0.05;
    private static final double MAX_STEERING = 0.02;
    private static final double JUMP_SECONDS = 0.5;

    private int match = -1;
    private long newestTick;
    private double arrivalOffsetSeconds;
    private double renderSeconds;
    private double lastNowSeconds;

    double advance(Timing timing, int tickRate, double delaySeconds) {
        double offset = (double) timing.newestSnapshotTick / tickRate - timing.newestSnapshotSeconds;
        if (match != timing.match) {
            match = timing.match;
            arrivalOffsetSeconds = offset;
            renderSeconds = timing.nowSeconds + offset - delaySeconds;
            lastNowSeconds = timing.nowSeconds;
        } else if (timing.newestSnapshotTick != newestTick) {
            arrivalOffsetSeconds += (offset - arrivalOffsetSeconds) * ARRIVAL_WEIGHT;
        }
        newestTick = timing.newestSnapshotTick;
        double elapsed = timing.nowSeconds - lastNowSeconds;
        lastNowSeconds = timing.nowSeconds;
        double error = timing.nowSeconds + arrivalOffsetSeconds - delaySeconds - (renderSeconds + elapsed);
        double reach = elapsed * MAX_STEERING;
        renderSeconds += Math.abs(error) > JUMP_SECONDS
                ? Math.max(0, elapsed + error)
                : elapsed + Math.max(-reach, Math.min(reach, error));
        return renderSeconds * tickRate;
    }

    double delaySeconds() {
        return lastNowSeconds + arrivalOffsetSeconds - renderSeconds;
    }
}
