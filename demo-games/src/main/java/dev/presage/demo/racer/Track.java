package dev.presage.demo.racer;

import com.artemis.BaseSystem;
import dev.presage.demo.common.Box;
import dev.presage.pose.Pose;
import java.util.List;

/** The circuit, which is driven anticlockwise with y up. Every match has the same one. */
public final class Track extends BaseSystem {
    /** A stretch of one surface. */
    public record Patch(Box box, Surface surface) {}

    private static final float WIDTH = 2400;
    private static final float HEIGHT = 1500;
    private static final float FENCE = 60;

    private static final List<Box> WALLS = List.of(
            new Box(480, 480, 1920, 1020),
            new Box(-FENCE, -FENCE, WIDTH + FENCE, 0),
            new Box(-FENCE, HEIGHT, WIDTH + FENCE, HEIGHT + FENCE),
            new Box(-FENCE, 0, 0, HEIGHT),
            new Box(WIDTH, 0, WIDTH + FENCE, HEIGHT));

    private static final List<Patch> PATCHES = List.of(
            new Patch(new Box(100, 100, 2300, 1400), Surface.ASPHALT),
            new Patch(new Box(400, 400, 2000, 1100), Surface.GRASS),
            new Patch(new Box(100, 560, 400, 900), Surface.ICE),
            new Patch(new Box(1000, 1260, 1400, HEIGHT), Surface.MUD));

    /** Each spans the whole road, and is thicker than a car travels in the longest tick. */
    private static final List<Box> CHECKPOINTS = List.of(
            new Box(1170, 0, 1230, 480),
            new Box(1920, 720, WIDTH, 780),
            new Box(770, 1020, 830, HEIGHT),
            new Box(0, 720, 480, 780));

    Track() {}

    /** The track spans 0 to this along x. */
    public float width() {
        return WIDTH;
    }

    /** The track spans 0 to this along y. */
    public float height() {
        return HEIGHT;
    }

    public List<Box> walls() {
        return WALLS;
    }

    /** Later ones lie on top of earlier ones, and all on grass. */
    public List<Patch> patches() {
        return PATCHES;
    }

    /** In the order they must be passed. The first is the finish line. */
    public List<Box> checkpoints() {
        return CHECKPOINTS;
    }

    public Surface surfaceAt(float x, float y) {
        for (int i = PATCHES.size() - 1; i >= 0; i--) {
            if (PATCHES.get(i).box().contains(x, y)) {
                return PATCHES.get(i).surface();
            }
        }
        return Surface.GRASS;
    }

    void keepOutOfWalls(Pose car) {
        for (int i = 0; i < WALLS.size(); i++) {
            WALLS.get(i).pushOut(car, Car.RADIUS);
        }
    }

    @Override
    protected void processSystem() {}
}
