package dev.presage.demo.tower;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.AlwaysRelevant;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;

/** Moves the platforms by the tick. They are predicted with their riders, so the two never part on screen. */
@All({PredictedPose.class, Platform.class})
final class PlatformSystem extends IteratingSystem {
    static final int CYCLE_SECONDS = 8;
    static final float LIFT_X = 160;
    static final float FERRY_X = 50;
    static final float FERRY_NEAR_Z = 150;
    static final float FERRY_FAR_Z = 450;

    private static final float LIFT_HALF_SIZE = 60;
    private static final float FERRY_HALF_SIZE = 50;

    @Wire
    private Simulation simulation;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Platform> platforms;

    void build() {
        add(Platform.Route.LIFT, LIFT_HALF_SIZE);
        add(Platform.Route.FERRY, FERRY_HALF_SIZE);
    }

    /** A platform that a climber is over, and that was not above its feet when the tick began; else -1. */
    int platformUnder(Pose feet) {
        IntBag all = getEntityIds();
        for (int i = 0; i < all.size(); i++) {
            Pose top = poses.get(all.get(i));
            Platform platform = platforms.get(all.get(i));
            if (Math.abs(feet.x - top.x) < platform.halfWidth + Climber.RADIUS
                    && Math.abs(feet.z - top.z) < platform.halfDepth + Climber.RADIUS
                    && top.y - Math.max(0, platform.stepY) <= feet.y + TowerLevel.STEP_HEIGHT) {
                return all.get(i);
            }
        }
        return -1;
    }

    @Override
    protected void process(int entity) {
        Pose pose = poses.get(entity);
        Platform platform = platforms.get(entity);
        float y = pose.y;
        float z = pose.z;
        place(pose, platform.route);
        platform.stepY = pose.y - y;
        platform.stepZ = pose.z - z;
    }

    private void add(Platform.Route route, float halfSize) {
        int entity = world.create();
        Platform platform = platforms.create(entity);
        platform.route = route;
        platform.halfWidth = halfSize;
        platform.halfDepth = halfSize;
        place(poses.create(entity), route);
        world.edit(entity).add(new AlwaysPredicted()).add(new AlwaysRelevant());
    }

    /** Each waits at both ends, and eases from one to the other. */
    private void place(Pose pose, Platform.Route route) {
        int cycleTicks = CYCLE_SECONDS * simulation.settings().tickRate();
        float phase = (float) (simulation.tick() % cycleTicks) / cycleTicks;
        float ramp = Math.max(0, Math.min(1, 1.25f - 3 * Math.abs(phase - 0.5f)));
        float share = ramp * ramp * (3 - 2 * ramp);
        switch (route) {
            case LIFT -> pose.set(LIFT_X, TowerLevel.TOP * share, 0);
            case FERRY -> pose.set(FERRY_X, TowerLevel.TOP, FERRY_NEAR_Z + (FERRY_FAR_Z - FERRY_NEAR_Z) * share);
        }
    }
}
