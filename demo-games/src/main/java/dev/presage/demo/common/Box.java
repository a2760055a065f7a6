package dev.presage.demo.common;

import dev.presage.pose.Pose;

/** A rectangle along the axes. */
public record Box(float minX, float minY, float maxX, float maxY) {
    public static Box around(float x, float y, float halfWidth, float halfHeight) {
        return new Box(x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight);
    }

    public float width() {
        return maxX - minX;
    }

    public float height() {
        return maxY - minY;
    }

    public boolean contains(float x, float y) {
        return x >= minX && x < maxX && y >= minY && y < maxY;
    }

    public boolean overlaps(Box other) {
        return minX < other.maxX && other.minX < maxX && minY < other.maxY && other.minY < maxY;
    }

    /** Moves a circle out of this box by the shortest way, and says whether it had to. */
    public boolean pushOut(Pose centre, float radius) {
        float dx = centre.x - Math.max(minX, Math.min(maxX, centre.x));
        float dy = centre.y - Math.max(minY, Math.min(maxY, centre.y));
        float squared = dx * dx + dy * dy;
        if (squared >= radius * radius) {
            return false;
        }
        if (squared > 0) {
            float distance = (float) Math.sqrt(squared);
            centre.x += dx / distance * (radius - distance);
            centre.y += dy / distance * (radius - distance);
        } else if (Math.min(centre.x - minX, maxX - centre.x) < Math.min(centre.y - minY, maxY - centre.y)) {
            centre.x = centre.x - minX < maxX - centre.x ? minX - radius : maxX + radius;
        } else {
            centre.y = centre.y - minY < maxY - centre.y ? minY - radius : maxY + radius;
        }
        return true;
    }

    /** How far a ray with a unit direction goes before it enters this box, grown by a margin; else infinity. */
    public float rayDistance(float x, float y, float directionX, float directionY, float margin) {
        float x0 = (minX - margin - x) / directionX;
        float x1 = (maxX + margin - x) / directionX;
        float y0 = (minY - margin - y) / directionY;
        float y1 = (maxY + margin - y) / directionY;
        float enter = Math.max(0, Math.max(Math.min(x0, x1), Math.min(y0, y1)));
        float leave = Math.min(Math.max(x0, x1), Math.max(y0, y1));
        return enter < leave ? enter : Float.POSITIVE_INFINITY;
    }
}
