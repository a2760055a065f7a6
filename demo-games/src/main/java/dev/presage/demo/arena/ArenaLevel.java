package dev.presage.demo.arena;

import com.artemis.BaseSystem;
import com.artemis.annotations.Wire;
import dev.presage.demo.common.Angles;
import dev.presage.demo.common.Box;
import dev.presage.demo.common.Options;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The arena's fixed geometry, which both sides build from the match's seed and size. It spans 0 to {@link #size()} on
 * both axes. Each cell of a grid holds at most one wall, well clear of its edges, so that a body can only touch the
 * wall of the cell that it is in.
 */
public final class ArenaLevel extends BaseSystem {
    public static final float TELEPORTER_RADIUS = 28;

    /** One end of a teleporter, and where it leads. */
    public record Teleporter(float x, float y, float toX, float toY) {}

    private static final int DISTRICT_SIZE = 1600;
    private static final int MIN_SIZE = 512;
    private static final int MAX_SIZE = 32_768;
    private static final float CELL_SIZE = 200;
    private static final float WALL_MARGIN = 36;
    private static final float WALL_THICKNESS = 28;
    private static final double WALL_CHANCE = 0.7;
    private static final float PLAZA_HALF_SIZE = 400;
    private static final float TELEPORTER_OFFSET_X = 500;
    private static final float TELEPORTER_OFFSET_Y = 300;

    @Wire
    private Simulation simulation;

    private int size;
    private int cells;
    private float cellSize;
    private int districts;
    private @Nullable Box[] wallInCell = new Box[0];
    private @Nullable Teleporter[] teleporterInCell = new Teleporter[0];
    private List<Box> walls = List.of();
    private List<Box> plazas = List.of();
    private List<Teleporter> teleporters = List.of();

    ArenaLevel() {}

    /** Zero on a client that has not joined yet. */
    public float size() {
        return size;
    }

    public List<Box> walls() {
        return walls;
    }

    /** The open squares in which players spawn. */
    public List<Box> plazas() {
        return plazas;
    }

    public List<Teleporter> teleporters() {
        return teleporters;
    }

    /** How far a shot flies from a point before a wall or the world's edge stops it, up to {@code range}. */
    public float clearDistance(float x, float y, float angle, float range) {
        return clearDistance(x, y, Angles.cos(angle), Angles.sin(angle), range, 0);
    }

    /** As above, for a body of some radius and a unit direction. */
    float clearDistance(float x, float y, float directionX, float directionY, float range, float radius) {
        float distance = Math.min(range, Math.min(toEdge(x, directionX, radius), toEdge(y, directionY, radius)));
        float endX = x + directionX * distance;
        float endY = y + directionY * distance;
        for (int row = index(Math.min(y, endY)); row <= index(Math.max(y, endY)); row++) {
            for (int column = index(Math.min(x, endX)); column <= index(Math.max(x, endX)); column++) {
                Box wall = wallInCell[row * cells + column];
                if (wall != null) {
                    distance = Math.min(distance, wall.rayDistance(x, y, directionX, directionY, radius));
                }
            }
        }
        return distance;
    }

    /** Moves a character, sliding along walls, in steps too short to pass through one. */
    void slide(Pose pose, float dx, float dy) {
        int steps = 1 + (int) (Angles.length(dx, dy) / Arena.RADIUS);
        for (int i = 0; i < steps; i++) {
            pose.x = Math.max(Arena.RADIUS, Math.min(size - Arena.RADIUS, pose.x + dx / steps));
            pose.y = Math.max(Arena.RADIUS, Math.min(size - Arena.RADIUS, pose.y + dy / steps));
            Box wall = wallInCell[cellAt(pose.x, pose.y)];
            if (wall != null) {
                wall.pushOut(pose, Arena.RADIUS);
            }
        }
    }

    @Nullable
    Teleporter teleporterUnder(Pose pose) {
        Teleporter pad = teleporterInCell[cellAt(pose.x, pose.y)];
        return pad != null && Angles.length(pose.x - pad.x, pose.y - pad.y) < TELEPORTER_RADIUS ? pad : null;
    }

    /** A round along the cells' edges, where no wall stands. */
    Box randomRoute(RandomGenerator random) {
        int longest = Math.min(4, cells - 2);
        int columns = random.nextInt(1, longest + 1);
        int rows = random.nextInt(1, longest + 1);
        int column = random.nextInt(1, cells - columns);
        int row = random.nextInt(1, cells - rows);
        return new Box(column * cellSize, row * cellSize, (column + columns) * cellSize, (row + rows) * cellSize);
    }

    void build() {
        size = Options.within(simulation.settings(), Options.WORLD_SIZE, DISTRICT_SIZE, MIN_SIZE, MAX_SIZE);
        cells = Math.round(size / CELL_SIZE);
        cellSize = (float) size / cells;
        districts = Math.max(1, size / DISTRICT_SIZE);
        buildDistricts();
        // The algorithm of java.util.Random is fixed by its specification, so every JVM builds the same walls.
        buildWalls(new Random(simulation.settings().seed()));
    }

    /** A district is a plaza with a teleporter on either side. A larger arena has more districts. */
    private void buildDistricts() {
        List<Box> squares = new ArrayList<>();
        teleporterInCell = new Teleporter[cells * cells];
        float spacing = (float) size / districts;
        for (int district = 0; district < districts * districts; district++) {
            int row = district / districts;
            float x = (district % districts + 0.5f) * spacing;
            float y = (row + 0.5f) * spacing;
            float half = Math.min(PLAZA_HALF_SIZE, spacing / 2);
            squares.add(Box.around(x, y, half, half));
            if (spacing / 2 > TELEPORTER_OFFSET_X + TELEPORTER_RADIUS) {
                link(
                        x - TELEPORTER_OFFSET_X,
                        y + TELEPORTER_OFFSET_Y,
                        x + TELEPORTER_OFFSET_X,
                        y - TELEPORTER_OFFSET_Y);
            }
        }
        plazas = List.copyOf(squares);
        teleporters = Arrays.stream(teleporterInCell).filter(Objects::nonNull).toList();
    }

    private void link(float x0, float y0, float x1, float y1) {
        teleporterInCell[cellAt(x0, y0)] = new Teleporter(centre(x0), centre(y0), centre(x1), centre(y1));
        teleporterInCell[cellAt(x1, y1)] = new Teleporter(centre(x1), centre(y1), centre(x0), centre(y0));
    }

    private void buildWalls(Random random) {
        wallInCell = new Box[cells * cells];
        float longHalf = cellSize / 2 - WALL_MARGIN;
        for (int cell = 0; cell < wallInCell.length; cell++) {
            int row = cell / cells;
            float x = (cell % cells + 0.5f) * cellSize;
            float y = (row + 0.5f) * cellSize;
            Box wall = switch (random.nextInt(3)) {
                case 0 -> Box.around(x, y, longHalf, WALL_THICKNESS / 2);
                case 1 -> Box.around(x, y, WALL_THICKNESS / 2, longHalf);
                default -> Box.around(x, y, longHalf / 2, longHalf / 2);
            };
            Box plaza = plazas.get((int) (y / size * districts) * districts + (int) (x / size * districts));
            if (random.nextDouble() < WALL_CHANCE && teleporterInCell[cell] == null && !wall.overlaps(plaza)) {
                wallInCell[cell] = wall;
            }
        }
        walls = Arrays.stream(wallInCell).filter(Objects::nonNull).toList();
    }

    private float toEdge(float coordinate, float direction, float radius) {
        if (direction == 0) {
            return Float.POSITIVE_INFINITY;
        }
        return Math.max(0, ((direction > 0 ? size - radius : radius) - coordinate) / direction);
    }

    private float centre(float coordinate) {
        return (index(coordinate) + 0.5f) * cellSize;
    }

    private int cellAt(float x, float y) {
        return index(y) * cells + index(x);
    }

    private int index(float coordinate) {
        return Math.max(0, Math.min(cells - 1, (int) (coordinate / cellSize)));
    }

    @Override
    protected void processSystem() {}
}
