package dev.presage.demo.tower;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;

/** Jumps, falls, and lands on blocks and platforms. */
@All({PredictedPose.class, Climber.class, TowerControls.class})
final class GravitySystem extends IteratingSystem {
    private static final float GRAVITY = 1400;
    private static final float JUMP_SPEED = 520;

    @Wire
    private Simulation simulation;

    @Wire
    private TowerLevel level;

    @Wire
    private PlatformSystem platforms;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Climber> climbers;

    @Wire
    private ComponentMapper<TowerControls> controls;

    @Override
    protected void process(int entity) {
        Pose feet = poses.get(entity);
        Climber climber = climbers.get(entity);
        if (controls.get(entity).jump && climber.grounded) {
            climber.velocityY = JUMP_SPEED;
            climber.grounded = false;
            simulation.effect(entity, TowerEffect.JUMP);
        }
        int platform = platforms.platformUnder(feet);
        float floor = level.floorUnder(feet);
        boolean overPlatform = platform >= 0 && poses.get(platform).y >= floor;
        floor = overPlatform ? poses.get(platform).y : floor;
        float highest = level.ceilingOver(feet) - climber.height();

        // The mean speed over the tick gives the same arc at every tick rate.
        feet.y += (climber.velocityY - GRAVITY * world.delta / 2) * world.delta;
        climber.velocityY -= GRAVITY * world.delta;
        if (feet.y > highest) {
            feet.y = highest;
            climber.velocityY = 0;
        }
        // A lift sinks faster than a fall begins, so its rider is kept on it.
        boolean keptOn = climber.grounded && overPlatform && climber.riding == platform;
        boolean landed = feet.y <= floor || keptOn;
        if (landed) {
            land(entity, floor);
        }
        climber.grounded = landed;
        climber.riding = landed && overPlatform ? platform : -1;
    }

    private void land(int entity, float floor) {
        Pose feet = poses.get(entity);
        Climber climber = climbers.get(entity);
        feet.y = floor;
        climber.velocityY = 0;
        if (!climber.grounded) {
            simulation.effect(entity, TowerEffect.LAND);
        }
        if (floor == 0) {
            climber.climbing = true;
        } else if (climber.climbing && floor == TowerLevel.TOP && level.island().isInColumnOf(feet)) {
            climber.climbing = false;
            climber.summits++;
            simulation.effect(entity, TowerEffect.SUMMIT);
        }
    }
}
