package dev.presage.clientapp.internal.scene;

import dev.presage.pose.Pose;
import java.util.Arrays;

/**
 * Guesses how large a character is in an unknown game's units, from how fast the followed one moves. The guess is made
 * once, and only changes the default when that is far off.
 */
final class WorldScale {
    private static final int SAMPLES = 15;
    private static final float RADII_PER_SECOND = 16;
    private static final float TOLERATED_RATIO = 3;
    private static final float ZOOM_PER_SECOND = 6;

    private final float[] speeds = new float[SAMPLES];
    private final Pose last = new Pose();
    private int samples = -1;
    private float radius;
    private float targetRadius;

    WorldScale(float defaultRadius) {
        radius = defaultRadius;
        targetRadius = defaultRadius;
    }

    float radius() {
        return radius;
    }

    void observe(Pose followed, float deltaSeconds) {
        float speed = followed.distanceTo(last) / deltaSeconds;
        last.set(followed);
        if (samples < 0) {
            samples = 0;
        } else if (samples < SAMPLES && speed > 0 && Float.isFinite(speed)) {
            speeds[samples++] = speed;
            if (samples == SAMPLES) {
                Arrays.sort(speeds);
                float guess = speeds[SAMPLES / 2] / RADII_PER_SECOND;
                targetRadius = Math.max(guess / radius, radius / guess) > TOLERATED_RATIO ? guess : radius;
            }
        }
        radius *= (float) Math.pow(targetRadius / radius, Math.min(1, ZOOM_PER_SECOND * deltaSeconds));
    }
}
