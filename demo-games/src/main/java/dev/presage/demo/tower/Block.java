package dev.presage.demo.tower;

import dev.presage.pose.Pose;

/** A solid box of the level. */
public record Block(float minX, float minY, float minZ, float maxX, float maxY, float maxZ) {
    /** Whether a climber here is above, inside or below this block. */
    boolean isInColumnOf(Pose feet) {
        return feet.x > minX - Climber.RADIUS
                && feet.x < maxX + Climber.RADIUS
                && feet.z > minZ - Climber.RADIUS
                && feet.z < maxZ + Climber.RADIUS;
    }
}
