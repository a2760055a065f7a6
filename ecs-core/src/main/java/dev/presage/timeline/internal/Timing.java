package dev.presage.timeline.internal;

import com.artemis.BaseSystem;

/** What the network layer, or a fake, tells the four systems about time in each frame. */
public final class Timing extends BaseSystem {
    /** Counts the matches joined, so that systems know when to forget what they have measured. */
    public int match;

    /** False until the first snapshot of a match. */
    public boolean running;

    /** Whether the clock has ever settled on the server's. */
    public boolean locked;

    /** How far between two ticks the last frame drew predicted entities. */
    public float drawnShare = 1;

    /** This client's time: the sum of its frames. */
    public double nowSeconds;

    /** Input for a tick is due as soon as this passes the tick before. It never runs backwards. */
    public double inputClock;

    /** Inputs up to this tick can no longer reach the server in time. */
    public double lateThroughTick = Double.NEGATIVE_INFINITY;

    public int inputDelayTicks;
    public long newestSnapshotTick;

    /** When the newest snapshot reached this machine, which may be up to a frame before it was read. */
    public double newestSnapshotSeconds;

    /** NaN while nothing sets it. */
    public double renderTick = Double.NaN;

    /** Forgets the last match. */
    public void restart() {
        match++;
        running = false;
        renderTick = Double.NaN;
        lateThroughTick = Double.NEGATIVE_INFINITY;
    }

    public void onSnapshot(long tick, double arrivalSeconds) {
        if (!running || tick > newestSnapshotTick) {
            newestSnapshotTick = tick;
            newestSnapshotSeconds = arrivalSeconds;
        }
        running = true;
    }

    /** The newest tick whose input is due. */
    public long dueTick() {
        return (long) Math.ceil(inputClock);
    }

    /** The tick at which remote entities are on screen. */
    public double viewTick() {
        return Double.isNaN(renderTick) ? (double) newestSnapshotTick : renderTick;
    }

    @Override
    protected void processSystem() {}
}
