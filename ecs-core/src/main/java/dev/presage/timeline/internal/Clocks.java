package dev.presage.timeline.internal;

import dev.presage.game.internal.Service;

/** A client's clocks. Each has one writer, named at the method that moves it; in a fake world, the fake moves them. */
public final class Clocks extends Service {
    private int match;
    private double nowSeconds;
    private boolean running;
    private long newestSnapshotTick;
    private double newestSnapshotSeconds;
    private double inputTick;
    private double lateThroughTick = Double.NEGATIVE_INFINITY;
    private boolean locked;
    private int inputDelayTicks;
    private double renderTick = Double.NaN;

    /** Forgets the last match. */
    public void restart(long lastTick) {
        match++;
        running = false;
        inputTick = (double) lastTick;
        lateThroughTick = Double.NEGATIVE_INFINITY;
        renderTick = Double.NaN;
    }

    /** Counts the matches joined, so that systems know when to forget what they have measured. */
    public int match() {
        return match;
    }

    /** The frame clock, which is the sum of this client's frames. {@code ClientLoop} moves it. */
    public void setNow(double seconds) {
        nowSeconds = seconds;
    }

    public double nowSeconds() {
        return nowSeconds;
    }

    /** The snapshot clock. {@code SnapshotIntake} moves it. A snapshot may arrive up to a frame before it is read. */
    public void onSnapshot(long tick, double arrivalSeconds) {
        if (!running || tick > newestSnapshotTick) {
            newestSnapshotTick = tick;
            newestSnapshotSeconds = arrivalSeconds;
        }
        running = true;
    }

    /** False until the first snapshot of a match. */
    public boolean isRunning() {
        return running;
    }

    public long newestSnapshotTick() {
        return newestSnapshotTick;
    }

    public double newestSnapshotSeconds() {
        return newestSnapshotSeconds;
    }

    /** The input clock. {@code ClientSession} moves it, and never backwards past an input. Once locked, it stays so. */
    public void steerInput(double tick, double tooLateThroughTick, boolean isLocked) {
        inputTick = tick;
        lateThroughTick = tooLateThroughTick;
        locked |= isLocked;
    }

    /** Input for a tick is due as soon as this passes the tick before. */
    public double inputTick() {
        return inputTick;
    }

    /** Whether this tick's input can no longer reach the server in time. */
    public boolean isTooLateFor(long tick) {
        return tick <= lateThroughTick;
    }

    public boolean isLocked() {
        return locked;
    }

    /** How far prediction runs behind the input clock. {@code PredictionSystem} sets it. */
    public void setInputDelay(int ticks) {
        inputDelayTicks = ticks;
    }

    public int inputDelayTicks() {
        return inputDelayTicks;
    }

    /** The render clock. The interpolation system moves it, through {@code ClientTimeline}. */
    public void setRenderTick(double tick) {
        renderTick = tick;
    }

    /** The tick at which remote entities are on screen: the newest snapshot's, while nothing sets another. */
    public double renderTick() {
        return Double.isNaN(renderTick) ? (double) newestSnapshotTick : renderTick;
    }
}
