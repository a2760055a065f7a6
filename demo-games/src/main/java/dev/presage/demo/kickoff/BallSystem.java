package dev.presage.demo.kickoff;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.Simulation;
import dev.presage.physics.Contact;
import dev.presage.physics.PhysicsSystem;
import dev.presage.physics.RigidBody;
import dev.presage.pose.PredictedPose;

/** Notes who touches the ball, and rolls it down the slopes of the goals and the edges. */
@All({PredictedPose.class, Ball.class, RigidBody.class})
final class BallSystem extends IteratingSystem {
    private static final float SLOPE_ACCELERATION = 160;
    private static final float HARD_HIT_SPEED = 200;

    @Wire
    private Simulation simulation;

    @Wire
    private PhysicsSystem physics;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Ball> balls;

    @Wire
    private ComponentMapper<Athlete> athletes;

    @Wire
    private ComponentMapper<RigidBody> bodies;

    @Override
    protected void initialize() {
        physics.onContact(this::touch);
    }

    @Override
    protected void process(int entity) {
        PredictedPose pose = poses.get(entity);
        bodies.get(entity).velocityX += Field.downhillX(pose) * SLOPE_ACCELERATION * world.delta;
        bodies.get(entity).velocityY += Field.downhillY(pose) * SLOPE_ACCELERATION * world.delta;
    }

    private void touch(int entity, Contact contact) {
        if (!balls.has(entity)) {
            return;
        }
        boolean kicked = athletes.has(contact.other());
        if (kicked) {
            balls.get(entity).lastTouch = simulation.networkId(contact.other());
        }
        if (contact.speed() > HARD_HIT_SPEED) {
            simulation.effect(entity, kicked ? KickoffEffect.KICK : KickoffEffect.BOUNCE);
        }
    }
}
