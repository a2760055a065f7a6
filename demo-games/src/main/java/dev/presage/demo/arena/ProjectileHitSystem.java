package dev.presage.demo.arena;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;

/** Tests the stretch that each projectile has just flown against the characters where they are now. */
@All({PredictedPose.class, Projectile.class})
final class ProjectileHitSystem extends IteratingSystem {
    private static final int DAMAGE = 20;
    private static final float REACH = Arena.RADIUS + Projectile.RADIUS;

    private final IntBag near = new IntBag();
    private final Shot shot = new Shot();

    @Wire
    private Simulation simulation;

    @Wire
    private Crowd crowd;

    @Wire
    private Referee referee;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Projectile> projectiles;

    @Override
    protected void process(int entity) {
        Player shooter = simulation.owner(entity);
        if (shooter == null) {
            return;
        }
        float step = projectiles.get(entity).lastStep;
        shot.start(poses.get(entity), step, step);
        crowd.charactersNear(poses.get(entity), step + REACH, near);
        for (int i = 0; i < near.size(); i++) {
            int other = near.get(i);
            if (other != shooter.entity() && referee.isTarget(other)) {
                shot.test(other, poses.get(other), REACH);
            }
        }
        if (shot.target() >= 0) {
            referee.hit(shooter, shot.target(), DAMAGE);
            world.delete(entity);
        }
    }
}
