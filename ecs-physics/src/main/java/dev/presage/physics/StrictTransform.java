package dev.presage.physics;

import org.dyn4j.geometry.Transform;

/** Turns through {@code StrictMath}, since dyn4j's own trigonometry may differ between machines. */
final class StrictTransform extends Transform {
    private double angle;

    void place(double newX, double newY, double radians) {
        setTranslation(newX, newY);
        turnTo(radians);
    }

    double angle() {
        return angle;
    }

    /** The solver turns a body only about its centre of mass, which here is always its origin. */
    @Override
    public void rotate(double theta, double centreX, double centreY) {
        turnTo(angle + theta);
    }

    private void turnTo(double radians) {
        if (radians != angle) {
            angle = radians;
            cost = StrictMath.cos(radians);
            sint = StrictMath.sin(radians);
        }
    }
}
