package dev.presage.prediction;

import com.artemis.BaseSystem;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Ticks;
import dev.presage.prediction.internal.Diagnosis;
import dev.presage.prediction.internal.Predictor;
import dev.presage.replica.internal.Replica;
import dev.presage.timeline.internal.Timing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The part of a client's world that runs ahead of the server. Games listen here for effects, refusals and corrections.
 * The other methods are the steps of prediction and reconciliation, for systems that replace Presage's.
 */
public final class PredictedWorld extends BaseSystem {
    private static final Logger LOG = LoggerFactory.getLogger(PredictedWorld.class);

    private final ActionListeners actionListeners = new ActionListeners();
    private final List<Consumer<Correction>> correctionListeners = new ArrayList<>();
    private Engine engine;
    private Replica replica;
    private Predictor predictor;
    private Timing timing;
    private CorrectionMeter meter;
    private @Nullable ToleranceCheck toleranceCheck;
    private @Nullable ToleranceCheck exactCheck;
    private boolean replaying;

    /** The last baseline that the predicted world was equal to. */
    private long agreedTick = Long.MIN_VALUE;

    private final long[] correctionsByCause = new long[Cause.Kind.values().length];
    private long corrections;

    @Override
    protected void initialize() {
        engine = Engine.require(world, Engine.class, this);
        replica = Engine.require(world, Replica.class, this);
        predictor = Engine.require(world, Predictor.class, this);
        timing = Engine.require(world, Timing.class, this);
        meter = new CorrectionMeter(world, engine, replica);
    }

    /** Listens for the effects that are instances of a type. */
    public <T> void onEffect(Class<T> type, EffectListener<T> listener) {
        actionListeners.add(type, listener);
    }

    public void onRefusedSpawn(Consumer<RefusedSpawn> listener) {
        actionListeners.add(listener);
    }

    /**
     * While diagnostics are on, a correction waits for its cause before listeners hear of it: one round trip as a rule,
     * and at most a second longer than two. Corrections are also logged, at debug level.
     */
    public void onCorrection(Consumer<Correction> listener) {
        correctionListeners.add(listener);
    }

    /** How many replays have changed a predicted value since the clock first locked. */
    public long correctionCount() {
        return corrections;
    }

    /** How many of the corrections that listeners have heard of had this leading cause. */
    @SuppressWarnings("EnumOrdinal")
    public long correctionCount(Cause.Kind kind) {
        return correctionsByCause[kind.ordinal()];
    }

    /** The same instance as on the controlled entity, but there also while the player controls nothing. */
    public PendingInputs pendingInputs() {
        return predictor.pending();
    }

    /** The newest simulated tick. */
    public long tick() {
        return engine.tick();
    }

    /** Whether the clock has reached a tick that has no input yet. */
    public boolean isInputDue() {
        return timing.running && pendingInputs().newestTick() < timing.dueTick();
    }

    /** Appends the player's input for the next tick to the pending inputs, which must not be full. */
    public void recordInput() {
        predictor.recorder().recordNext();
    }

    /** Whether the next tick has an input, and any input delay has passed. */
    public boolean canStep() {
        return tick() < pendingInputs().newestTick() - timing.inputDelayTicks;
    }

    /** Runs the game's simulation systems for the next tick, with its pending input. */
    public void step() {
        predictor.step();
        if (!replaying) {
            predictor.ledger().tell(actionListeners);
        }
    }

    /** Whether a whole authoritative state has arrived that is newer than the last one used. */
    public boolean hasNewBaseline() {
        return predictor.hasNewBaseline();
    }

    /** The tick of the newest baseline, which acknowledges every input up to it. */
    public long baselineTick() {
        return replica.baselineTick();
    }

    /** Resets every predicted entity to the newest baseline. Follow it with steps, then {@link #endReplay()}. */
    public void beginReplay() {
        replaying = true;
        meter.beforeReplay();
        Diagnosis diagnosis = predictor.diagnosis();
        if (diagnosis != null) {
            diagnosis.beforeReset();
        }
        predictor.reset();
        if (diagnosis != null) {
            diagnosis.afterReset();
        }
    }

    /** Tells smoothing and the listeners what the replay changed. */
    public void endReplay() {
        replaying = false;
        predictor.dropDormant();
        Correction correction = meter.afterReplay(timing.drawnShare);
        predictor.ledger().tell(actionListeners);
        // Switching prediction off drops what was predicted, which proves no mistake.
        if (correction != null && timing.locked && predictor.isPredicting()) {
            corrections++;
            Diagnosis diagnosis = predictor.diagnosis();
            if (diagnosis == null) {
                announce(correction);
            } else {
                diagnosis.explain(agreedTick, correction.tick(), causes -> announce(correction.causedBy(causes)));
            }
        }
        agreedTick = baselineTick();
    }

    @SuppressWarnings("EnumOrdinal")
    private Correction announce(Correction correction) {
        correctionsByCause[correction.cause().kind().ordinal()]++;
        LOG.debug("{}", correction);
        correctionListeners.forEach(listener -> listener.accept(correction));
        return correction;
    }

    /** Accepts the newest baseline without a replay, if the prediction for its tick was within the tolerance. */
    boolean skipReplayWithin(@Nullable Tolerance tolerance) {
        predictor.setKeepingStates(tolerance != null);
        if (tolerance == null) {
            return false;
        }
        if (toleranceCheck == null || toleranceCheck.tolerance() != tolerance) {
            toleranceCheck = new ToleranceCheck(tolerance, engine, replica, predictor);
        }
        boolean passes = toleranceCheck.passes();
        if (passes) {
            agreedTick = predictor.diagnosis() != null && isExact() ? baselineTick() : agreedTick;
            predictor.acknowledge();
        }
        return passes;
    }

    private boolean isExact() {
        if (exactCheck == null) {
            exactCheck = new ToleranceCheck(Tolerance.exact(), engine, replica, predictor);
        }
        return exactCheck.passes();
    }

    /** Applies the prediction system's options. */
    void configure(boolean predicting, Duration inputDelay) {
        predictor.setPredicting(predicting);
        if (timing.running) {
            timing.inputDelayTicks = Ticks.in(inputDelay, engine.settings());
        }
    }

    @Override
    protected void processSystem() {}
}
