package dev.presage.clientapp.view;

import dev.presage.pose.Pose;

/**
 * What a {@link GameView} draws on. The client implements this; games do not.
 *
 * <p>Choose a camera, then a colour, then draw. Flat shapes cover earlier ones, and text covers the shapes drawn under
 * the same camera. Solids hide each other by depth, so draw translucent ones last. What is out of sight costs little.
 */
public interface Canvas {
    /** The entity that the camera should follow, which has a {@code VisualPose}, or -1. */
    int followed();

    /** The window's width in points. On a high-DPI screen a point is several pixels. */
    float width();

    /** The window's height in points. */
    float height();

    /** Fills the window with a gradient between two colours, each as {@code 0xRRGGBB}. */
    void background(int top, int bottom);

    /** A 2D camera for flat shapes, centred on a place in the world: x runs to the right, and y up. */
    void lookDown(float x, float y, float unitsHigh);

    /** A perspective camera for solids, with y up. */
    void lookAt(Pose eye, Pose target);

    /** A camera for flat shapes that stay on the screen: units are points from the top left corner, with y down. */
    void screen();

    /** Sets the colour, as {@code 0xRRGGBB}, and the opacity, from 0 to 1, of what is drawn next. */
    Canvas color(int rgb, float opacity);

    /** A filled circle. */
    void circle(float x, float y, float radius);

    /** The outline of a circle. */
    void ring(float x, float y, float radius, float thickness);

    /** A circle that fades from its centre to its edge. */
    void glow(float x, float y, float radius);

    /** A rectangle with round corners, turned about its centre at {@code x, y} by an angle in radians. */
    void rectangle(float x, float y, float width, float height, float angle, float cornerRadius);

    /** A line with round ends. */
    void line(float fromX, float fromY, float toX, float toY, float thickness);

    /** A lit solid, centred on a pose and turned by its quaternion. */
    void box(Pose centre, float sizeX, float sizeY, float sizeZ);

    /** As {@link #box}, but round. */
    void ellipsoid(Pose centre, float sizeX, float sizeY, float sizeZ);

    /**
     * One line of text under any camera, upright and centred vertically on a place.
     *
     * @param z ignored unless the camera is {@link #lookAt}
     * @param points its size on the screen
     * @param align 0 to start at the place, 0.5 to be centred on it, 1 to end there
     */
    void text(float x, float y, float z, float points, float align, CharSequence text);

    /**
     * How wide {@link #text} draws a line, in points. The client measures it; the default is an estimate.
     *
     * @param points its size on the screen
     */
    default float measure(CharSequence text, float points) {
        return 0.6f * points * text.length();
    }
}
