package dev.presage.benchmarks.replication;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Generates entities that turn at random and bounce off the world's edges. */
final class Swarm {
    private static final int STANDARD_SNAPSHOTS = 600;
    private static final int TICK_RATE = 60;
    private static final int TICKS_PER_SNAPSHOT = TICK_RATE / Motion.SNAPSHOT_RATE;

    private final class Mover {
        double x = side * random();
        double y = side * random();
        double angle = 2 * Math.PI * random();
        final double speed = 50 + 100 * random();
        double turn;

        void step(boolean steers) {
            turn = steers ? 4 * (random() - 0.5) : turn;
            angle += turn / TICK_RATE;
            x += speed / TICK_RATE * StrictMath.cos(angle);
            y += speed / TICK_RATE * StrictMath.sin(angle);
            if (x < 0 || x > side) {
                x = x < 0 ? 0 : side;
                angle = Math.PI - angle;
            }
            if (y < 0 || y > side) {
                y = y < 0 ? 0 : side;
                angle = -angle;
            }
        }
    }

    private final int side;
    private int state = 1;

    private Swarm(int side) {
        this.side = side;
    }

    /** Variant A. */
    static Motion allMoving(int entities) {
        return new Swarm(Motion.STANDARD_SIDE).run(entities + " A", entities, 1, STANDARD_SNAPSHOTS);
    }

    /** Variant B. */
    static Motion tenthMoving(int entities) {
        return new Swarm(Motion.STANDARD_SIDE).run(entities + " B", entities, 10, STANDARD_SNAPSHOTS);
    }

    /** Variant A in a world of any size. */
    static Motion spread(int entities, int side, int snapshots) {
        return new Swarm(side).run(entities + " A", entities, 1, snapshots);
    }

    private Motion run(String name, int entities, int moverStride, int snapshotCount) {
        List<Mover> movers = Stream.generate(Mover::new).limit(entities).toList();
        List<int[]> snapshots = new ArrayList<>();
        for (int tick = 0; tick < snapshotCount * TICKS_PER_SNAPSHOT; tick++) {
            for (int i = 0; i < entities; i += moverStride) {
                movers.get(i).step((tick + i) % TICK_RATE == 0);
            }
            if ((tick + 1) % TICKS_PER_SNAPSHOT == 0) {
                snapshots.add(rowsOf(movers));
            }
        }
        return new Motion(name, entities, snapshots);
    }

    private int[] rowsOf(List<Mover> movers) {
        int[] rows = new int[movers.size() * Motion.FIELDS];
        for (int i = 0; i < movers.size(); i++) {
            int at = i * Motion.FIELDS;
            rows[at + Motion.ENTITY] = i;
            rows[at + Motion.X] = Motion.positionSteps(movers.get(i).x, side);
            rows[at + Motion.Y] = Motion.positionSteps(movers.get(i).y, side);
            rows[at + Motion.ANGLE] = Motion.angleSteps(movers.get(i).angle);
        }
        return rows;
    }

    private double random() {
        state = state * 1_664_525 + 1_013_904_223;
        return (state >>> 8) / (double) (1 << 24);
    }
}
