package dev.presage.pose.internal;

/** Arithmetic on angles in radians. */
public final class Angles {
    private static final double TURN = 2 * Math.PI;

    private Angles() {}

    /** The signed turn, of at most π, from one angle to another. */
    public static float shortestTurn(float from, float to) {
        double difference = (double) to - from;
        return (float) (difference - TURN * Math.rint(difference / TURN));
    }
}
