package dev.presage.prediction;

import com.artemis.World;
import dev.presage.game.internal.Engine;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.StateComparison;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Schema;
import dev.presage.snapshot.internal.StateRing;
import java.util.stream.IntStream;

/** Decides whether what was predicted for the baseline's tick is close enough to the baseline to skip a replay. */
final class ToleranceCheck {
    private final Tolerance tolerance;
    private final Engine engine;
    private final Replica replica;
    private final Rollback rollback;
    private final StateComparison comparison;
    private final double[][] allowed;

    ToleranceCheck(Tolerance tolerance, World world) {
        this.tolerance = tolerance;
        engine = world.getSystem(Engine.class);
        replica = world.getSystem(Replica.class);
        rollback = world.getSystem(Rollback.class);
        Schema schema = engine.game().schema();
        comparison = StateComparison.asSeenBy(replica, schema);
        allowed = new double[schema.componentCount()][];
        for (int i = 0; i < allowed.length; i++) {
            ComponentLayout layout = schema.component(i);
            allowed[i] = IntStream.range(0, layout.slotCount())
                    .mapToDouble(slot -> tolerance.allowedFor(layout.slot(slot)))
                    .toArray();
        }
    }

    boolean passes() {
        long leadTicks = engine.tick() - rollback.baselineTick();
        if (leadTicks < 0 || !rollback.isInputUnchanged()) {
            return false;
        }
        double widening =
                tolerance.widening((double) leadTicks / engine.settings().tickRate());
        for (int i = 0; i < replica.predicted().size(); i++) {
            if (!passes(replica.predicted().get(i), widening)) {
                return false;
            }
        }
        return true;
    }

    private boolean passes(ClientEntity entity, double widening) {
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
        return comparison.isWithin(
                allowed, widening, predicted.rows(), predicted.at(index), states.rows(), states.at(baseline));
    }
}
