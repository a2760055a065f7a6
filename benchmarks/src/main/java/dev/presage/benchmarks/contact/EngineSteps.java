package dev.presage.benchmarks.contact;

import com.artemis.BaseSystem;
import com.artemis.World;
import com.artemis.utils.IntBag;
import dev.presage.benchmarks.report.Meter;
import dev.presage.demo.kickoff.Field;
import dev.presage.demo.kickoff.Kickoff;
import dev.presage.demo.kickoff.Pitch;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.NetGame;
import dev.presage.physics.Collider;
import dev.presage.physics.Obstacle;
import dev.presage.physics.Physics;
import dev.presage.physics.PhysicsSystem;
import dev.presage.physics.RigidBody;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import java.util.HashMap;
import java.util.Map;
import org.dyn4j.dynamics.Body;
import org.dyn4j.dynamics.ContinuousDetectionMode;
import org.dyn4j.geometry.Convex;
import org.dyn4j.geometry.Geometry;
import org.dyn4j.geometry.MassType;

/** Copies a match's bodies, and times their steps with no netcode: in the physics module, and in plain dyn4j. */
final class EngineSteps implements AutoCloseable {
    private static final double METRES = 1.0 / Kickoff.UNITS_PER_METRE;

    /** A world holds one system of a class. */
    private abstract static class Stopwatch extends BaseSystem {
        long nanos;
        long bytes;

        @Override
        protected void processSystem() {
            bytes = Meter.allocatedBytes();
            nanos = System.nanoTime();
        }
    }

    private final Stopwatch before = new Stopwatch() {};
    private final Stopwatch after = new Stopwatch() {};
    private final org.dyn4j.world.World<Body> plain = new org.dyn4j.world.World<>();
    private final Map<Integer, Body> plainBodies = new HashMap<>();
    private final Map<Integer, Integer> copies = new HashMap<>();
    private final FakeMatch bare;
    private long moduleNanos;
    private long moduleBytes;
    private long plainNanos;

    EngineSteps() {
        bare = FakeMatch.of(Physics.ofUnitsPerMetre(Kickoff.UNITS_PER_METRE)
                        .withIterations(Kickoff.SOLVER_ITERATIONS)
                        .addTo(NetGame.named("bare").simulate(() -> before))
                        .simulate(() -> after)
                        .onSetup(world -> world.getSystem(PhysicsSystem.class).setLevel(Field.walls(Pitch.GRASS)))
                        .build())
                .start();
        plain.setGravity(0, 0);
        plain.getSettings().setVelocityConstraintSolverIterations(Kickoff.SOLVER_ITERATIONS);
        plain.getSettings().setAtRestDetectionEnabled(false);
        plain.getSettings().setContinuousDetectionMode(ContinuousDetectionMode.NONE);
        for (Obstacle wall : Field.walls(Pitch.GRASS)) {
            place(
                    addPlain(wall.collider(), new RigidBody()).setMass(MassType.INFINITE),
                    wall.x(),
                    wall.y(),
                    wall.angle());
        }
    }

    /** Takes the mean of several steps in a row, which find the caches as warm as those of a replay do. */
    void stepCopyOf(World match, int steps) {
        IntBag entities = Practice.entitiesWith(match, RigidBody.class);
        for (int i = 0; i < entities.size(); i++) {
            int entity = entities.get(i);
            copy(
                    entity,
                    match.getMapper(PredictedPose.class).get(entity),
                    match.getMapper(Collider.class).get(entity),
                    match.getMapper(RigidBody.class).get(entity));
        }
        moduleNanos = 0;
        moduleBytes = 0;
        for (int i = 0; i < steps; i++) {
            bare.runToTick(bare.tick() + 1);
            moduleNanos += (after.nanos - before.nanos) / steps;
            moduleBytes += (after.bytes - before.bytes) / steps;
        }
        long start = System.nanoTime();
        plain.step(steps);
        plainNanos = (System.nanoTime() - start) / steps;
    }

    long moduleNanos() {
        return moduleNanos;
    }

    long moduleBytes() {
        return moduleBytes;
    }

    long plainNanos() {
        return plainNanos;
    }

    @Override
    public void close() {
        bare.close();
    }

    private void copy(int entity, Pose pose, Collider collider, RigidBody body) {
        World world = bare.server();
        int copy = copies.computeIfAbsent(entity, key -> world.create());
        world.edit(copy).add(collider);
        world.getMapper(PredictedPose.class).create(copy).set(pose);
        RigidBody motion = world.getMapper(RigidBody.class).create(copy);
        motion.mass = body.mass;
        motion.linearDamping = body.linearDamping;
        motion.angularDamping = body.angularDamping;
        motion.fixedRotation = body.fixedRotation;
        motion.velocityX = body.velocityX;
        motion.velocityY = body.velocityY;
        motion.angularVelocity = body.angularVelocity;

        Body same = plainBodies.computeIfAbsent(entity, key -> addPlain(collider, body));
        place(same, pose.x, pose.y, pose.angle);
        same.setLinearVelocity(body.velocityX * METRES, body.velocityY * METRES);
        same.setAngularVelocity(body.angularVelocity);
    }

    private Body addPlain(Collider collider, RigidBody motion) {
        Convex shape = collider.shape == Collider.Shape.CIRCLE
                ? Geometry.createCircle(collider.width / 2 * METRES)
                : Geometry.createRectangle(collider.width * METRES, collider.height * METRES);
        Body body = new Body();
        body.addFixture(shape, motion.mass / shape.getArea(), collider.friction, collider.restitution);
        body.setMass(motion.fixedRotation ? MassType.FIXED_ANGULAR_VELOCITY : MassType.NORMAL);
        body.setLinearDamping(motion.linearDamping);
        body.setAngularDamping(motion.angularDamping);
        plain.addBody(body);
        return body;
    }

    private static void place(org.dyn4j.dynamics.PhysicsBody body, float x, float y, float angle) {
        body.getTransform().setTranslation(x * METRES, y * METRES);
        body.getTransform().setRotation(angle);
    }
}
