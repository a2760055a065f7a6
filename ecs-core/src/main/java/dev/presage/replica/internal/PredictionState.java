package dev.presage.replica.internal;

import dev.presage.game.Predicted;
import dev.presage.pose.Pose;
import dev.presage.snapshot.internal.StateRing;
import org.jspecify.annotations.Nullable;

/** What a client keeps about an entity only while it predicts it. */
public final class PredictionState {
    /** Where an entity stands in the predicted world. */
    public enum Stage {
        /** A state to predict has arrived, but no whole baseline with it. */
        OFFERED,
        /** It is simulated, or was until simulation deleted it. */
        SIMULATED,
        /** This client spawned it after the baseline, and a replay is about to spawn it again, or not. */
        DORMANT
    }

    public Stage stage = Stage.OFFERED;
    public final Predicted marker = new Predicted();

    /** The replicated components as the rollback in progress found them. */
    public final SavedComponents beforeRollback = new SavedComponents();

    /** All that the entity had when this client last deleted it, in case that was a mistake. */
    public @Nullable SavedComponents beforeDeletion;

    /** True until the marker has a previous pose, which a spawn gets only at the end of its first tick. */
    public boolean unplaced = true;

    /** Spawned here, and in no baseline yet. */
    public boolean aheadOfBaseline;

    /** {@link ActionTrail#count} at the last baseline. */
    public int settledActions;

    /** The state before the replay in progress; of length 0 if the entity was not then in the predicted world. */
    public int[] before = new int[0];

    public int beforeWords;
    public final Pose poseBefore = new Pose();
    public final Pose previousBefore = new Pose();

    /** The states predicted for each tick, kept only when there is a tolerance to check them against. */
    public @Nullable StateRing predictedStates;
}
