package dev.presage.demo.arena;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.demo.common.Angles;
import dev.presage.demo.common.Box;
import dev.presage.demo.common.Npc;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import java.util.random.RandomGenerator;

/** Walks the server's characters round their routes at an even speed. Nothing stops them; they are there to shoot at. */
@All({PredictedPose.class, Patrol.class})
final class PatrolSystem extends IteratingSystem {
    private static final float CORNER_RADIUS = 60;
    private static final float CORNER_LENGTH = CORNER_RADIUS * Angles.HALF_TURN / 2;
    private static final float MIN_SPEED = 110;
    private static final float MAX_SPEED = 200;
    private static final int[] SIDE_X = {1, 0, -1, 0};
    private static final int[] SIDE_Y = {0, 1, 0, -1};

    @Wire
    private ArenaLevel level;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Patrol> patrols;

    @Wire
    private ComponentMapper<Npc> npcs;

    void populate(int count, RandomGenerator random) {
        for (int i = 0; i < count; i++) {
            float speed = random.nextFloat(MIN_SPEED, MAX_SPEED) * (random.nextBoolean() ? 1 : -1);
            add(level.randomRoute(random), speed, random.nextFloat());
        }
    }

    int add(Box route, float speed, float shareTravelled) {
        int entity = world.create();
        npcs.create(entity);
        Patrol patrol = patrols.create(entity);
        patrol.route = route;
        patrol.speed = speed;
        patrol.travelled = shareTravelled * lengthOf(route);
        place(poses.create(entity), patrol);
        return entity;
    }

    @Override
    protected void process(int entity) {
        Patrol patrol = patrols.get(entity);
        double length = lengthOf(patrol.route);
        patrol.travelled += patrol.speed * world.delta;
        patrol.travelled -= length * Math.floor(patrol.travelled / length);
        place(poses.get(entity), patrol);
    }

    private static float lengthOf(Box route) {
        return 2 * (route.width() + route.height()) + 4 * (CORNER_LENGTH - 2 * CORNER_RADIUS);
    }

    /** The pose is one corner radius outside a point that runs along a smaller rectangle and waits at its corners. */
    private static void place(Pose pose, Patrol patrol) {
        float x = patrol.route.minX() + CORNER_RADIUS;
        float y = patrol.route.minY() + CORNER_RADIUS;
        float heading = 0;
        float left = (float) patrol.travelled;
        for (int side = 0; side < 4 && left > 0; side++) {
            float straight = (side % 2 == 0 ? patrol.route.width() : patrol.route.height()) - 2 * CORNER_RADIUS;
            x += SIDE_X[side] * Math.min(left, straight);
            y += SIDE_Y[side] * Math.min(left, straight);
            heading += Math.max(0, Math.min(left - straight, CORNER_LENGTH)) / CORNER_RADIUS;
            left -= straight + CORNER_LENGTH;
        }
        pose.set(x + CORNER_RADIUS * Angles.sin(heading), y - CORNER_RADIUS * Angles.cos(heading));
        pose.angle = Angles.wrap(patrol.speed > 0 ? heading : heading + Angles.HALF_TURN);
    }
}
