package dev.presage.demo.common;

/** Trigonometry that gives the same bits on every machine, as prediction needs. */
public final class Angles {
    public static final float HALF_TURN = (float) Math.PI;

    private Angles() {}

    public static float cos(float radians) {
        return (float) StrictMath.cos(radians);
    }

    public static float sin(float radians) {
        return (float) StrictMath.sin(radians);
    }

    /** The direction of a vector, from -π to π. */
    public static float of(float x, float y) {
        return (float) StrictMath.atan2(y, x);
    }

    /** The same direction, from -π to π. */
    public static float wrap(float radians) {
        return radians - 2 * HALF_TURN * Math.round(radians / (2 * HALF_TURN));
    }

    public static float length(float x, float y) {
        return (float) Math.sqrt(x * x + y * y);
    }
}
