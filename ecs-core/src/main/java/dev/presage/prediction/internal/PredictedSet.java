package dev.presage.prediction.internal;

import com.artemis.ComponentMapper;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Ownership;
import dev.presage.game.internal.Service;
import dev.presage.pose.PredictedPose;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.PredictionState;
import dev.presage.replica.internal.Replica;
import dev.presage.snapshot.internal.StateRing;
import org.jspecify.annotations.Nullable;

/** Which entities a baseline has this client predict, and whose inputs drive them. */
@SuppressWarnings("NullAway.Init")
public final class PredictedSet extends Service {
    private boolean changed;
    private Engine engine;
    private Replica replica;
    private Rollback rollback;
    private InputSampler sampler;
    private ForwardedInputs forwarded;
    private PredictedActions actions;
    private ComponentMapper<PredictedPose> poses;
    private ComponentMapper<Predicted> markers;

    /** Whether the baseline drives the same entities with the same inputs that they were simulated with. */
    public boolean isInputUnchanged() {
        for (int i = 0; i < replica.predicted().size(); i++) {
            ClientEntity each = replica.predicted().get(i);
            if (each.entity >= 0 && inputsFor(each) != actions.pendingOf(each)) {
                return false;
            }
        }
        return !forwarded.hasNews();
    }

    /** Brings subscriptions up to date, if any of these methods has changed the set. */
    void flush() {
        if (changed) {
            changed = false;
            engine.flush();
        }
    }

    /** Marks an entity as {@link Predicted} if the baseline has it, and unmarks it if not. */
    void mark(ClientEntity entity) {
        if (entity.prediction().predictedStates != null) {
            entity.prediction().predictedStates.clear();
        }
        if (rollback.baselineIndex(entity.states()) < 0) {
            if (entity.isSimulated()) {
                markers.remove(entity.entity);
                changed = true;
            }
            return;
        }
        entity.prediction().aheadOfBaseline = false;
        changed |= !entity.isSimulated();
        replica.simulate(entity);
    }

    /** Deals with an entity that the baseline lacks: it is yet to be spawned, gone, or remote from now on. */
    void setAside(ClientEntity entity) {
        PredictionState state = entity.prediction();
        StateRing states = entity.states();
        if (state.aheadOfBaseline
                && rollback.isPredicting()
                && states.indexAt((double) rollback.appliedBaselineTick()) < 0) {
            state.stage = PredictionState.Stage.DORMANT;
            state.unplaced = true;
            if (entity.entity >= 0) {
                engine.mirrors().forget(entity.entity);
            }
        } else if (entity.isProvisional()
                || (entity.despawnTick <= rollback.appliedBaselineTick()
                        && state.stage != PredictionState.Stage.OFFERED)) {
            discard(entity);
        } else {
            state.stage = PredictionState.Stage.OFFERED;
            state.aheadOfBaseline = false;
            replica.materialise(entity);
            poses.remove(entity.entity);
            if (!states.isExact(states.size() - 1)) {
                replica.endPrediction(entity);
            }
        }
    }

    void discard(ClientEntity entity) {
        changed |= entity.entity >= 0;
        replica.despawn(entity);
    }

    /** Puts each player's pending inputs on the entity that the baseline has them control. */
    void moveInputs(ClientEntity entity) {
        HoldsInputs wanted = inputsFor(entity);
        if (entity.entity < 0 || wanted == actions.pendingOf(entity)) {
            return;
        }
        changed = true;
        if (wanted == null) {
            world.edit(entity.entity)
                    .remove(sampler.pending())
                    .remove(engine.game().inputType());
        } else {
            world.edit(entity.entity).add(wanted).create(engine.game().inputType());
        }
    }

    private @Nullable HoldsInputs inputsFor(ClientEntity entity) {
        StateRing states = entity.states();
        int index = rollback.baselineIndex(states);
        Ownership ownership = index < 0 ? null : replica.readOwnership(states.rows(), states.at(index));
        if (ownership == null || !ownership.controlled) {
            return null;
        }
        return ownership.owner == replica.playerId()
                ? sampler.pending()
                : forwarded.of(ownership.owner, rollback.baselineTick());
    }
}
