package dev.presage.physics;

import java.util.ArrayList;
import java.util.List;
import org.dyn4j.collision.BasicCollisionItem;
import org.dyn4j.collision.BasicCollisionPair;
import org.dyn4j.dynamics.BodyFixture;
import org.dyn4j.dynamics.Settings;
import org.dyn4j.dynamics.TimeStep;
import org.dyn4j.dynamics.contact.ContactConstraint;
import org.dyn4j.dynamics.contact.ContactUpdateHandler;
import org.dyn4j.dynamics.contact.SequentialImpulses;
import org.dyn4j.geometry.Vector2;
import org.dyn4j.world.ValueMixer;

/**
 * Steps bodies with dyn4j's solver but without its {@code World}, which remembers contacts, impulses and sleep where no
 * rollback reaches. The passes are fixed in number, so a body's result depends only on what it touches.
 */
final class Solver {
    private static final int POSITION_ITERATIONS = 6;
    /** The share of an overlap that one pass removes. */
    private static final double POSITION_CORRECTION = 0.4;

    /**
     * Starting from no impulses, the solver leaves a little of each step's gravity in a stack, which would slowly walk
     * over. So a body that touches another stops if it has less than this share.
     */
    private static final double CREEP_SHARE = 0.03;

    private static final ContactUpdateHandler SURFACES = new Surfaces();

    private final CollisionDetector detector;
    private final ContactTracker tracker;
    private final int velocityIterations;
    private final Vector2 gravity;
    private final Settings settings = new Settings();
    private final SequentialImpulses<EngineBody> impulses = new SequentialImpulses<>();
    private final List<ContactConstraint<EngineBody>> constraints = new ArrayList<>();

    Solver(Physics physics, Level level, ContactTracker tracker) {
        this.tracker = tracker;
        detector = new CollisionDetector(level);
        velocityIterations = physics.iterations;
        gravity = new Vector2(physics.gravityX / physics.unitsPerMetre, physics.gravityY / physics.unitsPerMetre);
        settings.setBaumgarte(POSITION_CORRECTION);
        // dyn4j would silently slow a fast body down.
        settings.setMaximumTranslation(Float.MAX_VALUE);
        settings.setMaximumRotation(Float.MAX_VALUE);
    }

    void step(List<EngineBody> bodies, TimeStep step) {
        findConstraints(bodies);
        for (EngineBody body : bodies) {
            body.integrateVelocity(gravity, step, settings);
        }
        impulses.initialize(constraints, step, settings);
        for (int i = 0; i < velocityIterations; i++) {
            impulses.solveVelocityContraints(constraints, step, settings);
        }
        double creep = CREEP_SHARE * gravity.getMagnitude() * step.getDeltaTime();
        for (ContactConstraint<EngineBody> constraint : constraints) {
            constraint.getBody1().stopIfSlowerThan(creep);
            constraint.getBody2().stopIfSlowerThan(creep);
        }
        for (EngineBody body : bodies) {
            body.integratePosition(step, settings);
        }
        // Looking again parts the bodies that have just met, before anyone draws them inside each other.
        findConstraints(bodies);
        for (int i = 0; i < POSITION_ITERATIONS; i++) {
            impulses.solvePositionContraints(constraints, step, settings);
        }
    }

    private void findConstraints(List<EngineBody> bodies) {
        constraints.clear();
        for (Collision collision : detector.detect(bodies)) {
            tracker.note(collision);
            if (collision.isSolid()) {
                ContactConstraint<EngineBody> constraint = new ContactConstraint<>(new BasicCollisionPair<>(
                        new BasicCollisionItem<>(
                                collision.first(), collision.first().fixture()),
                        new BasicCollisionItem<>(
                                collision.second(), collision.second().fixture())));
                constraint.update(collision.manifold(), settings, SURFACES);
                constraints.add(constraint);
            }
        }
    }

    private static final class Surfaces implements ContactUpdateHandler {
        @Override
        public double getFriction(BodyFixture first, BodyFixture second) {
            return ValueMixer.DEFAULT_MIXER.mixFriction(first.getFriction(), second.getFriction());
        }

        @Override
        public double getRestitution(BodyFixture first, BodyFixture second) {
            return ValueMixer.DEFAULT_MIXER.mixRestitution(first.getRestitution(), second.getRestitution());
        }

        @Override
        public double getRestitutionVelocity(BodyFixture first, BodyFixture second) {
            return BodyFixture.DEFAULT_RESTITUTION_VELOCITY;
        }

        @Override
        public void begin(org.dyn4j.dynamics.contact.Contact contact) {}

        @Override
        public void persist(org.dyn4j.dynamics.contact.Contact before, org.dyn4j.dynamics.contact.Contact after) {}

        @Override
        public void end(org.dyn4j.dynamics.contact.Contact contact) {}
    }
}
