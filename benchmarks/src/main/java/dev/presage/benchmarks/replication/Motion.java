package dev.presage.benchmarks.replication;

import java.util.List;

/** Where some entities are at each of 20 snapshots a second, in the steps that travel. */
public final class Motion {
    static final int SNAPSHOT_RATE = 20;
    static final int STEPS_PER_UNIT = 64;
    static final int STEPS_PER_TURN = 4096;
    static final int STANDARD_SIDE = 1024;

    /** The start of a motion, while the client is joining, is not counted. */
    static final int UNCOUNTED_SNAPSHOTS = 20;

    /** The places of an entity's numbers in a snapshot. Entities are numbered from 0. */
    static final int ENTITY = 0;

    static final int X = 1;
    static final int Y = 2;
    static final int ANGLE = 3;
    static final int FIELDS = 4;

    final String name;
    final int entities;
    final List<int[]> snapshots;

    Motion(String name, int entities, List<int[]> snapshots) {
        this.name = name;
        this.entities = entities;
        this.snapshots = snapshots;
    }

    static int positionSteps(double units, int side) {
        return (int) Math.min((long) STEPS_PER_UNIT * side - 1, Math.round(STEPS_PER_UNIT * units));
    }

    static int angleSteps(double radians) {
        return Math.floorMod(Math.round(STEPS_PER_TURN * radians / (2 * Math.PI)), STEPS_PER_TURN);
    }
}
