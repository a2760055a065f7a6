package dev.presage.replication.interest.internal;

import com.artemis.ComponentMapper;
import com.artemis.World;
import dev.presage.game.AlwaysRelevant;
import dev.presage.pose.PredictedPose;
import dev.presage.replication.capture.internal.Captures;
import java.util.Arrays;

/** Where the newest snapshot's entities are, in a hashed grid of cells as wide as the view radius. */
public final class SpatialGrid {
    private final Captures captures;
    private final ComponentMapper<PredictedPose> poses;
    private final ComponentMapper<AlwaysRelevant> alwaysRelevant;
    private final boolean threeDimensional;
    private final double cellsPerUnit;
    private long indexedSerial;
    private float[] coordinates = new float[0];
    private boolean[] everywhere = new boolean[0];
    private int[] bucketsByEntity = new int[0];

    /** Where each bucket starts in the two arrays below. The last bucket holds the entities that ignore the radius. */
    private int[] starts = new int[0];

    /** Sorted by bucket, so that a search reads neighbouring memory however large the world is. */
    private int[] sorted = new int[0];

    private float[] sortedCoordinates = new float[0];
    private int bucketMask;

    public SpatialGrid(World world, Captures captures, boolean threeDimensional, float viewRadius) {
        this.captures = captures;
        this.threeDimensional = threeDimensional;
        poses = world.getMapper(PredictedPose.class);
        alwaysRelevant = world.getMapper(AlwaysRelevant.class);
        cellsPerUnit = 1.0 / viewRadius;
    }

    /** Indexes the newest snapshot, unless that is done. A match with no radius and no pressing budget never asks. */
    public void refresh() {
        if (indexedSerial == captures.serial) {
            return;
        }
        indexedSerial = captures.serial;
        int capacity = captures.networkIds.length;
        if (sorted.length < capacity || starts.length == 0) {
            coordinates = new float[3 * capacity];
            everywhere = new boolean[capacity];
            bucketsByEntity = new int[capacity];
            sorted = new int[capacity];
            sortedCoordinates = new float[3 * capacity];
            bucketMask = Integer.highestOneBit(capacity + 1) - 1;
            starts = new int[bucketMask + 3];
        }
        Arrays.fill(starts, 0);
        for (int i = 0; i < captures.count; i++) {
            starts[locate(captures.entities[i])]++;
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        for (int i = captures.count - 1; i >= 0; i--) {
            int entity = captures.entities[i];
            int place = --starts[bucketsByEntity[entity]];
            sorted[place] = entity;
            sortedCoordinates[3 * place] = coordinates[3 * entity];
            sortedCoordinates[3 * place + 1] = coordinates[3 * entity + 1];
            sortedCoordinates[3 * place + 2] = coordinates[3 * entity + 2];
        }
    }

    /** Notes where an entity is, and returns its bucket. */
    private int locate(int entity) {
        PredictedPose pose = poses.get(entity);
        everywhere[entity] = pose == null || alwaysRelevant.has(entity);
        if (everywhere[entity]) {
            bucketsByEntity[entity] = bucketMask + 1;
        } else {
            read(pose, coordinates, 3 * entity);
            bucketsByEntity[entity] = bucketOf(coordinates, 3 * entity, 0, 0, 0);
        }
        return bucketsByEntity[entity];
    }

    /** Moves a centre to an entity, if there is one and it has a pose. */
    public void follow(int entity, float[] centre) {
        if (entity >= 0 && poses.has(entity)) {
            read(poses.get(entity), centre, 0);
        }
    }

    boolean ignoresRadius(int entity) {
        return everywhere[entity];
    }

    /** Zero for an entity that ignores the radius. */
    public double distanceSquared(int entity, float[] centre) {
        return everywhere[entity] ? 0 : distanceSquared(coordinates, 3 * entity, centre);
    }

    /**
     * Lists the entities within the radius of a centre, but not those that ignore it, and returns how many. Some may be
     * listed twice.
     *
     * @param found with room for {@link #mostFound()}
     */
    int search(float[] centre, double radiusSquared, int[] found) {
        int count = 0;
        for (int cell = 0; cell < (threeDimensional ? 27 : 9); cell++) {
            int bucket = bucketOf(centre, 0, cell % 3 - 1, cell / 3 % 3 - 1, threeDimensional ? cell / 9 - 1 : 0);
            count = search(bucket, centre, radiusSquared, found, count);
        }
        return count;
    }

    /** Every cell may share one bucket. */
    int mostFound() {
        return (threeDimensional ? 27 : 9) * captures.networkIds.length + 1;
    }

    private int search(int bucket, float[] centre, double radiusSquared, int[] found, int formerCount) {
        int count = formerCount;
        for (int place = starts[bucket]; place < starts[bucket + 1]; place++) {
            found[count] = sorted[place];
            // The sign bit in place of a branch, which would go either way at random.
            double spare = radiusSquared - distanceSquared(sortedCoordinates, 3 * place, centre);
            count += (int) (~Double.doubleToRawLongBits(spare) >>> 63);
        }
        return count;
    }

    private static double distanceSquared(float[] points, int at, float[] centre) {
        double dx = (double) points[at] - centre[0];
        double dy = (double) points[at + 1] - centre[1];
        double dz = (double) points[at + 2] - centre[2];
        return dx * dx + dy * dy + dz * dz;
    }

    private void read(PredictedPose pose, float[] point, int at) {
        point[at] = finite(pose.x);
        point[at + 1] = finite(pose.y);
        point[at + 2] = threeDimensional ? finite(pose.z) : 0;
    }

    private static float finite(float value) {
        return Float.isFinite(value) ? value : 0;
    }

    private int bucketOf(float[] point, int at, int dx, int dy, int dz) {
        long hash = (cellOf(point[at]) + dx) * 0x9E37_79B9_7F4A_7C15L
                + (cellOf(point[at + 1]) + dy) * 0xC2B2_AE3D_27D4_EB4FL
                + (cellOf(point[at + 2]) + dz) * 0x1656_67B1_9E37_79F9L;
        return (int) (hash >>> Integer.SIZE) & bucketMask;
    }

    private long cellOf(float coordinate) {
        return (long) Math.floor(coordinate * cellsPerUnit);
    }
}
