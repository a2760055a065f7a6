package dev.presage.easing.internal;

import com.artemis.Component;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;
import dev.presage.pose.internal.Bookkeeping;
import org.jspecify.annotations.Nullable;

/** On a drawn entity: the offsets that keep its {@link VisualPose} from jumping, shared by the systems that write it. */
public final class Easing extends Component implements Bookkeeping {
    /** Which timeline an entity is drawn on. */
    public enum Timeline {
        PREDICTED,
        REMOTE
    }

    /** The timelines are a round trip apart, so this is much longer than a correction's fade. */
    private static final double HANDOVER_SECONDS = 0.6;

    /** Hides a correction, or a wrong guess of dead reckoning. */
    public final PoseOffset error = new PoseOffset();

    private final PoseOffset handover = new PoseOffset();
    private @Nullable Timeline timeline;

    /** Whether the last frame was drawn on this timeline. */
    public boolean isOn(Timeline asked) {
        return timeline == asked;
    }

    /** Whether the entity is still on its way from one timeline to the other. */
    public boolean isHandingOver() {
        return handover.isActive();
    }

    /** Ends every offset, so that the next pose is drawn where it is. */
    public void snap() {
        error.clear();
        handover.clear();
    }

    /** Writes the target with what is left of the offsets. A teleport ends them. */
    public void draw(Timeline current, Pose target, VisualPose visual, double frameSeconds) {
        if (!PoseMath.isFinite(target)) {
            // The last good pose stays on screen.
            snap();
            return;
        }
        if (timeline == null || target.isTeleportedFrom(visual)) {
            snap();
        } else if (timeline != current) {
            snap();
            handover.absorb(visual, target);
        }
        timeline = current;
        if (handover.isActive()) {
            double done = Math.min(1, handover.advance(frameSeconds) / HANDOVER_SECONDS);
            handover.fadeTo(1 - done * done * (3 - 2 * done));
        }
        visual.set(target);
        error.applyTo(visual);
        handover.applyTo(visual);
    }
}
