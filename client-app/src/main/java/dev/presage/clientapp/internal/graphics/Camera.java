package dev.presage.clientapp.internal.graphics;

import dev.presage.pose.Pose;
import org.joml.Matrix4f;
import org.joml.Vector4f;

/** Maps places in the world to points on the screen, from above or in perspective. */
public final class Camera {
    private static final float FIELD_OF_VIEW = (float) Math.toRadians(55);

    final Matrix4f matrix = new Matrix4f();

    private final Vector4f clip = new Vector4f();
    private boolean perspective;
    private float width;
    private float height;
    private float centreX;
    private float centreY;
    private float pointsPerUnit = 1;
    private float screenX;
    private float screenY;

    void lookDown(float x, float y, float unitsHigh, float pointsWide, float pointsHigh) {
        perspective = false;
        width = pointsWide;
        height = pointsHigh;
        centreX = x;
        centreY = y;
        pointsPerUnit = height / unitsHigh;
    }

    void lookAt(Pose eye, Pose target, float pointsWide, float pointsHigh) {
        perspective = true;
        width = pointsWide;
        height = pointsHigh;
        float distance = eye.distanceTo(target);
        matrix.setPerspective(FIELD_OF_VIEW, width / height, distance / 20, distance * 100)
                .lookAt(eye.x, eye.y, eye.z, target.x, target.y, target.z, 0, 1, 0);
    }

    boolean isPerspective() {
        return perspective;
    }

    float pointsPerUnit() {
        return pointsPerUnit;
    }

    /** Sets {@link #screenX()} and {@link #screenY()}, and returns false for a place behind the camera. */
    public boolean project(float x, float y, float z) {
        if (!perspective) {
            screenX = width / 2 + (x - centreX) * pointsPerUnit;
            screenY = height / 2 - (y - centreY) * pointsPerUnit;
            return true;
        }
        matrix.transform(clip.set(x, y, z, 1));
        screenX = (1 + clip.x / clip.w) * width / 2;
        screenY = (1 - clip.y / clip.w) * height / 2;
        return clip.w > 0;
    }

    public float screenX() {
        return screenX;
    }

    public float screenY() {
        return screenY;
    }

    /** The place under a point of the screen, seen from above. */
    public float worldX(float pointX) {
        return centreX + (pointX - width / 2) / pointsPerUnit;
    }

    /** See {@link #worldX}. */
    public float worldY(float pointY) {
        return centreY - (pointY - height / 2) / pointsPerUnit;
    }
}
