package dev.presage.prediction;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.utils.IntBag;
import dev.presage.game.Predicted;
import dev.presage.prediction.internal.Diagnosis;
import dev.presage.prediction.internal.InputSampler;
import dev.presage.prediction.internal.PredictedActions;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.Stepper;
import dev.presage.snapshot.SnapshotHistory;
import java.util.List;
import java.util.function.Consumer;

/**
 * The part of a client's world that runs ahead of the server. Games listen here for effects, refusals and corrections.
 * The other methods are the steps of prediction and reconciliation, for systems that replace Presage's.
 */
@SuppressWarnings("NullAway.Init")
public final class PredictedWorld extends BaseSystem {
    private Corrections corrections;
    private EntitySubscription predicted;
    private InputSampler sampler;
    private Stepper stepper;
    private Rollback rollback;
    private PredictedActions actions;
    private Diagnosis<Cause, Correction> diagnosis;
    private ComponentMapper<PendingInputs> pendingInputs;
    private ComponentMapper<SnapshotHistory> histories;

    @Override
    protected void initialize() {
        predicted =
                world.getAspectSubscriptionManager().get(Aspect.all(List.of(Predicted.class, SnapshotHistory.class)));
        corrections = new Corrections(world, diagnosis);
        rollback.observers.add(corrections);
    }

    /** Listens for the effects that are instances of a type. */
    public <T> void onEffect(Class<T> type, EffectListener<T> listener) {
        actions.effectSinks.add((entity, effect, plays) -> {
            if (type.isInstance(effect) && plays) {
                listener.play(entity, type.cast(effect));
            } else if (type.isInstance(effect)) {
                listener.cancel(entity, type.cast(effect));
            }
        });
    }

    public void onRefusedSpawn(Consumer<RefusedSpawn> listener) {
        actions.refusalSinks.add((tick, parent) -> listener.accept(new RefusedSpawn(tick, parent)));
    }

    /**
     * While diagnostics are on, a correction waits for its cause before listeners hear of it: one round trip as a rule,
     * and at most a second longer than two. Corrections are also logged, at debug level.
     */
    public void onCorrection(Consumer<Correction> listener) {
        corrections.listeners.add(listener);
    }

    /** How many replays have changed a predicted value since the clock first locked. */
    public long correctionCount() {
        return corrections.count;
    }

    /** How many of the corrections that listeners have heard of had this leading cause. */
    public long correctionCount(Cause.Kind kind) {
        return corrections.countsByCause.getOrDefault(kind, 0L);
    }

    /** The same instance as on the controlled entity, but there also while the player controls nothing. */
    public PendingInputs pendingInputs() {
        return (PendingInputs) sampler.pending();
    }

    /** The newest simulated tick. */
    public long tick() {
        return stepper.tick();
    }

    /** Whether the clock has reached a tick that has no input yet. */
    public boolean isInputDue() {
        return sampler.isDue();
    }

    /** Appends the player's input for the next tick to the pending inputs, which must not be full. */
    public void recordInput() {
        sampler.appendNext();
    }

    /** Whether the next tick has an input, and any input delay has passed. */
    public boolean canStep() {
        return stepper.canStep();
    }

    /** Runs the game's simulation systems for the next tick, with the pending input of each entity that has any. */
    public void step() {
        stepper.step(predicted.getEntities(), pendingInputs);
    }

    /** Whether a whole authoritative state has arrived that is newer than the last one used, or other players' inputs call for another replay from that one. */
    public boolean hasNewBaseline() {
        return rollback.hasNewBaseline();
    }

    /** The tick of the newest baseline, which acknowledges every input up to it. */
    public long baselineTick() {
        return rollback.baselineTick();
    }

    /** Resets every predicted entity to the newest baseline. Follow it with steps, then {@link #endReplay()}. */
    public void beginReplay() {
        rollback.beginReset();
        IntBag entities = predicted.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            rollback.resetTo(entities.get(i), histories.get(entities.get(i)));
        }
        rollback.beginReplay();
    }

    /** Tells smoothing and the listeners what the replay changed. */
    public void endReplay() {
        rollback.endReplay();
    }

    @Override
    protected void processSystem() {}
}
