package dev.presage.prediction;

import com.artemis.World;
import dev.presage.game.internal.CallbackFailures;
import dev.presage.game.internal.Engine;
import dev.presage.prediction.internal.Diagnosis;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.RollbackObserver;
import dev.presage.timeline.internal.Clocks;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds the correction in each replay, and tells the game's listeners once its cause is known. */
final class Corrections implements RollbackObserver {
    private static final Logger LOG = LoggerFactory.getLogger(PredictedWorld.class);

    final List<Consumer<Correction>> listeners = new ArrayList<>();
    final Map<Cause.Kind, Long> countsByCause = new EnumMap<>(Cause.Kind.class);
    long count;

    private final Rollback rollback;
    private final Clocks clocks;
    private final CallbackFailures failures;
    private final Diagnosis<Cause, Correction> diagnosis;
    private final CorrectionMeter meter;
    private final ToleranceCheck exactness;

    /** The last baseline that the predicted world was equal to. */
    private long agreedTick = Long.MIN_VALUE;

    Corrections(World world, Diagnosis<Cause, Correction> diagnosis) {
        this.diagnosis = diagnosis;
        rollback = world.getSystem(Rollback.class);
        clocks = world.getSystem(Clocks.class);
        failures = world.getSystem(Engine.class).failures();
        meter = new CorrectionMeter(world);
        exactness = new ToleranceCheck(Tolerance.exact(), world);
    }

    @Override
    public void beforeReset() {
        meter.beforeReplay();
    }

    @Override
    public void afterReplay() {
        Correction correction = meter.afterReplay(rollback.drawnShare());
        // Switching prediction off drops what was predicted, which proves no mistake.
        if (correction != null && clocks.isLocked() && rollback.isPredicting()) {
            count++;
            if (diagnosis.explainer == null) {
                announce(correction);
            } else {
                diagnosis.explainer.explain(
                        agreedTick, correction.tick(), causes -> announce(correction.causedBy(causes)));
            }
        }
        agreedTick = rollback.baselineTick();
    }

    @Override
    public void onReplaySkipped() {
        agreedTick = diagnosis.explainer != null && exactness.passes() ? rollback.baselineTick() : agreedTick;
    }

    private Correction announce(Correction correction) {
        countsByCause.merge(correction.cause().kind(), 1L, Long::sum);
        LOG.debug("{}", correction);
        for (int i = 0; i < listeners.size(); i++) {
            failures.call(listeners.get(i), correction);
        }
        return correction;
    }
}
