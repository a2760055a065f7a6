package dev.presage.prediction;

import com.artemis.World;
import dev.presage.game.internal.Engine;
import dev.presage.prediction.internal.PredictedSet;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.StateComparison;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.internal.Slot;
import dev.presage.snapshot.internal.StateRing;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Decides whether what was predicted for the baseline's tick is close enough to the baseline to skip a replay. */
final class ToleranceCheck {
    private final Tolerance tolerance;
    private final Engine engine;
    private final Replica replica;
    private final Rollback rollback;
    private final PredictedSet members;
    private final StateComparison comparison;
    private final Map<Slot, Double> allowedBySlot = new IdentityHashMap<>();
    private final ToDoubleFunction<Slot> allowed = this::allowedFor;
    private double widening;

    ToleranceCheck(Tolerance tolerance, World world) {
        this.tolerance = tolerance;
        engine = world.getSystem(Engine.class);
        replica = world.getSystem(Replica.class);
        rollback = world.getSystem(Rollback.class);
        members = world.getSystem(PredictedSet.class);
        comparison = StateComparison.asSeenBy(replica, engine.rows());
    }

    private double allowedFor(Slot slot) {
        if (!allowedBySlot.containsKey(slot)) {
            allowedBySlot.put(slot, tolerance.allowedFor(slot));
        }
        return allowedBySlot.getOrDefault(slot, 0.0) * widening;
    }

    boolean passes() {
        long leadTicks = engine.tick() - rollback.baselineTick();
        if (leadTicks < 0 || !members.isInputUnchanged()) {
            return false;
        }
        widening = tolerance.widening((double) leadTicks / engine.settings().tickRate());
        for (int i = 0; i < replica.predicted().size(); i++) {
            if (!passes(replica.predicted().get(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean passes(ClientEntity entity) {
        StateRing predicted = entity.prediction().predictedStates;
        int baseline = rollback.baselineIndex(entity.states());
        if (predicted == null || predicted.size() == 0) {
            return false;
        }
        if (entity.isSimulated() && engine.rows().hasDanglingReference(entity.entity)) {
            // Its row reads as no entity, which matches the baseline, but only a reset puts -1 in the component.
            return false;
        }
        int index = predicted.indexOf(rollback.baselineTick());
        if (baseline < 0 || index < 0) {
            boolean spawnedSince = entity.prediction().aheadOfBaseline && predicted.tick(0) > rollback.baselineTick();
            return baseline < 0 && spawnedSince;
        }
        StateRing states = entity.states();
        return comparison.isWithin(allowed, predicted.rows(), predicted.at(index), states.rows(), states.at(baseline));
    }
}
