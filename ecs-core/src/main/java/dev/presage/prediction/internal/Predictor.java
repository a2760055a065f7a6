package dev.presage.prediction.internal;

import com.artemis.BaseSystem;
import com.artemis.ComponentMapper;
import com.artemis.annotations.SkipWire;
import com.artemis.annotations.Wire;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.LocalInput;
import dev.presage.game.internal.Side;
import dev.presage.game.internal.Ticks;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.PendingInputs;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.PredictionState;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.internal.Schema;
import dev.presage.snapshot.internal.StateRing;
import dev.presage.timeline.internal.Timing;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps the predicted entities through the game's simulation, and resets them to a baseline. */
public final class Predictor extends BaseSystem {
    private final Engine engine;
    private final Replica replica;
    private final Timing timing;
    private final Duration pendingLimit;
    private final PendingInputs pending = new PendingInputs();
    private final InputRing ring = InputRing.of(pending);
    private final PredictedActions ledger;
    private final InputRecorder recorder;
    private final int[] scratch = new int[Schema.MAX_ROW_WORDS];
    private SystemStates systemStates = new SystemStates(List.of(), 1);
    private int capacityTicks;
    private boolean predicting = true;
    private boolean keepingStates;
    private long appliedBaseline = Long.MIN_VALUE;
    private long newestSimulatedTick;
    private long nextPress;
    private @Nullable ClientEntity inputHolder;
    private @Nullable Diagnosis diagnosis;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Predicted> markers;

    @Wire
    private ComponentMapper<PendingInputs> pendingInputs;

    @SkipWire
    private ComponentMapper<?> inputs;

    public Predictor(Engine engine, Replica replica, Timing timing, LocalInput local, Duration pendingLimit) {
        this.engine = engine;
        this.replica = replica;
        this.timing = timing;
        this.pendingLimit = pendingLimit;
        ledger = new PredictedActions(engine, replica);
        recorder = new InputRecorder(engine, timing, local, ring);
        replica.setActions(ledger);
    }

    @Override
    protected void initialize() {
        inputs = world.getMapper(engine.game().inputType());
    }

    /** Starts a match, after {@link Engine#begin}. */
    public void begin(long firstPress) {
        capacityTicks = Math.max(1, Ticks.in(pendingLimit, engine.settings()));
        ring.reset(engine.game().input().held().words(), capacityTicks, engine.tick(), firstPress);
        systemStates = new SystemStates(engine.simulationSystems(), capacityTicks + 1);
        systemStates.save(engine.tick());
        ledger.clear();
        appliedBaseline = Long.MIN_VALUE;
        newestSimulatedTick = engine.tick();
        nextPress = firstPress;
        inputHolder = null;
    }

    public PendingInputs pending() {
        return pending;
    }

    public InputRecorder recorder() {
        return recorder;
    }

    public PredictedActions ledger() {
        return ledger;
    }

    public boolean isPredicting() {
        return predicting;
    }

    /** Takes effect at the next baseline. */
    public void setPredicting(boolean isPredicting) {
        predicting = isPredicting;
    }

    public @Nullable Diagnosis diagnosis() {
        return diagnosis;
    }

    public void setDiagnosis(@Nullable Diagnosis current) {
        diagnosis = current;
    }

    public void setKeepingStates(boolean keeping) {
        keepingStates = keeping;
    }

    public boolean hasNewBaseline() {
        // A server that is catching up can send a first snapshot from before the tick at which inputs begin.
        long tick = replica.baselineTick();
        return timing.running && tick > appliedBaseline && tick >= ring.oldestTick() - 1;
    }

    /** The index of the baseline in an entity's history if it is to be predicted from there, or else -1. */
    public int baselineIndex(ClientEntity entity) {
        int index = entity.states().indexOf(replica.baselineTick());
        return predicting && index >= 0 && entity.states().isExact(index) ? index : -1;
    }

    /** Accepts the newest baseline, and leaves the predicted entities as they are. */
    public void acknowledge() {
        appliedBaseline = replica.baselineTick();
        ring.presses().settleBefore(replica.settledPresses());
        ledger.settle(appliedBaseline);
    }

    /** Accepts the newest baseline, and makes the predicted world equal to it. */
    public void reset() {
        acknowledge();
        List<ClientEntity> forecasts = replica.forecasts();
        // Every entity exists before any state is applied, since states refer to each other.
        for (int i = forecasts.size() - 1; i >= 0; i--) {
            place(forecasts.get(i));
        }
        for (int i = 0; i < forecasts.size(); i++) {
            if (forecasts.get(i).forecast().stage == PredictionState.Stage.SIMULATED) {
                restore(forecasts.get(i));
            }
        }
        moveInputs();
        ledger.beginReplay();
        if (!predicting) {
            ledger.clear();
        }
        nextPress = replica.settledPresses();
        systemStates.restore(appliedBaseline);
        engine.setTick(appliedBaseline);
    }

