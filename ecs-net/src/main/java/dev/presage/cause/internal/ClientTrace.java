package dev.presage.cause.internal;

import com.artemis.BaseSystem;
import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.TickObserver;
import dev.presage.prediction.internal.ForwardedInputs;
import dev.presage.prediction.internal.RollbackObserver;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.PredictionState;
import dev.presage.replica.internal.Replica;
import dev.presage.snapshot.internal.StateRing;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntHashSet;
import org.jspecify.annotations.Nullable;

/** Traces a client's ticks, and turns those before a correction into a {@link Question}. */
final class ClientTrace implements TickObserver, RollbackObserver {
    private final Engine engine;
    private final Replica replica;
    private final int playerId;
    private final Tracer tracer;
    private final ForwardedInputs forwarded;
    private final IntHashSet sharedBefore = new IntHashSet();
    private final IntHashSet sharedAtBaseline = new IntHashSet();

    ClientTrace(ClientWorld client, int playerId) {
        this.playerId = playerId;
        engine = client.engine();
        replica = client.replica();
        forwarded = client.forwarded();
        tracer = new Tracer(
                engine,
                playerId,
                ServerCauses.HISTORY_SECONDS * engine.settings().tickRate());
    }

    @Override
    public void beforeSystems(long tick) {
        seePredicted();
        tracer.accept();
        tracer.recordInputs(replica.localEntity());
    }

    @Override
    public void afterSystem(BaseSystem system, boolean serverOnly) {
        seePredicted();
        tracer.record(engine.simulationSystems().indexOf(system), "");
    }

    @Override
    public void afterTick(long tick) {
        tracer.finish(tick, false);
    }

    @Override
    public void beforeReset() {
        collectShared(sharedBefore);
    }

    @Override
    public void afterReset() {
        collectShared(sharedAtBaseline);
    }

    /** Returns null if the ticks were not all traced, or there is too much to ask about. */
    @Nullable
    Question ask(long agreedTick, long baselineTick) {
        if (agreedTick < baselineTick - Math.min(tracer.capacityTicks(), Question.MAX_TICKS)) {
            return null;
        }
        List<TickTrace> traces = new ArrayList<>();
        IntHashSet shared = new IntHashSet();
        shared.addAll(sharedBefore);
        for (long tick = agreedTick + 1; tick <= baselineTick; tick++) {
            TickTrace trace = tracer.at(tick);
            if (trace == null || trace.incomplete) {
                return null;
            }
            traces.add(trace);
            for (int i = 0; i < trace.size(); i++) {
                if (!trace.is(i, TickTrace.OWNED)) {
                    shared.add(trace.identity(i));
                }
            }
        }
        if (shared.size() > Question.MAX_SHARED) {
            return null;
        }
        IntHashSet entered = new IntHashSet();
        sharedAtBaseline.forEachInt(identity -> {
            if (!shared.contains(identity) && entered.size() < Question.MAX_ENTERED) {
                entered.add(identity);
            }
        });
        return new Question(
                baselineTick,
                traces.size(),
                shared,
                entered,
                !sharedAtBaseline.containsAll(shared),
                forwarded.wasRevised(),
                traces.stream().map(trace -> account(trace, shared)).toList());
    }

    private Question.Account account(TickTrace trace, IntHashSet shared) {
        int[] hashes = new int[2 * engine.simulationSystems().size()];
        trace.sum(shared, hashes);
        return new Question.Account(trace.inputHash, trace.sumInputs(shared), hashes);
    }

    private void seePredicted() {
        for (int i = 0; i < replica.predicted().size(); i++) {
            if (replica.predicted().get(i).isSimulated()) {
                tracer.see(replica.predicted().get(i));
            }
        }
    }

    /** Counts an entity that prediction has deleted, but not one that it has only just spawned. */
    private void collectShared(IntHashSet identities) {
        identities.clear();
        for (int i = 0; i < replica.predicted().size(); i++) {
            ClientEntity entity = replica.predicted().get(i);
            StateRing states = entity.states();
            if (entity.prediction().stage == PredictionState.Stage.SIMULATED
                    && states.size() > 0
                    && !isOwned(states, states.size() - 1)) {
                identities.add(entity.identity());
            }
        }
    }

    private boolean isOwned(StateRing states, int index) {
        return replica.readOwnership(states.rows(), states.at(index)).owner == playerId;
    }
}
