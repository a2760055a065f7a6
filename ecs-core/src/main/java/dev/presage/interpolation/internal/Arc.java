package dev.presage.interpolation.internal;

import dev.presage.pose.Pose;

/**
 * The motion from one state to the next: a piece of a circle, travelled at a steadily changing speed. Following it past
 * its end is dead reckoning.
 */
final class Arc {
    final Pose from = new Pose();
    final Pose to = new Pose();
    long fromTick;
    long toTick;

    /** At right angles to the chord and as long, on the side to which the arc bulges. */
    final Vector bulge = new Vector();

    /** From -1, which comes to rest at the end, to 1, which starts from rest. Neither can overshoot. */
    double speedGain;

    /** The share of the rate of rotation that goes on past the end. */
    double spinKept;

    private double turnRadians;

    /** In chords, as is the distance of the circle's centre from the chord. */
    private double radius;

    private double centreDistance;

    /** Sets how far the direction of travel turns between the two states. Zero is a straight line. */
    void setTurn(double radians) {
        turnRadians = radians;
        if (radians > 0) {
            radius = 0.5 / Math.sin(radians / 2);
            centreDistance = Math.sqrt(radius * radius - 0.25);
        }
    }

    boolean isAtRest() {
        return from.x == to.x && from.y == to.y && from.z == to.z;
    }

    void sample(double tick, Pose result) {
        if (fromTick == toTick) {
            result.set(to);
            return;
        }
        double share = (tick - (double) fromTick) / (double) (toTick - fromTick);
        result.blend(from, to, (float) (share <= 1 ? share : 1 + (share - 1) * spinKept));
        // What is braking comes to a stop, and does not reverse.
        double moving = speedGain < 0 ? Math.min(share, (1 - 1 / speedGain) / 2) : share;
        double along = moving + speedGain * moving * (moving - 1);
        double aside = 0;
        if (turnRadians > 0) {
            double fromMiddle = turnRadians * (along - 0.5);
            along = 0.5 + radius * Math.sin(fromMiddle);
            aside = radius * Math.cos(fromMiddle) - centreDistance;
        }
        result.set(
                (float) (from.x + ((double) to.x - from.x) * along + bulge.x * aside),
                (float) (from.y + ((double) to.y - from.y) * along + bulge.y * aside),
                (float) (from.z + ((double) to.z - from.z) * along + bulge.z * aside));
    }
}
