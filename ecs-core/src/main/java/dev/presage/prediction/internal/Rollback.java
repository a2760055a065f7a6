package dev.presage.prediction.internal;

import com.artemis.ComponentMapper;
import dev.presage.easing.internal.PoseMath;
import dev.presage.game.Predicted;
import dev.presage.game.internal.CurrentLevel;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Service;
import dev.presage.pose.PredictedPose;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.PredictionState;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.internal.Schema;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.snapshot.internal.StateRing;
import dev.presage.timeline.internal.Clocks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Saves the predicted state, and resets it to a baseline. A rollback is {@link #beginReset}, {@link #resetTo} for each
 * predicted entity, {@link #beginReplay}, any number of steps, and {@link #endReplay}.
 */
@SuppressWarnings("NullAway.Init")
public final class Rollback extends Service {
    private static final Logger LOG = LoggerFactory.getLogger(Rollback.class);

    /** A rule that adds a component of the client's own may set off another, but not without end. */
    private static final int MOST_CALLBACK_ROUNDS = 4;

    public final List<RollbackObserver> observers = new ArrayList<>();

    private final int[] scratch = new int[Schema.MAX_ROW_WORDS];
    private SystemStates systemStates = new SystemStates(List.of(), 1);
    private boolean predicting = true;
    private boolean keepingStates;

    private boolean warnedOfPose;
    private long appliedBaseline = Long.MIN_VALUE;
    private long newestSimulatedTick;
    private float drawnShare = 1;
    private boolean inProgress;
    private boolean repeatedBaseline;
    private ForwardedInputs forwarded;
    private Callbacks callbacks;
    private KeptComponents kept;
    private PredictedSet members;
    private Engine engine;
    private CurrentLevel level;
    private Clocks clocks;
    private Replica replica;
    private InputSampler sampler;
    private PredictedActions actions;
    private ComponentMapper<PredictedPose> poses;

    @Override
    protected void initialize() {
        callbacks = new Callbacks(world, engine);
        kept = new KeptComponents(engine, replica);
    }

    /** Forgets what was saved, as a level ends or is built. */
    public void begin() {
        systemStates = new SystemStates(
                level.isLoading() ? List.of() : engine.simulationSystems(), sampler.capacityTicks() + 1);
        systemStates.save(engine.tick());
        actions.clear();
        inProgress = false;
        appliedBaseline = Long.MIN_VALUE;
        newestSimulatedTick = engine.tick();
        forwarded.clear();
    }

    public boolean isPredicting() {
        return predicting;
    }

    /** Takes effect at the next baseline. */
    public void setPredicting(boolean isPredicting) {
        predicting = isPredicting;
    }

    /** Whether to keep each tick's predicted states, which only a tolerance needs. */
    public void setKeepingStates(boolean keeping) {
        keepingStates = keeping;
    }

    public void onDrawn(float tickShare) {
        drawnShare = tickShare;
        // A system that threw may have left a replay unfinished.
        inProgress = false;
    }

    /** How far between two ticks the last frame drew predicted entities. */
    public float drawnShare() {
        return drawnShare;
    }

    /** Also true when other players' inputs have come that call for another replay from the same baseline. */
    public boolean hasNewBaseline() {
        // A server that is catching up can send a first snapshot from before the tick at which inputs begin.
        long tick = baselineTick();
        return clocks.isRunning()
                && (tick > appliedBaseline || (tick != Long.MIN_VALUE && forwarded.hasNews()))
                && tick >= sampler.ring().oldestTick() - 1;
    }

    public long baselineTick() {
        long newest = replica.baselineTick();
        return inProgress || forwarded.holdsBack(newest, appliedBaseline, repeatedBaseline) ? appliedBaseline : newest;
    }

    /** The baseline that the predicted world was last reset to, or accepted. */
    public long appliedBaselineTick() {
        return appliedBaseline;
    }

    /** The index of the baseline in a history if its entity is to be predicted from there, or else -1. */
    public int baselineIndex(StateRing states) {
        int index = states.indexOf(baselineTick());
        return predicting && index >= 0 && states.isExact(index) ? index : -1;
    }

    /** Accepts the newest baseline, and leaves the predicted entities as they are. */
    public void skipReplay() {
        observers.forEach(RollbackObserver::onReplaySkipped);
        acknowledge(baselineTick());
    }

    /** Accepts the newest baseline, and marks its entities {@link Predicted}, so that all exist before any is reset. */
    public void beginReset() {
        inProgress = false;
        long baseline = baselineTick();
        observers.forEach(RollbackObserver::beforeReset);
        acknowledge(baseline);
        inProgress = true;
        forwarded.onReset();
        callbacks.hold();
        List<ClientEntity> predicted = replica.predicted();
        for (int i = predicted.size() - 1; i >= 0; i--) {
            kept.save(predicted.get(i));
            members.mark(predicted.get(i));
            members.moveInputs(predicted.get(i));
        }
        members.flush();
    }

    /** Gives a predicted entity its state in the baseline. */
    public void resetTo(int entity, SnapshotHistory history) {
        StateRing states = StateRing.of(history);
        int at = states.at(baselineIndex(states));
        engine.rows().apply(entity, states.rows(), at, 0);
        engine.mirrors().load(entity);
        ClientEntity known = Objects.requireNonNull(replica.entities().ofEntity(entity));
        known.spawnKey = replica.readOwnership(states.rows(), at).spawnKey;
        rememberPose(known);
        InputRing inputs = actions.inputsOf(known);
        if (inputs != null) {
            inputs.rewindPresses();
        }
    }

    /** Turns back what is in no component: the tick and the systems' own state. */
    public void beginReplay() {
        engine.setTick(appliedBaseline);
        undoRules();
        List<ClientEntity> predicted = replica.predicted();
        for (int i = predicted.size() - 1; i >= 0; i--) {
            if (baselineIndex(predicted.get(i).states()) < 0) {
                members.setAside(predicted.get(i));
            }
        }
        callbacks.open(true);
        actions.beginReplay();
        if (!predicting) {
            actions.clear();
        }

        systemStates.restore(appliedBaseline);
        observers.forEach(RollbackObserver::afterReset);
    }

    /** Deletes this client's own spawns that the replay did not make again, and tells the game what has changed. */
    public void endReplay() {

        List<ClientEntity> predicted = replica.predicted();
        for (int i = predicted.size() - 1; i >= 0; i--) {
            ClientEntity each = predicted.get(i);
            if (each.prediction().stage == PredictionState.Stage.DORMANT && each.isProvisional()) {
                members.discard(each);
            } else if (each.entity >= 0) {
                kept.restore(each);
            }
        }
        members.flush();
        if (callbacks.hasNews(false)) {
            kept.repeatRemovals();
            callbacks.release(false);
        }
        callbacks.open(false);
        engine.loop().update();
        actions.endReplay();
        observers.forEach(RollbackObserver::afterReplay);
        inProgress = false;
    }

    boolean hasSimulated(long tick) {
        return tick <= newestSimulatedTick;
    }

    void beforeTick() {
        for (int i = 0; i < replica.predicted().size(); i++) {
            rememberPose(replica.predicted().get(i));
        }
    }

    /** Keeps what a later rollback needs of the tick just simulated. */
    void save(long tick) {
        newestSimulatedTick = Math.max(newestSimulatedTick, tick);
        systemStates.save(tick);
        for (int i = 0; i < replica.predicted().size(); i++) {
            ClientEntity each = replica.predicted().get(i);
            if (each.prediction().unplaced) {
                rememberPose(each);
            }
            if (!warnedOfPose
                    && each.isSimulated()
                    && poses.has(each.entity)
                    && !PoseMath.isFinite(poses.get(each.entity))) {
                warnedOfPose = true;
                LOG.warn(
                        "At tick {}, simulation left the PredictedPose of entity {} at {}. Find what computes that, such as a division by zero. It is drawn where it last was.",
                        tick,
                        each.networkId,
                        poses.get(each.entity));
            }
            if (keepingStates && each.isSimulated()) {
                keepState(each, tick);
            }
        }
    }

    private void acknowledge(long baseline) {
        repeatedBaseline = baseline == appliedBaseline;
        appliedBaseline = baseline;
        if (!repeatedBaseline) {
            sampler.ring().presses().settleBefore(replica.settledPresses());
            actions.settle(baseline);
        }
    }

    /** Tells simulation's listeners of the reset, and takes back whatever they then do to the baseline. */
    private void undoRules() {
        for (int round = 0; round < MOST_CALLBACK_ROUNDS && callbacks.hasNews(true); round++) {
            kept.repeatRemovals();
            callbacks.tellSimulation();
            for (int i = 0; i < replica.predicted().size(); i++) {
                ClientEntity each = replica.predicted().get(i);
                if (baselineIndex(each.states()) >= 0) {
                    resetTo(each.entity, each.history);
                }
            }
        }
    }

    private void rememberPose(ClientEntity entity) {
        if (entity.isSimulated() && poses.has(entity.entity)) {
            entity.prediction().marker.previousPose.set(poses.get(entity.entity));
            entity.prediction().unplaced = false;
        }
    }

    private void keepState(ClientEntity entity, long tick) {
        PredictionState state = entity.prediction();
        if (state.predictedStates == null) {
            state.predictedStates = new StateRing().configure(engine.game().schema(), sampler.capacityTicks() + 1);
        }
        engine.rows().capture(entity.entity, scratch, 0);
        state.predictedStates.put(tick, scratch, 0, true);
    }
}
