package dev.presage.demo.racer;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.demo.common.Angles;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;

/** Accelerates, steers and slides every car, whoever drives it, and bounces it off walls and the gate. */
@All({PredictedPose.class, Car.class, RacerControls.class})
final class DriveSystem extends IteratingSystem {
    private static final float PULL_PER_SECOND = 1.4f;
    private static final float REVERSE_SHARE = 0.45f;
    private static final float TURN_RADIANS_PER_SECOND = 2.8f;
    private static final float FULL_STEERING_SPEED = 140;
    private static final float HANDBRAKE_GRIP = 0.2f;
    private static final float HANDBRAKE_TURN = 1.4f;
    private static final float SKID_SPEED = 110;
    private static final float BOUNCE = 0.35f;
    private static final float BUMP_SPEED = 80;

    @Wire
    private Simulation simulation;

    @Wire
    private Track track;

    @Wire
    private GateSystem gate;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Car> cars;

    @Wire
    private ComponentMapper<RacerControls> controls;

    @Override
    protected void process(int entity) {
        Pose pose = poses.get(entity);
        Car car = cars.get(entity);
        accelerate(pose, car, controls.get(entity));
        int steps = 1 + (int) (Angles.length(car.velocityX, car.velocityY) * world.delta / Car.RADIUS);
        for (int i = 0; i < steps; i++) {
            if (move(pose, car, world.delta / steps) > BUMP_SPEED) {
                simulation.effect(entity, RacerEffect.BUMP);
            }
        }
    }

    private void accelerate(Pose pose, Car car, RacerControls input) {
        Surface surface = track.surfaceAt(pose.x, pose.y);
        float cos = Angles.cos(pose.angle);
        float sin = Angles.sin(pose.angle);
        float forward = car.velocityX * cos + car.velocityY * sin;
        float sideways = car.velocityY * cos - car.velocityX * sin;

        float throttle = input.handbrake ? 0 : input.throttle;
        float wanted = throttle * surface.topSpeed * (throttle < 0 ? REVERSE_SHARE : 1);
        forward += (wanted - forward) * PULL_PER_SECOND * world.delta;
        sideways /= 1 + surface.grip * (input.handbrake ? HANDBRAKE_GRIP : 1) * world.delta;
        // A car that would creep for ever stops, and then costs no bandwidth.
        boolean parked = throttle == 0 && Angles.length(forward, sideways) < 2;
        car.velocityX = parked ? 0 : forward * cos - sideways * sin;
        car.velocityY = parked ? 0 : forward * sin + sideways * cos;
        car.skidding = Math.abs(sideways) > SKID_SPEED;

        float bite = Math.max(-1, Math.min(1, forward / FULL_STEERING_SPEED)) * (input.handbrake ? HANDBRAKE_TURN : 1);
        pose.angle = Angles.wrap(pose.angle + input.steer * bite * TURN_RADIANS_PER_SECOND * world.delta);
    }

    /** Returns the speed at which the car hit something, or zero. */
    private float move(Pose pose, Car car, float seconds) {
        float freeX = pose.x + car.velocityX * seconds;
        float freeY = pose.y + car.velocityY * seconds;
        gate.keepOut(pose.set(freeX, freeY));
        track.keepOutOfWalls(pose);
        float push = Angles.length(pose.x - freeX, pose.y - freeY);
        if (push == 0) {
            return 0;
        }
        float normalX = (pose.x - freeX) / push;
        float normalY = (pose.y - freeY) / push;
        float impact = Math.max(0, -(car.velocityX * normalX + car.velocityY * normalY));
        car.velocityX += normalX * impact * (1 + BOUNCE);
        car.velocityY += normalY * impact * (1 + BOUNCE);
        return impact;
    }
}
