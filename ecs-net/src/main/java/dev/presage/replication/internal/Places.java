package dev.presage.replication.internal;

import com.artemis.ComponentMapper;
import com.artemis.World;
import dev.presage.game.AlwaysRelevant;
import dev.presage.pose.PredictedPose;
import java.util.Arrays;

/** Where the newest snapshot's entities are, in a hashed grid of cells as wide as the view radius. */
final class Places {
    static final int NONE = -1;

    private final Captures captures;
    private final ComponentMapper<PredictedPose> poses;
    private final ComponentMapper<AlwaysRelevant> alwaysRelevant;
    private final boolean threeDimensional;
    private final double cellsPerUnit;
    private long indexedSerial;
    private float[] coordinates = new float[0];
    private boolean[] everywhere = new boolean[0];
    private int[] buckets = new int[0];
    private int[] next = new int[0];
    private int firstEverywhere;

    Places(World world, Captures captures, boolean threeDimensional, float viewRadius) {
        this.captures = captures;
        this.threeDimensional = threeDimensional;
        poses = world.getMapper(PredictedPose.class);
        alwaysRelevant = world.getMapper(AlwaysRelevant.class);
        cellsPerUnit = 1.0 / viewRadius;
    }

    /** Indexes the newest snapshot, unless that is done. A match with no radius and no pressing budget never asks. */
    void refresh() {
        if (indexedSerial == captures.serial) {
            return;
        }
        indexedSerial = captures.serial;
        int capacity = captures.networkIds.length;
        if (next.length < capacity || buckets.length == 0) {
            coordinates = new float[3 * capacity];
            everywhere = new boolean[capacity];
            next = new int[capacity];
            buckets = new int[2 * Integer.highestOneBit(capacity + 1)];
        }
        Arrays.fill(buckets, NONE);
        firstEverywhere = NONE;
        for (int i = 0; i < captures.count; i++) {
            index(captures.entities[i]);
        }
    }

    private void index(int entity) {
        PredictedPose pose = poses.get(entity);
        everywhere[entity] = pose == null || alwaysRelevant.has(entity);
        if (everywhere[entity]) {
            next[entity] = firstEverywhere;
            firstEverywhere = entity;
            return;
        }
        read(pose, coordinates, 3 * entity);
        int bucket = bucketOf(coordinates, 3 * entity, 0, 0, 0);
        next[entity] = buckets[bucket];
        buckets[bucket] = entity;
    }

    /** Moves a centre to an entity, if there is one and it has a pose. */
    void follow(int entity, float[] centre) {
        if (entity >= 0 && poses.has(entity)) {
            read(poses.get(entity), centre, 0);
        }
    }

    /** Zero for an entity that ignores the radius. */
    double distanceSquared(int entity, float[] centre) {
        if (everywhere[entity]) {
            return 0;
        }
        double dx = (double) coordinates[3 * entity] - centre[0];
        double dy = (double) coordinates[3 * entity + 1] - centre[1];
        double dz = (double) coordinates[3 * entity + 2] - centre[2];
        return dx * dx + dy * dy + dz * dz;
    }

    /** How many cells around a centre can hold something within the radius. */
    int cellsAround() {
        return threeDimensional ? 27 : 9;
    }

    /** The start of a list that holds all of one of those cells, and maybe more. */
    int firstAround(float[] centre, int cell) {
        return buckets[bucketOf(centre, 0, cell % 3 - 1, cell / 3 % 3 - 1, threeDimensional ? cell / 9 - 1 : 0)];
    }

    /** The start of the list of entities that ignore the radius. */
    int firstEverywhere() {
        return firstEverywhere;
    }

    int next(int entity) {
        return next[entity];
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
        return (int) (hash >>> Integer.SIZE) & (buckets.length - 1);
    }

    private long cellOf(float coordinate) {
        return (long) Math.floor(coordinate * cellsPerUnit);
    }
}
