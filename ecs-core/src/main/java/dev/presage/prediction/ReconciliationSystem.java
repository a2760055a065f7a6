package dev.presage.prediction;

import com.artemis.Aspect;
import com.artemis.BaseEntitySystem;
import com.artemis.ComponentMapper;
import com.artemis.annotations.Wire;
import com.artemis.utils.IntBag;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.prediction.internal.InputSampler;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.Stepper;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.timeline.internal.Clocks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rebuilds the predicted state from the newest authoritative one, by replaying the inputs that came after it. */
@Wire(failOnNull = false)
@SuppressWarnings("NullAway.Init")
public final class ReconciliationSystem extends BaseEntitySystem {
    private @Nullable Tolerance tolerance;
    private @Nullable ToleranceCheck toleranceCheck;
    private int replayedTicks;
    private InputSampler sampler;
    private Rollback rollback;
    private Stepper stepper;
    private ComponentMapper<SnapshotHistory> histories;
    private ComponentMapper<PendingInputs> pendingInputs;

    public ReconciliationSystem() {
        super(Aspect.all(List.of(Predicted.class, SnapshotHistory.class)));
    }

    /** Skips replays while prediction is close enough. With null, the default, every baseline is replayed. */
    public ReconciliationSystem setTolerance(@Nullable Tolerance allowed) {
        toleranceCheck = allowed == tolerance ? toleranceCheck : null;
        tolerance = allowed;
        return this;
    }

    /** How many ticks were replayed for the last baseline. */
    public int replayedTicks() {
        return replayedTicks;
    }

    @Override
    protected void initialize() {
        Engine.require(world, Clocks.class, this);
    }

    @Override
    protected void processSystem() {
        while (rollback.hasNewBaseline()) {
            reconcile();
        }
    }

    private void reconcile() {
        prune(rollback.baselineTick());
        replayedTicks = 0;
        if (isWithinTolerance()) {
            rollback.skipReplay();
            return;
        }
        long reached = stepper.tick();
        reset();
        rollback.beginReplay();
        while (stepper.tick() < reached || stepper.canStep()) {
            stepper.step(subscription.getEntities(), pendingInputs);
            replayedTicks++;
        }
        rollback.endReplay();
    }

    private void prune(long acknowledgedTick) {
        // The player's own are on no entity while they control none.
        sampler.ring().pruneThrough(acknowledgedTick);
        IntBag entities = subscription.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            if (pendingInputs.has(entities.get(i))) {
                pendingInputs.get(entities.get(i)).pruneThrough(acknowledgedTick);
            }
        }
    }

    private boolean isWithinTolerance() {
        rollback.setKeepingStates(tolerance != null);
        if (tolerance != null && toleranceCheck == null) {
            toleranceCheck = new ToleranceCheck(tolerance, world);
        }
        return toleranceCheck != null && toleranceCheck.passes();
    }

    private void reset() {
        rollback.beginReset();
        IntBag entities = subscription.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            rollback.resetTo(entities.get(i), histories.get(entities.get(i)));
        }
    }
}
