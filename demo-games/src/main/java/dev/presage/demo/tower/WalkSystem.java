package dev.presage.demo.tower;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.demo.common.Angles;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;

/** Crouches, walks and turns every climber, whoever steers it, and carries it along with its platform. */
@All({PredictedPose.class, Climber.class, TowerControls.class})
final class WalkSystem extends IteratingSystem {
    static final float SPEED = 220;
    static final float CROUCHING_SPEED = 110;

    private static final float TURN_RADIANS_PER_SECOND = 12;
    private static final float FULL_LEAN_RADIANS = 0.2f;
    private static final float LEAN_RADIANS_PER_SECOND = 1.5f;

    @Wire
    private TowerLevel level;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Climber> climbers;

    @Wire
    private ComponentMapper<TowerControls> controls;

    @Wire
    private ComponentMapper<Platform> platforms;

    @Override
    protected void process(int entity) {
        Pose feet = poses.get(entity);
        Climber climber = climbers.get(entity);
        TowerControls input = controls.get(entity);
        climber.crouching = input.crouch || level.ceilingOver(feet) < feet.y + Climber.STANDING_HEIGHT;
        if (climber.riding >= 0) {
            level.slide(feet, climber.height(), 0, platforms.get(climber.riding).stepZ);
        }
        float tilt = Angles.length(input.moveX, input.moveZ);
        if (tilt > 0) {
            float step = (climber.crouching ? CROUCHING_SPEED : SPEED) * world.delta / Math.max(1, tilt);
            level.slide(feet, climber.height(), input.moveX * step, input.moveZ * step);
            float turn = Angles.wrap(Angles.of(input.moveZ, input.moveX) - feet.angle);
            feet.angle = Angles.wrap(feet.angle + limit(turn, TURN_RADIANS_PER_SECOND));
        }
        climber.leanRadians +=
                limit(Math.min(1, tilt) * FULL_LEAN_RADIANS - climber.leanRadians, LEAN_RADIANS_PER_SECOND);
        orient(feet, climber.leanRadians);
    }

    private float limit(float change, float perSecond) {
        return Math.max(-perSecond * world.delta, Math.min(perSecond * world.delta, change));
    }

    /** A lean about x, followed by the heading about y. */
    private static void orient(Pose pose, float lean) {
        float headingSin = Angles.sin(pose.angle / 2);
        float headingCos = Angles.cos(pose.angle / 2);
        float leanSin = Angles.sin(lean / 2);
        float leanCos = Angles.cos(lean / 2);
        pose.qx = headingCos * leanSin;
        pose.qy = headingSin * leanCos;
        pose.qz = -headingSin * leanSin;
        pose.qw = headingCos * leanCos;
    }
}
