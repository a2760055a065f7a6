package dev.presage.demo.arena;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;

/** Pushes overlapping players apart. No client can predict this, so it reaches them as a correction. */
@All({PredictedPose.class, Fighter.class, Health.class})
final class ShoveSystem extends IteratingSystem {
    private final IntBag near = new IntBag();

    @Wire
    private ArenaLevel level;

    @Wire
    private Crowd crowd;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Fighter> fighters;

    @Wire
    private ComponentMapper<Health> healths;

    @Override
    protected void process(int entity) {
        crowd.playersNear(poses.get(entity), 2 * Arena.RADIUS, near);
        for (int i = 0; i < near.size(); i++) {
            int other = near.get(i);
            if (other > entity
                    && healths.get(entity).isAlive()
                    && healths.get(other).isAlive()) {
                separate(entity, other);
            }
        }
    }

    private void separate(int first, int second) {
        Pose a = poses.get(first);
        Pose b = poses.get(second);
        float distance = a.distanceTo(b);
        float push = (2 * Arena.RADIUS - distance) / 2;
        if (push <= 0) {
            return;
        }
        float dx = distance > 0 ? (b.x - a.x) / distance * push : push;
        float dy = distance > 0 ? (b.y - a.y) / distance * push : 0;
        if (!fighters.get(first).shielded) {
            level.slide(a, -dx, -dy);
        }
        if (!fighters.get(second).shielded) {
            level.slide(b, dx, dy);
        }
    }
}
