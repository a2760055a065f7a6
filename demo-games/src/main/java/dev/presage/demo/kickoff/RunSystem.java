package dev.presage.demo.kickoff;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.demo.common.Angles;
import dev.presage.game.Simulation;
import dev.presage.physics.Contact;
import dev.presage.physics.PhysicsSystem;
import dev.presage.physics.RigidBody;
import dev.presage.pose.PredictedPose;

/** Runs, dashes and shoves. It sets velocities, and physics does the moving. */
@All({PredictedPose.class, Athlete.class, RigidBody.class})
final class RunSystem extends IteratingSystem {
    private static final float ACCELERATION = 750;
    private static final float STAGGERING_ACCELERATION = 250;
    private static final float TURN_RATE = 14;
    private static final float DASH_SPEED = 600;
    private static final float DASH_SECONDS = 0.15f;
    private static final float SHOVE_IMPULSE = 120 * Athlete.MASS;
    private static final float STAGGER_SECONDS = 0.4f;

    @Wire
    private Simulation simulation;

    @Wire
    private PhysicsSystem physics;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Athlete> athletes;

    @Wire
    private ComponentMapper<RigidBody> bodies;

    @Wire
    private ComponentMapper<KickoffControls> controls;

    @Wire
    private ComponentMapper<Autopilot> autopilots;

    @Override
    protected void initialize() {
        physics.onContact(this::takeShove);
    }

    @Override
    protected void process(int entity) {
        Athlete athlete = athletes.get(entity);
        athlete.dashing = Math.max(0, athlete.dashing - world.delta);
        athlete.dashCooldown = Math.max(0, athlete.dashCooldown - world.delta);
        athlete.staggering = Math.max(0, athlete.staggering - world.delta);
        boolean ready = simulation.tick() >= athlete.readyTick;
        if (ready && controls.has(entity)) {
            KickoffControls input = controls.get(entity);
            if (input.dash && athlete.dashCooldown == 0) {
                dash(entity, input);
            }
            run(entity, input.moveX, input.moveY);
        } else if (ready && autopilots.has(entity)) {
            run(entity, autopilots.get(entity).moveX, autopilots.get(entity).moveY);
        } else {
            run(entity, 0, 0);
        }
    }

    private void run(int entity, float moveX, float moveY) {
        Athlete athlete = athletes.get(entity);
        if (athlete.dashing > 0) {
            return;
        }
        RigidBody body = bodies.get(entity);
        float speed = Athlete.SPEED / Math.max(1, Angles.length(moveX, moveY));
        float changeX = moveX * speed - body.velocityX;
        float changeY = moveY * speed - body.velocityY;
        float most = (athlete.staggering > 0 ? STAGGERING_ACCELERATION : ACCELERATION) * world.delta;
        float share = most / Math.max(most, Angles.length(changeX, changeY));
        body.velocityX += changeX * share;
        body.velocityY += changeY * share;
        if (moveX != 0 || moveY != 0) {
            PredictedPose pose = poses.get(entity);
            float turn = Angles.wrap(Angles.of(moveX, moveY) - pose.angle);
            float limit = TURN_RATE * world.delta;
            pose.angle = Angles.wrap(pose.angle + Math.max(-limit, Math.min(limit, turn)));
        }
    }

    private void dash(int entity, KickoffControls input) {
        PredictedPose pose = poses.get(entity);
        if (input.moveX != 0 || input.moveY != 0) {
            pose.angle = Angles.of(input.moveX, input.moveY);
        }
        bodies.get(entity).velocityX = DASH_SPEED * Angles.cos(pose.angle);
        bodies.get(entity).velocityY = DASH_SPEED * Angles.sin(pose.angle);
        athletes.get(entity).dashing = DASH_SECONDS;
        athletes.get(entity).dashCooldown = Athlete.DASH_COOLDOWN_SECONDS;
        simulation.effect(entity, KickoffEffect.DASH);
    }

    private void takeShove(int entity, Contact contact) {
        if (athletes.has(entity) && athletes.has(contact.other()) && athletes.get(contact.other()).dashing > 0) {
            bodies.get(entity).applyImpulse(SHOVE_IMPULSE * contact.normalX(), SHOVE_IMPULSE * contact.normalY());
            athletes.get(entity).staggering = STAGGER_SECONDS;
            simulation.effect(entity, KickoffEffect.SHOVED);
        }
    }
}
