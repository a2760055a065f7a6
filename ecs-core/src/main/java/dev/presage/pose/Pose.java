package dev.presage.pose;

import com.artemis.Component;
import dev.presage.pose.internal.Angles;

/**
 * A position and a rotation. A 2D game uses {@link #x}, {@link #y} and {@link #angle}, and nothing else travels. A 3D
 * game also has {@link #z} and the unit quaternion {@link #qx}, {@link #qy}, {@link #qz}, {@link #qw}.
 */
public class Pose extends Component {
    private static final double NEARLY_PARALLEL = 0.9995;

    public float x;
    public float y;
    public float z;

    /** In radians. A 3D game may use it as a heading. */
    public float angle;

    public float qx;
    public float qy;
    public float qz;
    public float qw = 1;

    private byte teleports;

    /** Moves in the plane. Onlookers see the entity travel there. */
    public Pose set(float x, float y) {
        this.x = x;
        this.y = y;
        return this;
    }

    /** Moves in space. Onlookers see the entity travel there. */
    public Pose set(float x, float y, float z) {
        this.z = z;
        return set(x, y);
    }

    /** Copies all of another pose. */
    public Pose set(Pose other) {
        angle = other.angle;
        qx = other.qx;
        qy = other.qy;
        qz = other.qz;
        qw = other.qw;
        teleports = other.teleports;
        return set(other.x, other.y, other.z);
    }

    /** Moves in the plane so that nobody sees a frame in between. */
    public Pose teleport(float x, float y) {
        return teleport(x, y, z);
    }

    /** Moves in space so that nobody sees a frame in between. */
    public Pose teleport(float x, float y, float z) {
        teleports++;
        return set(x, y, z);
    }

    /** Whether a teleport lies between this pose and another of the same entity. */
    public boolean isTeleportedFrom(Pose other) {
        return teleports != other.teleports;
    }

    /** Sets the quaternion to a turn about a unit axis, with the same bits on every machine. */
    public Pose setRotation(float axisX, float axisY, float axisZ, float radians) {
        float sine = (float) StrictMath.sin(radians / 2.0);
        qx = axisX * sine;
        qy = axisY * sine;
        qz = axisZ * sine;
        qw = (float) StrictMath.cos(radians / 2.0);
        return this;
    }

    public float distanceTo(Pose other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        return (float) Math.sqrt(dx * dx + dy * dy + dz * dz);
    }

    /**
     * Becomes the pose {@code share} of the way between two others, either of which may be this one. Rotation takes the
     * shortest arc. A teleport is never crossed: the result is {@code from} until the share reaches 1.
     */
    public Pose blend(Pose from, Pose to, float share) {
        if (share == 1) {
            return set(to);
        }
        if (to.isTeleportedFrom(from)) {
            return set(share < 1 ? from : to);
        }
        teleports = to.teleports;
        angle = from.angle + Angles.shortestTurn(from.angle, to.angle) * share;
        slerp(from, to, share);
        return set(
                from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share, from.z + (to.z - from.z) * share);
    }

    @Override
    public String toString() {
        return "(" + x + ", " + y + (z == 0 ? "" : ", " + z) + ") angle " + angle;
    }

    /** Blends along the shortest arc. */
    private void slerp(Pose from, Pose to, float share) {
        double cosine = from.qx * to.qx + from.qy * to.qy + from.qz * to.qz + from.qw * to.qw;
        double fromWeight = 1 - share;
        double toWeight = share;
        if (Math.abs(cosine) < NEARLY_PARALLEL) {
            double arc = StrictMath.acos(Math.abs(cosine));
            fromWeight = StrictMath.sin(fromWeight * arc);
            toWeight = StrictMath.sin(toWeight * arc);
        }
        toWeight = cosine < 0 ? -toWeight : toWeight;
        double newX = from.qx * fromWeight + to.qx * toWeight;
        double newY = from.qy * fromWeight + to.qy * toWeight;
        double newZ = from.qz * fromWeight + to.qz * toWeight;
        double newW = from.qw * fromWeight + to.qw * toWeight;
        double length = Math.sqrt(newX * newX + newY * newY + newZ * newZ + newW * newW);
        qx = length > 0 ? (float) (newX / length) : 0;
        qy = length > 0 ? (float) (newY / length) : 0;
        qz = length > 0 ? (float) (newZ / length) : 0;
        qw = length > 0 ? (float) (newW / length) : 1;
    }
}
