package dev.presage.demo.arena;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.demo.common.Angles;
import dev.presage.pose.PredictedPose;

/** Flies projectiles until a wall or their time stops them. */
@All({PredictedPose.class, Projectile.class})
final class ProjectileSystem extends IteratingSystem {
    private static final float SPEED = 800;

    @Wire
    private ArenaLevel level;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Projectile> projectiles;

    @Override
    protected void process(int entity) {
        Projectile projectile = projectiles.get(entity);
        if (projectile.secondsLeft <= 0) {
            world.delete(entity);
            return;
        }
        PredictedPose pose = poses.get(entity);
        float directionX = Angles.cos(pose.angle);
        float directionY = Angles.sin(pose.angle);
        float fullStep = SPEED * world.delta;
        projectile.lastStep = level.clearDistance(pose.x, pose.y, directionX, directionY, fullStep, Projectile.RADIUS);
        pose.set(pose.x + directionX * projectile.lastStep, pose.y + directionY * projectile.lastStep);
        // It goes a tick later, so that its last stretch can still hit someone.
        projectile.secondsLeft = projectile.lastStep < fullStep ? 0 : projectile.secondsLeft - world.delta;
    }
}
