package dev.presage.demo.racer;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;

/** Counts a lap when a car has passed every checkpoint in order. */
@All({PredictedPose.class, Laps.class})
final class LapSystem extends IteratingSystem {
    @Wire
    private Simulation simulation;

    @Wire
    private Track track;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Laps> progress;

    @Override
    protected void process(int entity) {
        Laps laps = progress.get(entity);
        Pose pose = poses.get(entity);
        if (!track.checkpoints().get(laps.nextCheckpoint).contains(pose.x, pose.y)) {
            return;
        }
        if (laps.nextCheckpoint == 0) {
            if (laps.startTick > 0) {
                laps.completed++;
                laps.lastSeconds = (simulation.tick() - laps.startTick) * world.delta;
                laps.bestSeconds =
                        laps.completed == 1 ? laps.lastSeconds : Math.min(laps.bestSeconds, laps.lastSeconds);
                simulation.effect(entity, RacerEffect.LAP);
            }
            laps.startTick = simulation.tick();
        }
        laps.nextCheckpoint = (laps.nextCheckpoint + 1) % track.checkpoints().size();
    }
}
