package dev.presage.fakematch;

import com.artemis.World;

/** When one world of a fake match runs its next frame, and how much time it is told has passed. */
final class FrameSchedule {
    long nextNanos;
    double clockRate = 1;
    private long lastNanos;

    FrameSchedule(long nowNanos, long firstFrameNanos) {
        lastNanos = nowNanos;
        nextNanos = firstFrameNanos;
    }

    void run(World world) {
        world.setDelta((float) ((double) (nextNanos - lastNanos) / 1e9 * clockRate));
        lastNanos = nextNanos;
        world.process();
    }

    void stallUntil(long nanos) {
        nextNanos = Math.max(nextNanos, nanos);
    }
}
