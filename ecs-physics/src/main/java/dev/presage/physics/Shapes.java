package dev.presage.physics;

import org.dyn4j.geometry.Capsule;
import org.dyn4j.geometry.Circle;
import org.dyn4j.geometry.Convex;
import org.dyn4j.geometry.Geometry;
import org.dyn4j.geometry.Polygon;
import org.dyn4j.geometry.Rectangle;
import org.dyn4j.geometry.Vector2;

/** Makes dyn4j's shape, in metres, for a collider. */
final class Shapes {
    private Shapes() {}

    static Convex of(Collider collider, double unitsPerMetre) {
        double width = collider.width / unitsPerMetre;
        double height = collider.height / unitsPerMetre;
        if (collider.shape != Collider.Shape.POLYGON && !(width > 0 && height > 0 && Double.isFinite(width + height))) {
            throw new IllegalArgumentException("A Collider is " + collider.width + " by " + collider.height
                    + ". Give it a size above 0 with circle, box, capsule or polygon.");
        }
        return switch (collider.shape) {
            case CIRCLE -> new Circle(width / 2);
            case BOX -> new Rectangle(width, height);
            case CAPSULE -> width == height ? new Circle(width / 2) : new Capsule(width, height);
            case POLYGON -> polygon(collider, unitsPerMetre);
        };
    }

    private static Polygon polygon(Collider collider, double unitsPerMetre) {
        float[] points = collider.corners();
        Vector2[] corners = new Vector2[points.length / 2];
        for (int i = 0; i < corners.length; i++) {
            corners[i] = new Vector2(points[2 * i] / unitsPerMetre, points[2 * i + 1] / unitsPerMetre);
        }
        try {
            if (Geometry.getWinding(corners) < 0) {
                Geometry.reverseWinding(corners);
            }
            return new Polygon(corners);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "A Collider's polygon is not convex, or repeats a corner. Split it into convex parts.", e);
        }
    }
}
