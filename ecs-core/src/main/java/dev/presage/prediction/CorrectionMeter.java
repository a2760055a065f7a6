package dev.presage.prediction;

import com.artemis.ComponentMapper;
import com.artemis.World;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.RecentActions;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.internal.Predictor;
import dev.presage.prediction.internal.StateComparison;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.PredictionState;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.internal.Schema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compares the predicted world before and after a replay, and leaves smoothing what it needs to hide the change. */
final class CorrectionMeter {
    private final Engine engine;
    private final Replica replica;
    private final ComponentMapper<PredictedPose> poses;
    private final StateComparison comparison;
    private final int[] row = new int[Schema.MAX_ROW_WORDS];
    private final List<ClientEntity> watched = new ArrayList<>();
    private final List<PredictionState> watchedForecasts = new ArrayList<>();
    private final List<FieldDifference> differences = new ArrayList<>();
    private final StateComparison.Differences collector = this::addDifference;
    private int comparedId;
    private long tickBefore;
    private float distance;

    CorrectionMeter(World world, Engine engine, Replica replica) {
        this.engine = engine;
        this.replica = replica;
        poses = world.getMapper(PredictedPose.class);
        comparison = new StateComparison(engine.game().schema(), replica.entities());
    }

    void beforeReplay() {
        tickBefore = engine.tick();
        watched.clear();
        watchedForecasts.clear();
        for (int i = 0; i < replica.forecasts().size(); i++) {
            ClientEntity entity = replica.forecasts().get(i);
            PredictionState forecast = entity.forecast();
            if (forecast.stage == PredictionState.Stage.SIMULATED) {
                watched.add(entity);
                watchedForecasts.add(forecast);
                remember(entity, forecast);
            }
        }
    }

    /** @param drawnShare how far between the last two ticks the last frame was drawn */
    @Nullable
    Correction afterReplay(float drawnShare) {
        differences.clear();
        distance = 0;
        for (int i = 0; i < watched.size(); i++) {
            compare(watched.get(i), watchedForecasts.get(i), drawnShare);
        }
        // A client that fell behind the server has jumped ahead, and states of different ticks prove no mistake.
        boolean sameInstant = engine.tick() == tickBefore;
        return sameInstant && !differences.isEmpty()
                ? new Correction(replica.baselineTick(), distance, differences, List.of(Cause.NOT_DIAGNOSED))
                : null;
    }

    private void remember(ClientEntity entity, PredictionState forecast) {
        forecast.beforeWords = entity.entity < 0 ? 0 : engine.rows().capture(entity.entity, row, 0);
        if (forecast.before.length < forecast.beforeWords) {
            forecast.before = new int[forecast.beforeWords];
        }
        System.arraycopy(row, 0, forecast.before, 0, forecast.beforeWords);
        if (entity.entity >= 0 && poses.has(entity.entity)) {
            forecast.poseBefore.set(poses.get(entity.entity));
            forecast.previousBefore.set(forecast.marker.previousPose);
        }
    }

    private void compare(ClientEntity entity, PredictionState forecast, float drawnShare) {
        boolean wasAlive = forecast.beforeWords > 0;
        boolean isAlive = entity.forecast != null && Predictor.isAlive(entity);
        boolean becameRemote = entity.entity >= 0 && forecast.stage == PredictionState.Stage.OFFERED;
        comparedId = entity.networkId;
        if (wasAlive && isAlive) {
            int known = differences.size();
            engine.rows().capture(entity.entity, row, 0);
            comparison.list(forecast.before, 0, row, 0, collector);
            if ((forecast.before[0] & row[0] & 1 << Schema.POSE) != 0) {
                markForSmoothing(forecast, poses.get(entity.entity), drawnShare, differences.size() > known);
            }
        } else if (wasAlive != isAlive && !becameRemote) {
            addDifference("entity", StateComparison.presence(wasAlive), StateComparison.presence(isAlive));
        }
    }

    private void markForSmoothing(PredictionState forecast, Pose pose, float drawnShare, boolean changed) {
        Predicted marker = forecast.marker;
        if (engine.tick() == replica.baselineTick()
                && engine.tick() == tickBefore
                && !pose.isTeleportedFrom(forecast.poseBefore)) {
            // Nothing was replayed, so the tick before is unknown. Keeping the last step keeps the motion even.
            marker.previousPose
                    .set(forecast.previousBefore)
                    .set(
                            forecast.previousBefore.x + (pose.x - forecast.poseBefore.x),
                            forecast.previousBefore.y + (pose.y - forecast.poseBefore.y),
                            forecast.previousBefore.z + (pose.z - forecast.poseBefore.z));
        }
        if (!changed) {
            return;
        }
        distance = Math.max(distance, pose.distanceTo(forecast.poseBefore));
        if (!marker.corrected) {
            marker.beforeCorrection.blend(forecast.previousBefore, forecast.poseBefore, drawnShare);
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
