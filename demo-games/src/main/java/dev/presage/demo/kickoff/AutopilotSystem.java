package dev.presage.demo.kickoff;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.demo.common.Angles;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import java.util.random.RandomGenerator;

/** Sends the server's athletes after the ball. It is simulation, so that clients foresee each turn that they take. */
@All({PredictedPose.class, Athlete.class, Autopilot.class})
final class AutopilotSystem extends IteratingSystem {
    private static final int DECISIONS_PER_SECOND = 5;
    private static final float PACE = 0.8f;
    private static final float SLOPPINESS = 0.25f;

    @Wire
    private Simulation simulation;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Autopilot> autopilots;

    private Tactics tactics;

    @Override
    protected void initialize() {
        tactics = new Tactics(world, poses::get);
    }

    @Override
    protected boolean checkProcessing() {
        return simulation.tick() % (simulation.settings().tickRate() / DECISIONS_PER_SECOND) == 0;
    }

    @Override
    protected void process(int entity) {
        RandomGenerator random = simulation.random(entity);
        float heading = tactics.heading(entity, poses.get(entity), random) + random.nextFloat(-SLOPPINESS, SLOPPINESS);
        autopilots.get(entity).moveX = PACE * Angles.cos(heading);
        autopilots.get(entity).moveY = PACE * Angles.sin(heading);
    }
}
