package dev.presage.demo.arena;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;

/** Sends whoever steps on a teleporter to its other end. */
@All({PredictedPose.class, Fighter.class})
final class TeleporterSystem extends IteratingSystem {
    @Wire
    private Simulation simulation;

    @Wire
    private ArenaLevel level;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Fighter> fighters;

    @Override
    protected void process(int entity) {
        Fighter fighter = fighters.get(entity);
        ArenaLevel.Teleporter pad = level.teleporterUnder(poses.get(entity));
        if (pad != null && !fighter.onTeleporter) {
            poses.get(entity).teleport(pad.toX(), pad.toY());
            simulation.effect(entity, ArenaEffect.TELEPORT);
        }
        fighter.onTeleporter = pad != null;
    }
}
