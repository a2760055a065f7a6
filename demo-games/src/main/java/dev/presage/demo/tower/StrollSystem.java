package dev.presage.demo.tower;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.demo.common.Angles;
import dev.presage.demo.common.Npc;
import dev.presage.demo.common.Options;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Steers the server's characters round the tower, through the same controls that a player has. */
@All({PredictedPose.class, Stroll.class, TowerControls.class})
final class StrollSystem extends IteratingSystem {
    private static final int DEFAULT_NPCS = 6;
    private static final int MAX_NPCS = 10_000;
    private static final float MIN_RADIUS = 330;
    private static final float MAX_RADIUS = 520;
    private static final float HOPS_PER_SECOND = 0.2f;

    @Wire
    private Simulation simulation;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Stroll> strolls;

    @Wire
    private ComponentMapper<TowerControls> controls;

    void populate() {
        RandomGenerator random = new SplittableRandom(simulation.settings().seed());
        int count = Options.within(simulation.settings(), Options.NPCS, DEFAULT_NPCS, 0, MAX_NPCS);
        for (int i = 0; i < count; i++) {
            int entity = world.create();
            world.edit(entity).add(new Npc()).add(new Climber()).add(new TowerControls());
            Stroll stroll = strolls.create(entity);
            stroll.radius = random.nextFloat(MIN_RADIUS, MAX_RADIUS);
            stroll.pace = random.nextFloat(0.5f, 0.9f) * (random.nextBoolean() ? 1 : -1);
            float angle = random.nextFloat(2 * Angles.HALF_TURN);
            poses.create(entity).set(stroll.radius * Angles.cos(angle), 0, stroll.radius * Angles.sin(angle));
        }
    }

    @Override
    protected void process(int entity) {
        Pose feet = poses.get(entity);
        Stroll stroll = strolls.get(entity);
        float distance = Angles.length(feet.x, feet.z);
        float outward = (stroll.radius - distance) / WalkSystem.SPEED;
        TowerControls input = controls.get(entity);
        input.moveX = (feet.x * outward - feet.z * stroll.pace) / distance;
        input.moveZ = (feet.z * outward + feet.x * stroll.pace) / distance;
        input.jump = simulation.random(entity).nextFloat() < HOPS_PER_SECOND * world.delta;
    }
}
