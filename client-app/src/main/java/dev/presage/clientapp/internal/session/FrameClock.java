package dev.presage.clientapp.internal.session;

import java.util.concurrent.locks.LockSupport;

/** Caps the frame rate, and gives each frame its time. A late frame is not made up for. */
public final class FrameClock {
    private final long periodNanos;
    private final long startNanos = System.nanoTime();
    private long dueNanos;
    private long frameNanos;

    public FrameClock(double framesPerSecond) {
        periodNanos = (long) (1e9 / framesPerSecond);
    }

    /** Waits until the next frame is due, and returns the seconds since the last one. */
    public float awaitFrame() {
        long now = System.nanoTime() - startNanos;
        while (now < dueNanos) {
            LockSupport.parkNanos(dueNanos - now);
            now = System.nanoTime() - startNanos;
        }
        dueNanos = Math.max(dueNanos + periodNanos, now + periodNanos / 2);
        float delta = (now - frameNanos) / 1e9f;
        frameNanos = now;
        return delta;
    }

    /** This frame's time since the clock was made. */
    public double seconds() {
        return frameNanos / 1e9;
    }

    /** This frame's time, on the clock of {@link System#nanoTime()}. */
    public long nanoTime() {
        return startNanos + frameNanos;
    }
}
