package dev.presage.game;

import com.artemis.Component;
import dev.presage.pose.Pose;

/** On a client, marks each entity that it simulates, and holds what smoothing needs to draw it. */
public final class Predicted extends Component {
    /** The pose one tick before the predicted one. Frames between ticks are drawn between the two. */
    public final Pose previousPose = new Pose();

    /** Set by a replay that changed this entity, and cleared by smoothing. */
    public boolean corrected;

    /** While {@link #corrected}: where the last frame's instant was before the replay. */
    public final Pose beforeCorrection = new Pose();

    /** While {@link #corrected}: where that same instant is now. */
    public final Pose afterCorrection = new Pose();
}
