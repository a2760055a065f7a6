package dev.presage.interpolation.internal;

import dev.presage.easing.internal.PoseMath;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.internal.Angles;
import dev.presage.snapshot.internal.StateRing;
import java.util.Arrays;

/**
 * The path through an entity's states. It bends, or changes speed, only as much as the last few states all agree on, so
 * circles and jumps come out round while corners and stops stay sharp. It looks no further ahead than the next state:
 * what a client drew is then what the server finds when it rewinds.
 */
public final class PoseCurve {
    /** The states at or before the sampled tick that can affect the result, and those after it. */
    public static final int STATES_BEFORE = 4;

    public static final int STATES_AFTER = 1;

    /** A corner between two states looks like two bends in a row, so it takes three to tell a curve from it. */
    private static final int STATES = STATES_BEFORE + STATES_AFTER;

    private static final double LEAST_TURN_RADIANS = 1e-3;
    private static final double MOST_TURN_RADIANS = Math.PI / 2;

    /** Newest first, as are the arrays below. Step {@code i} leads from state {@code i + 1} to state {@code i}. */
    private final PredictedPose[] poses = new PredictedPose[STATES];

    private final long[] ticks = new long[STATES];
    private final Vector[] velocities = new Vector[STATES - 1];
    private final double[] speeds = new double[STATES - 1];
    private final Vector axis = new Vector();
    private final Vector olderAxis = new Vector();
    private final Pose rotation = new Pose();
    private final Arc sampled = new Arc();

    public PoseCurve() {
        Arrays.setAll(poses, i -> new PredictedPose());
        Arrays.setAll(velocities, i -> new Vector());
    }

    /** Returns false if the entity has no pose at this tick. Past the newest state, the pose holds. */
    public boolean sample(StateRing states, double tick, Pose result) {
        return sample(states, tick, 0, result);
    }

    /** As above, but motion goes on for some ticks past the newest state. */
    public boolean sample(StateRing states, double tick, double mostTicksAhead, Pose result) {
        int index = states.indexAt(tick);
        if (index < 0 || !fit(states, index, true, sampled)) {
            return false;
        }
        sampled.sample(Math.min(tick, (double) sampled.toTick + mostTicksAhead), result);
        return true;
    }

    /**
     * Finds the arc that leaves a state, or for the newest state the one that arrives there. Before a teleport the pose
     * holds. Returns false if the state has no pose.
     */
    boolean fit(StateRing states, int index, boolean curved, Arc arc) {
        int count = readBack(states, Math.min(index + 1, states.size() - 1));
        if (count < 2 && index + 1 < states.size()) {
            count = Math.min(1, readBack(states, index));
        }
        if (count == 0) {
            return false;
        }
        int start = Math.min(1, count - 1);
        arc.from.set(poses[start]);
        arc.fromTick = ticks[start];
        arc.to.set(poses[0]);
        arc.toTick = ticks[0];
        arc.setTurn(0);
        arc.speedGain = 0;
        arc.spinKept = index + 1 == states.size() ? spinKept(count) : 0;
        if (curved && count >= STATES - 1 && !arc.isAtRest()) {
            measureSteps(count);
            fitTurn(count, arc);
            fitSpeed(count, arc);
        }
        return true;
    }

    /** Whether the entity travels from one state to the next, without a teleport and with a pose at both. */
    boolean isUnbroken(StateRing states, int index) {
        return states.readPose(index, poses[1])
                && states.readPose(index + 1, poses[0])
                && !poses[0].isTeleportedFrom(poses[1]);
    }

    private int readBack(StateRing states, int newest) {
        int count = 0;
        while (count < STATES
                && count <= newest
                && states.readPose(newest - count, poses[count])
                && !poses[count].isTeleportedFrom(poses[0])
                && (count == 0 || PoseMath.isFinite(poses[count]))) {
            ticks[count] = states.tick(newest - count);
            count++;
        }
        return count;
    }

    private void measureSteps(int count) {
        for (int i = 0; i < count - 1; i++) {
            Pose to = poses[i];
            Pose from = poses[i + 1];
            speeds[i] = velocities[i]
                    .set((double) to.x - from.x, (double) to.y - from.y, (double) to.z - from.z)
                    .scale(1 / stepTicks(i))
                    .length();
        }
    }

    private void fitTurn(int count, Arc arc) {
        double rate = turnRate(0, axis);
        for (int i = 1; i < count - 2 && rate > 0; i++) {
            rate = Math.min(rate, turnRate(i, olderAxis) * olderAxis.dot(axis));
        }
        double turn = rate * stepTicks(0);
        if (turn > LEAST_TURN_RADIANS) {
            arc.setTurn(Math.min(MOST_TURN_RADIANS, turn));
            arc.bulge.setCross(velocities[0], axis).scale(stepTicks(0));
        }
    }

    /** In radians a tick, from the step before into this one. */
    private double turnRate(int step, Vector unitAxis) {
        double sine = unitAxis.setCross(velocities[step + 1], velocities[step]).length();
        if (!(sine > 0)) {
            return 0;
        }
        unitAxis.scale(1 / sine);
        return Math.atan2(sine, velocities[step + 1].dot(velocities[step])) / ticksBetweenSteps(step);
    }

    private void fitSpeed(int count, Arc arc) {
        double acceleration = (speeds[0] - speeds[1]) / ticksBetweenSteps(0);
        for (int i = 1; i < count - 2; i++) {
            acceleration = agreed(acceleration, (speeds[i] - speeds[i + 1]) / ticksBetweenSteps(i));
        }
        arc.speedGain = Math.max(-1, Math.min(1, acceleration * stepTicks(0) / (2 * speeds[0])));
    }

    /** A wheel goes on turning, but a character who has just faced about does not. */
    private double spinKept(int count) {
        if (count < 3) {
            return 0;
        }
        double squared = spin(0, axis).dot(axis);
        double kept = squared > 0 ? 1 : 0;
        for (int i = 1; i < Math.min(3, count - 1) && kept > 0; i++) {
            kept = agreed(kept, spin(i, olderAxis).dot(axis) / squared);
        }
        return kept;
    }

    /** Roughly a step's angular velocity, of the angle and the quaternion together. */
    private Vector spin(int step, Vector result) {
        PoseMath.difference(poses[step + 1], poses[step], rotation);
        double toRadians = rotation.qw < 0 ? -2 : 2;
        double turn = Angles.shortestTurn(poses[step + 1].angle, poses[step].angle);
        return result.set(rotation.qx * toRadians, rotation.qy * toRadians, rotation.qz * toRadians + turn)
                .scale(1 / stepTicks(step));
    }

    private double stepTicks(int step) {
        return (double) (ticks[step] - ticks[step + 1]);
    }

    private double ticksBetweenSteps(int step) {
        return (double) (ticks[step] - ticks[step + 2]) / 2;
    }

    /** The smaller of two rates, or zero if their signs differ. */
    private static double agreed(double one, double other) {
        if (!(one * other > 0)) {
            return 0;
        }
        return Math.abs(one) < Math.abs(other) ? one : other;
    }
}
