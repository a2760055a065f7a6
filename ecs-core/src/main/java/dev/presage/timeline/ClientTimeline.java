package dev.presage.timeline;

import com.artemis.BaseSystem;
import dev.presage.game.internal.Engine;
import dev.presage.timeline.internal.Timing;

/** Where a client is in time. Every client world has one, for the four systems, their replacements and overlays. */
public final class ClientTimeline extends BaseSystem {
    private Timing timing;
    private Engine engine;

    @Override
    protected void initialize() {
        timing = Engine.require(world, Timing.class, this);
        engine = Engine.require(world, Engine.class, this);
    }

    /** False until the first snapshot of a match has arrived. Until then the other values mean nothing. */
    public boolean isRunning() {
        return timing.running;
    }

    /** Whether the clock has settled on the server's. Before that it jumps freely, and input is neutral. */
    public boolean isLocked() {
        return timing.locked;
    }

    /** How far this frame lies from the tick before the predicted one to the predicted one, from 0 to 1. */
    public float tickShare() {
        double share = timing.inputClock - timing.inputDelayTicks - (double) (engine.tick() - 1);
        return (float) Math.max(0, Math.min(1, share));
    }

    public long newestSnapshotTick() {
        return timing.newestSnapshotTick;
    }

    /** The fractional tick at which remote entities are drawn. */
    public double renderTick() {
        return timing.viewTick();
    }

    /** For whichever system draws remote entities. Despawns, timed events and lag compensation follow it. */
    public void setRenderTick(double tick) {
        timing.renderTick = tick;
    }

    @Override
    protected void processSystem() {}
}
