package dev.presage.pose.internal;

import dev.presage.pose.Pose;

/** Arithmetic on the angle and the quaternion of poses. Results may be written over an argument. */
public final class Rotations {
    private static final double TURN = 2 * Math.PI;
    private static final double NEARLY_PARALLEL = 0.9995;

    private Rotations() {}

    /** The signed turn, of at most π, from one angle to another. */
    public static float shortestTurn(float from, float to) {
        double difference = (double) to - from;
        return (float) (difference - TURN * Math.rint(difference / TURN));
    }

    /** Blends along the shortest arc. */
    public static void slerp(Pose from, Pose to, float share, Pose result) {
        double cosine = from.qx * to.qx + from.qy * to.qy + from.qz * to.qz + from.qw * to.qw;
        double fromWeight = 1 - share;
        double toWeight = share;
        if (Math.abs(cosine) < NEARLY_PARALLEL) {
            double arc = StrictMath.acos(Math.abs(cosine));
            fromWeight = StrictMath.sin(fromWeight * arc);
            toWeight = StrictMath.sin(toWeight * arc);
        }
        toWeight = cosine < 0 ? -toWeight : toWeight;
        setNormalised(
                result,
                from.qx * fromWeight + to.qx * toWeight,
                from.qy * fromWeight + to.qy * toWeight,
                from.qz * fromWeight + to.qz * toWeight,
                from.qw * fromWeight + to.qw * toWeight);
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
        setNormalised(
                result,
                a.qw * x + a.qx * w + a.qy * z - a.qz * y,
                a.qw * y - a.qx * z + a.qy * w + a.qz * x,
                a.qw * z + a.qx * y - a.qy * x + a.qz * w,
                a.qw * w - a.qx * x - a.qy * y - a.qz * z);
    }

    private static void setNormalised(Pose result, double x, double y, double z, double w) {
        double length = Math.sqrt(x * x + y * y + z * z + w * w);
        boolean degenerate = !(length > 0);
        result.qx = degenerate ? 0 : (float) (x / length);
        result.qy = degenerate ? 0 : (float) (y / length);
        result.qz = degenerate ? 0 : (float) (z / length);
        result.qw = degenerate ? 1 : (float) (w / length);
    }
}
