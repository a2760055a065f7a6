package dev.presage.prediction;

import com.artemis.BaseSystem;
import com.artemis.annotations.SkipWire;
import dev.presage.game.internal.Engine;
import org.jspecify.annotations.Nullable;

/** Rebuilds the predicted state from the newest authoritative one, by replaying the inputs that came after it. */
public final class ReconciliationSystem extends BaseSystem {
    @SkipWire
    private PredictedWorld predicted;

    private @Nullable Tolerance tolerance;
    private int replayedTicks;

    /** Skips replays while prediction is close enough. With null, the default, every baseline is replayed. */
    public ReconciliationSystem setTolerance(@Nullable Tolerance allowed) {
        tolerance = allowed;
        return this;
    }

    /** How many ticks were replayed for the last baseline. */
    public int replayedTicks() {
        return replayedTicks;
    }

    @Override
    protected void initialize() {
        predicted = Engine.require(world, PredictedWorld.class, this);
    }

    @Override
    protected void processSystem() {
        if (!predicted.hasNewBaseline()) {
            return;
        }
        predicted.pendingInputs().pruneThrough(predicted.baselineTick());
        replayedTicks = 0;
        if (predicted.skipReplayWithin(tolerance)) {
            return;
        }
        long reached = predicted.tick();
        predicted.beginReplay();
        while (predicted.tick() < reached || predicted.canStep()) {
            predicted.step();
            replayedTicks++;
        }
        predicted.endReplay();
    }
}
