package dev.presage.attachment.internal;

import com.artemis.Component;
import dev.presage.easing.internal.PoseOffset;
import dev.presage.pose.Pose;
import dev.presage.pose.internal.Bookkeeping;
import dev.presage.replica.internal.ClientEntity;
import org.jspecify.annotations.Nullable;

/** On an entity that may be drawn away from where its own timeline puts it. */
public final class Displacement extends Component implements Bookkeeping {
    /** Where smoothing or interpolation put it in the last frame. */
    final Pose own = new Pose();

    /** Where that frame moved it, before {@link #change}. */
    final Pose moved = new Pose();

    /** Hides the jump when what moves it changes. */
    final PoseOffset change = new PoseOffset();

    long frame;

    /** The entity that moved it, if any, and whether each of the two was predicted. */
    @Nullable
    ClientEntity anchor;

    int timelines;

    /** The anchor's pose on this entity's timeline; for a stopped projectile, when it stopped. */
    final Pose anchorPose = new Pose();

    /** For a projectile: where and when it met a target, and the last target that it turned out to miss. */
    final Pose stopPose = new Pose();

    long stopTick = Long.MIN_VALUE;

    @Nullable
    ClientEntity missed;
}
