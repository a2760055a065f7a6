package dev.presage.mirror.internal;

import com.artemis.Component;
import dev.presage.pose.Pose;
import org.jspecify.annotations.Nullable;

/**
 * One of a game's own fields, and the number of the pose that it stands for.
 *
 * @param scale the pose's units in one of the field's
 * @param lowestAngle where the turn begins in which an angle is drawn, in the field's units
 */
record PoseField(FieldPath path, Axis axis, double scale, double lowestAngle) {
    PoseField(FieldPath path, Axis axis) {
        this(path, axis, 1, 0);
    }

    /** Whether the pose's float would lose some of the field's bits. */
    boolean needsExactCopy() {
        return path.type != float.class || scale != 1;
    }

    float toPose(double value) {
        return (float) (value * scale);
    }

    /** Writes gameplay truth. The exact copy counts unless something has moved the pose itself since. */
    void write(Pose pose, @Nullable ExactPose exact, Component target) {
        path.set(target, rounded(valueIn(pose, exact)));
    }

    void draw(Pose pose, @Nullable ExactPose exact, Component target) {
        double value = rounded(valueIn(pose, exact));
        path.set(target, axis == Axis.ANGLE ? wrapped(value) : value);
    }

    private double valueIn(Pose pose, @Nullable ExactPose exact) {
        return exact != null && needsExactCopy() && toPose(exact.get(axis)) == axis.of(pose)
                ? exact.get(axis)
                : axis.of(pose) / scale;
    }

    private double rounded(double value) {
        return path.type == int.class ? Math.rint(value) : value;
    }

    private double wrapped(double angle) {
        double turn = scale == 1 ? 2 * Math.PI : 360;
        double inTurn = angle - turn * Math.floor((angle - lowestAngle) / turn);
        // Rounded to a float, a hair less than a turn would be a whole one.
        return (float) inTurn >= (float) (lowestAngle + turn) ? lowestAngle : inTurn;
    }
}
