package dev.presage.easing.internal;

import dev.presage.pose.Pose;
import dev.presage.pose.internal.Angles;

/** A difference between what is drawn and the truth, which fades. Its owner says how much of it is left. */
public final class PoseOffset {
    private static final Pose NONE = new Pose();

    private final Pose full = new Pose();
    private final Pose left = new Pose();
    private double elapsedSeconds;
    private boolean active;

    /** Adds a jump of the truth, so that what is on screen stays put, and starts fading afresh. */
    public void absorb(Pose before, Pose after) {
        if (!PoseMath.isFinite(before) || !PoseMath.isFinite(after)) {
            clear();
            return;
        }
        PoseMath.difference(after, before, full);
        PoseMath.multiply(left, full, full);
        full.set(left.x + (before.x - after.x), left.y + (before.y - after.y), left.z + (before.z - after.z));
        full.angle = Angles.shortestTurn(after.angle, before.angle + left.angle);
        left.set(full);
        elapsedSeconds = 0;
        active = true;
    }

    public boolean isActive() {
        return active;
    }

    /** Returns the time since the last jump. */
    public double advance(double seconds) {
        elapsedSeconds += seconds;
        return elapsedSeconds;
    }

    /** Sets the share of the offset that is left, from 1 down to 0. */
    public void fadeTo(double share) {
        if (share <= 0) {
            clear();
        } else {
            left.blend(NONE, full, (float) share);
        }
    }

    public void clear() {
        left.set(NONE);
        active = false;
    }

    public float length() {
        return left.distanceTo(NONE);
    }

    public void applyTo(Pose pose) {
        if (active) {
            pose.set(pose.x + left.x, pose.y + left.y, pose.z + left.z);
            pose.angle += left.angle;
            PoseMath.multiply(left, pose, pose);
        }
    }
}
