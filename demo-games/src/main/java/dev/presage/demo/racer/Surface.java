package dev.presage.demo.racer;

/** What a car drives on. */
public enum Surface {
    ASPHALT(9, 450),
    GRASS(5, 220),
    ICE(1.5f, 450),
    MUD(7, 150);

    /** How fast sideways motion dies away, per second. */
    final float grip;

    final float topSpeed;

    Surface(float grip, float topSpeed) {
        this.grip = grip;
        this.topSpeed = topSpeed;
    }
}
