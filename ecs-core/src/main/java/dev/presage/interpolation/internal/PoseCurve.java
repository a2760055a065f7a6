package dev.presage.interpolation.internal;

import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.snapshot.internal.StateRing;

/** The path through an entity's states. */
public final class PoseCurve {
    /** The states at or before the sampled tick that can affect the result, and those after it. */
    public static final int STATES_BEFORE = 2;

    public static final int STATES_AFTER = 1;

    private final PredictedPose from = new PredictedPose();
    private final PredictedPose to = new PredictedPose();

    /** Returns false if the entity has no pose at this tick. Past the newest state, the pose holds. */
    public boolean sample(StateRing states, double tick, Pose result) {
        int index = states.indexAt(tick);
        if (index < 0 || !states.readPose(index, from)) {
            return false;
        }
        if (index + 1 == states.size() || !states.readPose(index + 1, to)) {
            result.blend(from, from, 0);
            return true;
        }
        result.blend(from, to, FieldSampler.share(states, index, tick));
        return true;
    }
}