    /** Simulates the tick after the predicted one. */
    public void step() {
        long tick = engine.tick() + 1;
        if (tick < ring.oldestTick() || tick > ring.newestTick()) {
            throw new IllegalStateException("There is no pending input for tick " + tick
                    + ". Record one first, and reset to a baseline after pruning through it.");
        }
        List<ClientEntity> forecasts = replica.forecasts();
        for (int i = 0; i < forecasts.size(); i++) {
            rememberPose(forecasts.get(i));
        }
        applyInput(tick);
        engine.runTick(tick, tick <= newestSimulatedTick);
        newestSimulatedTick = Math.max(newestSimulatedTick, tick);
        systemStates.save(tick);
        for (int i = 0; i < forecasts.size(); i++) {
            ClientEntity each = forecasts.get(i);
            if (each.forecast().unplaced) {
                rememberPose(each);
            }
            if (keepingStates && isAlive(each)) {
                keepState(each, tick);
            }
        }
    }

    /** Deletes this client's own spawns that the replay did not make again. */
    public void dropDormant() {
        List<ClientEntity> forecasts = replica.forecasts();
        for (int i = forecasts.size() - 1; i >= 0; i--) {
            ClientEntity each = forecasts.get(i);
            if (each.forecast().stage == PredictionState.Stage.DORMANT && each.isProvisional()) {
                replica.discard(each);
            }
        }
    }

    public static boolean isAlive(ClientEntity entity) {
        return entity.forecast().stage == PredictionState.Stage.SIMULATED && entity.entity >= 0;
    }

    private void place(ClientEntity entity) {
        PredictionState forecast = entity.forecast();
        StateRing states = entity.states();
        if (forecast.predictedStates != null) {
            forecast.predictedStates.clear();
        }
        if (baselineIndex(entity) >= 0) {
            forecast.aheadOfBaseline = false;
            replica.simulate(entity);
        } else if (forecast.aheadOfBaseline && predicting && states.indexAt((double) appliedBaseline) < 0) {
            forecast.stage = PredictionState.Stage.DORMANT;
            forecast.unplaced = true;
            if (entity.entity >= 0) {
                markers.remove(entity.entity);
            }
        } else if (entity.isProvisional()
                || (entity.despawnTick <= appliedBaseline && forecast.stage != PredictionState.Stage.OFFERED)) {
            replica.discard(entity);
        } else {
            forecast.stage = PredictionState.Stage.OFFERED;
            forecast.aheadOfBaseline = false;
            leaveSimulation(entity);
            replica.materialise(entity);
            if (!states.isExact(states.size() - 1)) {
                replica.endForecast(entity);
            }
        }
    }

    private void leaveSimulation(ClientEntity entity) {
        if (entity.entity >= 0) {
            markers.remove(entity.entity);
            poses.remove(entity.entity);
        }
    }

    private void restore(ClientEntity entity) {
        StateRing states = entity.states();
        int at = states.at(baselineIndex(entity));
        engine.rows().apply(entity.entity, states.rows(), at, 0);
        entity.spawnKey = replica.readOwnership(states.rows(), at).spawnKey;
        rememberPose(entity);
    }

    private void rememberPose(ClientEntity entity) {
        if (isAlive(entity) && poses.has(entity.entity)) {
            entity.forecast().marker.previousPose.set(poses.get(entity.entity));
            entity.forecast().unplaced = false;
        }
    }

    private void moveInputs() {
        ClientEntity controlled = replica.entities().ofEntity(replica.localEntity());
        if (inputHolder != null && inputHolder != controlled && inputHolder.entity >= 0) {
            pendingInputs.remove(inputHolder.entity);
            inputs.remove(inputHolder.entity);
        }
        inputHolder = controlled;
        if (controlled != null && !pendingInputs.has(controlled.entity)) {
            world.edit(controlled.entity).add(pending);
        }
    }

    private void applyInput(long tick) {
        PressQueue presses = ring.presses();
        nextPress = presses.skipExpired(nextPress, tick, engine.settings());
        long press = presses.isDue(nextPress, tick) ? nextPress++ : Side.NO_PRESS;
        replica.setFiringPress(press);
        if (inputHolder != null && inputHolder.entity >= 0) {
            int mask = press == Side.NO_PRESS ? 0 : presses.mask(press);
            engine.game().input().apply(ring.words(), ring.at(tick), mask, inputs.create(inputHolder.entity), scratch);
        }
    }

    /** Whether the baseline gives the player's input to the entity that already has it. */
    public boolean isControlUnchanged() {
        return replica.localEntity() == (inputHolder == null ? -1 : inputHolder.entity);
    }

    private void keepState(ClientEntity entity, long tick) {
        PredictionState forecast = entity.forecast();
        if (forecast.predictedStates == null) {
            forecast.predictedStates = new StateRing().configure(engine.game().schema(), capacityTicks + 1);
        }
        engine.rows().capture(entity.entity, scratch, 0);
        forecast.predictedStates.put(tick, scratch, 0, true);
    }

    @Override
    protected void processSystem() {}
}
