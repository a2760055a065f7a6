package dev.presage.physics;

import dev.presage.pose.Pose;
import java.util.Comparator;
import java.util.Objects;
import org.dyn4j.dynamics.Body;
import org.dyn4j.dynamics.BodyFixture;
import org.dyn4j.geometry.AABB;
import org.dyn4j.geometry.Convex;
import org.dyn4j.geometry.Mass;
import org.dyn4j.geometry.Vector2;
import org.jspecify.annotations.Nullable;

/**
 * An entity as dyn4j sees it, in metres. Loading overwrites all of its state, so it carries nothing from one tick to the
 * next but a shape and a mass that it would otherwise compute again.
 */
final class EngineBody extends Body {
    static final Comparator<EngineBody> BY_KEY = Comparator.comparingInt(body -> body.key);

    private static final Mass IMMOVABLE = new Mass();
    /** In metres or radians a second. Damping never reaches zero by itself, and a body at rest costs no bytes. */
    private static final double RESTING_SPEED = 1e-4;

    final int entity;
    final AABB bounds = new AABB(0, 0, 0, 0);
    /** The same on the server and on every client. */
    int key;

    boolean reportsContacts;

    private final double unitsPerMetre;
    private final StrictTransform placement = new StrictTransform();
    private final Collider builtShape = new Collider();
    private @Nullable BodyFixture fixture;
    private double inertiaPerMass;
    private int category;
    private int mask;

    EngineBody(int entity, double unitsPerMetre) {
        this.entity = entity;
        this.unitsPerMetre = unitsPerMetre;
    }

    void place(float x, float y, float angle) {
        if (!Float.isFinite(x + y + angle)) {
            throw new IllegalArgumentException("A body or a query is at (" + x + ", " + y + ") with the angle " + angle
                    + ". Look for a division by zero in what placed it.");
        }
        placement.place(x / unitsPerMetre, y / unitsPerMetre, angle);
    }

    void loadCollider(@Nullable Collider collider) {
        if (collider == null) {
            fixture = null;
            inertiaPerMass = 0;
            return;
        }
        if (fixture == null || !builtShape.hasShapeOf(collider)) {
            fixture = new BodyFixture(Shapes.of(collider, unitsPerMetre));
            builtShape.copyShapeOf(collider);
            Mass uniform = fixture.createMass();
            inertiaPerMass = uniform.getInertia() / uniform.getMass();
        }
        fixture.setFriction(requireNotNegative("Collider.friction", collider.friction));
        fixture.setRestitution(requireNotNegative("Collider.restitution", collider.restitution));
        fixture.setSensor(collider.sensor);
        category = collider.category;
        mask = collider.mask;
    }

    /** Call after {@link #loadCollider}, since the shape decides the inertia. */
    void loadMotion(@Nullable RigidBody body) {
        if (body == null) {
            mass = IMMOVABLE;
            linearVelocity.zero();
            angularVelocity = 0;
            return;
        }
        if (!Float.isFinite(body.velocityX + body.velocityY + body.angularVelocity + body.gravityScale)) {
            throw new IllegalArgumentException("A RigidBody has the velocity (" + body.velocityX + ", " + body.velocityY
                    + "), the angularVelocity " + body.angularVelocity + " and the gravityScale " + body.gravityScale
                    + ". Look for a division by zero in what set them.");
        }
        double wanted = requireNotNegative("RigidBody.mass", body.mass);
        double inertia = body.fixedRotation ? 0 : wanted * inertiaPerMass;
        if (mass.getMass() != wanted || mass.getInertia() != inertia) {
            mass = new Mass(new Vector2(), wanted, inertia);
        }
        linearVelocity.set(body.velocityX / unitsPerMetre, body.velocityY / unitsPerMetre);
        angularVelocity = body.angularVelocity;
        linearDamping = requireNotNegative("RigidBody.linearDamping", body.linearDamping);
        angularDamping = requireNotNegative("RigidBody.angularDamping", body.angularDamping);
        gravityScale = body.gravityScale;
    }

    void store(Pose pose, RigidBody body) {
        pose.x = toUnits(placement.getTranslationX());
        pose.y = toUnits(placement.getTranslationY());
        if (placement.angle() != pose.angle) {
            pose.angle = toFloat(StrictMath.IEEEremainder(placement.angle(), 2 * Math.PI));
        }
        if (isDynamic()) {
            boolean resting = linearVelocity.getMagnitudeSquared() < RESTING_SPEED * RESTING_SPEED;
            body.velocityX = resting ? 0 : toUnits(linearVelocity.x);
            body.velocityY = resting ? 0 : toUnits(linearVelocity.y);
            body.angularVelocity = Math.abs(angularVelocity) < RESTING_SPEED ? 0 : toFloat(angularVelocity);
        }
    }

    /** Stops the body if no part of it is as fast as this, weighted by how much it feels gravity. */
    void stopIfSlowerThan(double speed) {
        double fastest = linearVelocity.getMagnitude() + Math.abs(angularVelocity) * shape().getRadius();
        if (isDynamic() && fastest < speed * Math.abs(gravityScale)) {
            linearVelocity.zero();
            angularVelocity = 0;
        }
    }

    float toUnits(double metres) {
        return toFloat(metres * unitsPerMetre);
    }

    /** The sign of a zero can depend on who else touched the same wall, so it is dropped. */
    static float toFloat(double value) {
        return (float) value + 0f;
    }

    boolean hasCollider() {
        return fixture != null;
    }

    BodyFixture fixture() {
        return Objects.requireNonNull(fixture);
    }

    Convex shape() {
        return fixture().getShape();
    }

    void updateBounds() {
        shape().computeAABB(placement, bounds);
    }

    /** Whether a contact between the two would have any result. */
    boolean interactsWith(EngineBody other) {
        return (category & other.mask) != 0
                && (other.category & mask) != 0
                && (isDynamic() || other.isDynamic() || reportsContacts || other.reportsContacts);
    }

    // Body's own transform is final, so these four lead the solver to the strict one.

    @Override
    public StrictTransform getTransform() {
        return placement;
    }

    @Override
    public Vector2 getLocalPoint(Vector2 worldPoint) {
        return placement.getInverseTransformed(worldPoint);
    }

    @Override
    public void translate(double x, double y) {
        placement.translate(x, y);
    }

    @Override
    public void rotateAboutCenter(double theta) {
        placement.rotate(theta, 0, 0);
    }

    Vector2 velocityAt(Vector2 point) {
        return placement.getTranslation().to(point).cross(angularVelocity).add(linearVelocity);
    }

    private static double requireNotNegative(String field, float value) {
        if (!(value >= 0 && Float.isFinite(value))) {
            throw new IllegalArgumentException(field + " is " + value + ". Give it a finite number, 0 or more.");
        }
        return value;
    }
}
