package puck.common;

/** The size of things, in units. */
public final class Rink {
    public static final float HALF_WIDTH = 380;
    public static final float HALF_HEIGHT = 230;
    public static final float PUCK_RADIUS = 18;

    private Rink() {}
}
