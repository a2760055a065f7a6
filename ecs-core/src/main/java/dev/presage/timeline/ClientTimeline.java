package dev.presage.timeline;

import com.artemis.BaseSystem;
import dev.presage.game.internal.Engine;
import dev.presage.timeline.internal.Clocks;

/** Where a client is in time. Every client world has one, for the four systems, their replacements and overlays. */
public final class ClientTimeline extends BaseSystem {
    private Clocks clocks;
    private Engine engine;

    @Override
    protected void initialize() {
        clocks = Engine.require(world, Clocks.class, this);
        engine = Engine.require(world, Engine.class, this);
    }

    /** False until the first snapshot of a match has arrived. Until then the other values mean nothing. */
    public boolean isRunning() {
        return clocks.isRunning();
    }

    /** Whether the clock has settled on the server's. Before that it jumps freely, and input is neutral. */
    public boolean isLocked() {
        return clocks.isLocked();
    }

    /** How far this frame lies from the tick before the predicted one to the predicted one, from 0 to 1. */
    public float tickShare() {
        double share = clocks.inputTick() - clocks.inputDelayTicks() - (double) (engine.tick() - 1);
        return (float) Math.max(0, Math.min(1, share));
    }

    public long newestSnapshotTick() {
        return clocks.newestSnapshotTick();
    }

    /** The fractional tick at which remote entities are drawn. */
    public double renderTick() {
        return clocks.renderTick();
    }

    /** For whichever system draws remote entities. Their other components, despawns, timed events and lag compensation follow it. */
    public void setRenderTick(double tick) {
        clocks.setRenderTick(tick);
    }

    @Override
    protected void processSystem() {}
}
