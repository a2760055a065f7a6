package dev.presage.schema.internal;

import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Captures a pose as {@link ComponentLayout} would, but with plain field reads. Nearly every entity has a pose, and most
 * have little else, so this is the larger part of a snapshot's cost.
 */
final class PoseWords {
    private static final VarHandle TELEPORTS = findTeleports();
    private static final int FLAT_WORDS = 4;

    private final ComponentLayout layout;
    private final int words;
    private final Slot angle;
    private final Slot position;

    PoseWords(ComponentLayout layout) {
        this.layout = layout;
        words = layout.words();
        angle = layout.slot(0);
        position = layout.slot(words - 1);
    }

    int words() {
        return words;
    }

    void captureQuantised(PredictedPose pose, int[] row, int at, ValueProblems problems) {
        if (words == FLAT_WORDS && angle.isQuick(pose.angle) && position.isQuick(pose.x) && position.isQuick(pose.y)) {
            int turn = angle.quickSteps(pose.angle);
            int teleports = (byte) TELEPORTS.get((Pose) pose);
            int x = position.quickSteps(pose.x);
            int y = position.quickSteps(pose.y);
            row[at] = turn;
            row[at + 1] = teleports;
            row[at + 2] = x;
            row[at + 3] = y;
        } else {
            capture(pose, row, at);
            layout.quantise(row, at, problems);
        }
    }

    /** The words are in the order of their fields' names. */
    void capture(PredictedPose pose, int[] raw, int at) {
        int next = at;
        raw[next++] = Float.floatToRawIntBits(pose.angle);
        if (words > FLAT_WORDS) {
            raw[next++] = Float.floatToRawIntBits(pose.qw);
            raw[next++] = Float.floatToRawIntBits(pose.qx);
            raw[next++] = Float.floatToRawIntBits(pose.qy);
            raw[next++] = Float.floatToRawIntBits(pose.qz);
            raw[at + words - 1] = Float.floatToRawIntBits(pose.z);
        }
        raw[next] = (byte) TELEPORTS.get((Pose) pose);
        raw[next + 1] = Float.floatToRawIntBits(pose.x);
        raw[next + 2] = Float.floatToRawIntBits(pose.y);
    }

    private static VarHandle findTeleports() {
        try {
            return MethodHandles.privateLookupIn(Pose.class, MethodHandles.lookup())
                    .findVarHandle(Pose.class, "teleports", byte.class);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Pose.teleports", e);
        }
    }
}
