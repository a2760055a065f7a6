package dev.presage.easing.internal;

import dev.presage.pose.Pose;
import dev.presage.pose.internal.Angles;

/** Arithmetic on poses. Results may be written over an argument. */
public final class PoseMath {
    private PoseMath() {}

    public static boolean isFinite(Pose pose) {
        return Double.isFinite((double) pose.x + pose.y + pose.z + pose.angle + pose.qx + pose.qy + pose.qz + pose.qw);
    }

    /** Moves and turns a pose as its carrier goes from one pose to another. */
    public static void carry(Pose pose, Pose from, Pose to, boolean threeDimensional) {
        double x = (double) pose.x - from.x;
        double y = (double) pose.y - from.y;
        double z = (double) pose.z - from.z;
        float turn = Angles.shortestTurn(from.angle, to.angle);
        pose.angle += turn;
        if (!threeDimensional) {
            double sine = StrictMath.sin(turn);
            double cosine = StrictMath.cos(turn);
            pose.set((float) (to.x + x * cosine - y * sine), (float) (to.y + x * sine + y * cosine));
            return;
        }
        float qx = pose.qx;
        float qy = pose.qy;
        float qz = pose.qz;
        float qw = pose.qw;
        // The pose's quaternion holds the carrier's turn for a moment.
        difference(from, to, pose);
        double crossX = 2 * (pose.qy * z - pose.qz * y);
        double crossY = 2 * (pose.qz * x - pose.qx * z);
        double crossZ = 2 * (pose.qx * y - pose.qy * x);
        pose.set(
                (float) (to.x + x + pose.qw * crossX + pose.qy * crossZ - pose.qz * crossY),
                (float) (to.y + y + pose.qw * crossY + pose.qz * crossX - pose.qx * crossZ),
                (float) (to.z + z + pose.qw * crossZ + pose.qx * crossY - pose.qy * crossX));
        multiply(pose, qx, qy, qz, qw, pose);
    }

    /** Writes the rotation {@code second} followed by {@code first}. */
    public static void multiply(Pose first, Pose second, Pose result) {
        multiply(first, second.qx, second.qy, second.qz, second.qw, result);
    }

    /** Writes the rotation that takes {@code from} to {@code to}. */
    public static void difference(Pose from, Pose to, Pose result) {
        multiply(to, -from.qx, -from.qy, -from.qz, from.qw, result);
    }

    private static void multiply(Pose a, double x, double y, double z, double w, Pose result) {
        double newX = a.qw * x + a.qx * w + a.qy * z - a.qz * y;
        double newY = a.qw * y - a.qx * z + a.qy * w + a.qz * x;
        double newZ = a.qw * z + a.qx * y - a.qy * x + a.qz * w;
        double newW = a.qw * w - a.qx * x - a.qy * y - a.qz * z;
        double length = Math.sqrt(newX * newX + newY * newY + newZ * newZ + newW * newW);
        result.qx = length > 0 ? (float) (newX / length) : 0;
        result.qy = length > 0 ? (float) (newY / length) : 0;
        result.qz = length > 0 ? (float) (newZ / length) : 0;
        result.qw = length > 0 ? (float) (newW / length) : 1;
    }
}
