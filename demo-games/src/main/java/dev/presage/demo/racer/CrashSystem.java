package dev.presage.demo.racer;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.demo.common.NeighbourGrid;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;

/** Bounces cars off each other. A client sees the others in the past, so this reaches it as a correction. */
@All({PredictedPose.class, Car.class})
final class CrashSystem extends IteratingSystem {
    private static final float BOUNCE = 0.5f;
    private static final float CELL_SIZE = 100;

    private final IntBag near = new IntBag();
    private NeighbourGrid earlierCars;

    @Wire
    private Track track;

    @Wire
    private ComponentMapper<PredictedPose> poses;

    @Wire
    private ComponentMapper<Car> cars;

    @Override
    protected void initialize() {
        earlierCars = new NeighbourGrid(Math.max(track.width(), track.height()), CELL_SIZE);
    }

    @Override
    protected void begin() {
        earlierCars.clear();
    }

    @Override
    protected void process(int entity) {
        Pose pose = poses.get(entity);
        earlierCars.near(pose.x, pose.y, 2 * Car.RADIUS, near);
        for (int i = 0; i < near.size(); i++) {
            collide(pose, cars.get(entity), poses.get(near.get(i)), cars.get(near.get(i)));
        }
        earlierCars.add(entity, pose);
    }

    private void collide(Pose a, Car first, Pose b, Car second) {
        float distance = a.distanceTo(b);
        float push = (2 * Car.RADIUS - distance) / 2;
        if (push <= 0) {
            return;
        }
        float normalX = distance > 0 ? (b.x - a.x) / distance : 0;
        float normalY = distance > 0 ? (b.y - a.y) / distance : 1;
        track.keepOutOfWalls(a.set(a.x - normalX * push, a.y - normalY * push));
        track.keepOutOfWalls(b.set(b.x + normalX * push, b.y + normalY * push));

        float closing = (first.velocityX - second.velocityX) * normalX + (first.velocityY - second.velocityY) * normalY;
        float impulse = Math.max(0, closing) * (1 + BOUNCE) / 2;
        first.velocityX -= normalX * impulse;
        first.velocityY -= normalY * impulse;
        second.velocityX += normalX * impulse;
        second.velocityY += normalY * impulse;
    }
}
