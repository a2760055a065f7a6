package dev.presage.prediction;

import com.artemis.ComponentMapper;
import com.artemis.World;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.RecentActions;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.internal.Rollback;
import dev.presage.prediction.internal.StateComparison;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.PredictionState;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.internal.BlobComparison;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compares the predicted world before and after a replay, and leaves smoothing what it needs to hide the change. */
final class CorrectionMeter {
    private final Engine engine;
    private final Replica replica;
    private final Rollback rollback;
    private final ComponentMapper<PredictedPose> poses;
    private final StateComparison comparison;
    private final int[] row = new int[Schema.MAX_ROW_WORDS];
    private final List<ClientEntity> watched = new ArrayList<>();
    private final List<PredictionState> watchedStates = new ArrayList<>();
    private final List<FieldDifference> differences = new ArrayList<>();
    private final BlobComparison.Differences collector = this::addDifference;
    private int comparedId;
    private long tickBefore;
    private float distance;

    CorrectionMeter(World world) {
        engine = world.getSystem(Engine.class);
        replica = world.getSystem(Replica.class);
        rollback = world.getSystem(Rollback.class);
        poses = world.getMapper(PredictedPose.class);
        comparison = StateComparison.asSeenBy(replica, engine.rows());
    }

    void beforeReplay() {
        tickBefore = engine.tick();
        watched.clear();
        watchedStates.clear();
        for (int i = 0; i < replica.predicted().size(); i++) {
            ClientEntity entity = replica.predicted().get(i);
            PredictionState state = entity.prediction();
            if (state.stage == PredictionState.Stage.SIMULATED) {
                watched.add(entity);
                watchedStates.add(state);
                remember(entity, state);
            }
        }
    }

    /** @param drawnShare how far between the last two ticks the last frame was drawn */
    @Nullable
    Correction afterReplay(float drawnShare) {
        differences.clear();
        distance = 0;
        for (int i = 0; i < watched.size(); i++) {
            compare(watched.get(i), watchedStates.get(i), drawnShare);
        }
        // A client that fell behind the server has jumped ahead, and states of different ticks prove no mistake.
        boolean sameInstant = engine.tick() == tickBefore;
        return sameInstant && !differences.isEmpty()
                ? new Correction(rollback.baselineTick(), distance, differences, List.of(Cause.NOT_DIAGNOSED))
                : null;
    }

    private void remember(ClientEntity entity, PredictionState state) {
        state.beforeWords = entity.entity < 0 ? 0 : engine.rows().capture(entity.entity, row, 0);
        if (state.before.length < state.beforeWords) {
            state.before = new int[state.beforeWords];
        }
        System.arraycopy(row, 0, state.before, 0, state.beforeWords);
        if (entity.entity >= 0 && poses.has(entity.entity)) {
            state.poseBefore.set(poses.get(entity.entity));
            state.previousBefore.set(state.marker.previousPose);
        }
    }

    private void compare(ClientEntity entity, PredictionState state, float drawnShare) {
        boolean wasAlive = state.beforeWords > 0;
        boolean isAlive = entity.isSimulated();
        boolean becameRemote = entity.entity >= 0 && state.stage == PredictionState.Stage.OFFERED;
        comparedId = entity.networkId;
        if (wasAlive && isAlive) {
            int known = differences.size();
            engine.rows().capture(entity.entity, row, 0);
            comparison.list(state.before, 0, row, 0, collector);
            if ((state.before[0] & row[0] & 1 << Schema.POSE) != 0) {
                markForSmoothing(state, poses.get(entity.entity), drawnShare, differences.size() > known);
            }
        } else if (wasAlive != isAlive && !becameRemote) {
            addDifference("entity", StateComparison.presence(wasAlive), StateComparison.presence(isAlive));
        }
    }

    private void markForSmoothing(PredictionState state, Pose pose, float drawnShare, boolean changed) {
        Predicted marker = state.marker;
        if (engine.tick() == rollback.baselineTick()
                && engine.tick() == tickBefore
                && !pose.isTeleportedFrom(state.poseBefore)) {
            // Nothing was replayed, so the tick before is unknown. Keeping the last step keeps the motion even.
            marker.previousPose
                    .set(state.previousBefore)
                    .set(
                            state.previousBefore.x + (pose.x - state.poseBefore.x),
                            state.previousBefore.y + (pose.y - state.poseBefore.y),
                            state.previousBefore.z + (pose.z - state.poseBefore.z));
        }
        if (!changed) {
            return;
        }
        float moved = pose.distanceTo(state.poseBefore);
        distance = Float.isFinite(moved) ? Math.max(distance, moved) : distance;
        if (!marker.corrected) {
            marker.beforeCorrection.blend(state.previousBefore, state.poseBefore, drawnShare);
        }
        marker.afterCorrection.blend(marker.previousPose, pose, drawnShare);
        marker.corrected = true;
    }

    private void addDifference(String field, String predicted, String corrected) {
        // The recent's hashes mean nothing to a game's programmer.
        FieldDifference difference = field.startsWith(RecentActions.STORED_NAME)
                ? new FieldDifference(comparedId, "effects and spawns", "as predicted", "others")
                : new FieldDifference(comparedId, field, predicted, corrected);
        if (differences.isEmpty() || !differences.get(differences.size() - 1).equals(difference)) {
            differences.add(difference);
        }
    }
}
