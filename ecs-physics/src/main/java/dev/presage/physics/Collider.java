package dev.presage.physics;

import com.artemis.Component;
import dev.presage.schema.Replicated;
import java.util.Arrays;

/** A convex shape around an entity's pose, and its surface. Without a {@link RigidBody}, physics never moves it. */
public final class Collider extends Component {
    private static final int MAX_CORNERS = 8;

    /** The kinds of shape. */
    public enum Shape {
        CIRCLE,
        BOX,
        CAPSULE,
        POLYGON
    }

    /** Set it, with the size, through {@link #circle}, {@link #box}, {@link #capsule} or {@link #polygon}. */
    @Replicated
    public Shape shape = Shape.CIRCLE;

    /** The extent along the entity's own x axis, which for a circle is its diameter. A polygon does not use it. */
    @Replicated
    public float width;

    @Replicated
    public float height;

    @Replicated
    private int cornerCount;

    @Replicated
    private final float[] corners = new float[2 * MAX_CORNERS];

    /** From 0, which is ice. A contact has the geometric mean of its two surfaces. */
    @Replicated
    public float friction = 0.2f;

    /** The share of its speed that a bounce keeps. A contact has the greater of its two surfaces. */
    @Replicated
    public float restitution;

    /** A sensor has contacts and is found by queries, but stops nothing. */
    @Replicated
    public boolean sensor;

    /** Two colliders meet only if the category of each has a bit in the {@link #mask} of the other. */
    @Replicated
    public int category = 1;

    @Replicated
    public int mask = -1;

    public Collider circle(float radius) {
        return reshape(Shape.CIRCLE, 2 * radius, 2 * radius);
    }

    public Collider box(float width, float height) {
        return reshape(Shape.BOX, width, height);
    }

    /** A box whose two shorter sides are half circles. */
    public Collider capsule(float width, float height) {
        return reshape(Shape.CAPSULE, width, height);
    }

    /** A convex polygon of 3 to 8 corners, from the x and y of each corner in turn, going round either way. */
    public Collider polygon(float... points) {
        if (points.length % 2 != 0 || points.length < 6 || points.length > corners.length) {
            throw new IllegalArgumentException("A polygon was given " + points.length
                    + " numbers. Give an x and a y for each of 3 to " + MAX_CORNERS + " corners.");
        }
        reshape(Shape.POLYGON, 0, 0);
        cornerCount = points.length / 2;
        System.arraycopy(points, 0, corners, 0, points.length);
        return this;
    }

    /** A copy of a polygon's x and y in turn, relative to the pose. It is empty for any other shape. */
    public float[] corners() {
        return Arrays.copyOf(corners, 2 * cornerCount);
    }

    private Collider reshape(Shape kind, float newWidth, float newHeight) {
        shape = kind;
        width = newWidth;
        height = newHeight;
        cornerCount = 0;
        Arrays.fill(corners, 0);
        return this;
    }

    boolean hasShapeOf(Collider other) {
        return shape == other.shape
                && width == other.width
                && height == other.height
                && cornerCount == other.cornerCount
                && (shape != Shape.POLYGON || Arrays.equals(corners, other.corners));
    }

    void copyShapeOf(Collider other) {
        reshape(other.shape, other.width, other.height);
        cornerCount = other.cornerCount;
        System.arraycopy(other.corners, 0, corners, 0, corners.length);
    }
}
