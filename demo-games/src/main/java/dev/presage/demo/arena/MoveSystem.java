package dev.presage.demo.arena;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.demo.common.Angles;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;

/** Walks, aims and dashes. */
@All({ArenaControls.class, PredictedPose.class, Fighter.class, Health.class})
final class MoveSystem extends IteratingSystem {
    static final float DASH_SPEED = 800;
    static final float DASH_SECONDS = 0.16f;

    @Wire
    private Simulation simulation;

    @Wire
    private ArenaLevel level;

    @Wire
    private ComponentMapper<ArenaControls> controls;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Fighter> fighters;

    @Wire
    private ComponentMapper<Health> healths;

    @Override
    protected void process(int entity) {
        Fighter fighter = fighters.get(entity);
        fighter.dashCooldown = Math.max(0, fighter.dashCooldown - world.delta);
        if (!healths.get(entity).isAlive()) {
            fighter.dashing = false;
            return;
        }
        ArenaControls input = controls.get(entity);
        PredictedPose pose = poses.get(entity);
        pose.angle = input.aim;
        float tilt = Angles.length(input.moveX, input.moveY);
        if (input.dash && fighter.dashCooldown == 0) {
            fighter.dashCooldown = Arena.DASH_COOLDOWN_SECONDS;
            fighter.dashX = tilt > 0 ? input.moveX / tilt : Angles.cos(input.aim);
            fighter.dashY = tilt > 0 ? input.moveY / tilt : Angles.sin(input.aim);
            simulation.effect(entity, ArenaEffect.DASH);
        }
        fighter.dashing = fighter.dashCooldown > Arena.DASH_COOLDOWN_SECONDS - DASH_SECONDS;
        if (fighter.dashing) {
            level.slide(pose, fighter.dashX * DASH_SPEED * world.delta, fighter.dashY * DASH_SPEED * world.delta);
        } else if (tilt > 0) {
            float step = Arena.SPEED * world.delta / Math.max(1, tilt);
            level.slide(pose, input.moveX * step, input.moveY * step);
        }
    }
}
