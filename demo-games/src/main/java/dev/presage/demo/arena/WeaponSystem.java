package dev.presage.demo.arena;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;

/** Fires both weapons. What they hit is the server's business. */
@All({ArenaControls.class, PredictedPose.class, Fighter.class, Health.class})
final class WeaponSystem extends IteratingSystem {
    private static final float PROJECTILE_SECONDS = 0.8f;
    private static final float SCATTER_RADIANS = 0.03f;
    private static final float TRIPLE_SHOT_RADIANS = 0.2f;

    @Wire
    private Simulation simulation;

    @Wire
    private ComponentMapper<ArenaControls> controls;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Fighter> fighters;

    @Wire
    private ComponentMapper<Health> healths;

    @Wire
    private ComponentMapper<Projectile> projectiles;

    @Override
    protected void process(int entity) {
        Fighter fighter = fighters.get(entity);
        fighter.fireCooldown = countDown(fighter.fireCooldown);
        fighter.beamCooldown = countDown(fighter.beamCooldown);
        fighter.tripleShotSeconds = countDown(fighter.tripleShotSeconds);
        fighter.shieldSeconds = countDown(fighter.shieldSeconds);

        ArenaControls input = controls.get(entity);
        boolean alive = healths.get(entity).isAlive();
        if (alive && input.fire && fighter.fireCooldown == 0) {
            fighter.fireCooldown = Arena.FIRE_COOLDOWN_SECONDS;
            fighter.shieldSeconds = 0;
            launch(entity, 0);
            if (fighter.tripleShotSeconds > 0) {
                launch(entity, -TRIPLE_SHOT_RADIANS);
                launch(entity, TRIPLE_SHOT_RADIANS);
            }
            simulation.effect(entity, ArenaEffect.FIRE);
        }
        fighter.beamFired = alive && input.beam && fighter.beamCooldown == 0;
        if (fighter.beamFired) {
            fighter.beamCooldown = Arena.BEAM_COOLDOWN_SECONDS;
            fighter.shieldSeconds = 0;
            simulation.effect(entity, ArenaEffect.BEAM);
        }
        fighter.shielded = fighter.shieldSeconds > 0;
    }

    private void launch(int shooter, float turn) {
        float scatter = (2 * simulation.random(shooter).nextFloat() - 1) * SCATTER_RADIANS;
        int shot = simulation.spawn(shooter);
        poses.get(shot).angle += turn + scatter;
        projectiles.create(shot).secondsLeft = PROJECTILE_SECONDS;
    }

    private float countDown(float seconds) {
        return Math.max(0, seconds - world.delta);
    }
}
