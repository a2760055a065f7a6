package dev.presage.demo.arena;

import dev.presage.demo.common.Angles;
import dev.presage.pose.Pose;

/** A stretch of a shot's path, and the first character on it. One instance is used again and again. */
final class Shot {
    private float x;
    private float y;
    private float directionX;
    private float directionY;
    private float length;
    private int target;

    /** Starts a path {@code back} units before a pose, along the pose's angle. */
    void start(Pose pose, float back, float pathLength) {
        directionX = Angles.cos(pose.angle);
        directionY = Angles.sin(pose.angle);
        x = pose.x - directionX * back;
        y = pose.y - directionY * back;
        length = pathLength;
        target = -1;
    }

    /** Ends the path at a circle, if it gets there before it ends. */
    void test(int entity, Pose centre, float radius) {
        float along = (centre.x - x) * directionX + (centre.y - y) * directionY;
        float across = (centre.x - x) * directionY - (centre.y - y) * directionX;
        if (Math.abs(across) > radius) {
            return;
        }
        float halfChord = (float) Math.sqrt(radius * radius - across * across);
        if (along + halfChord >= 0 && along - halfChord <= length) {
            length = Math.max(0, along - halfChord);
            target = entity;
        }
    }

    /** The character that was hit, or -1. */
    int target() {
        return target;
    }

    float endX() {
        return x + directionX * length;
    }

    float endY() {
        return y + directionY * length;
    }
}
