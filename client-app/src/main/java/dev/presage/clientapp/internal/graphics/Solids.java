package dev.presage.clientapp.internal.graphics;

import dev.presage.pose.Pose;
import java.nio.ByteBuffer;
import org.joml.Matrix4f;
import org.joml.Quaternionf;
import org.joml.Vector3f;
import org.lwjgl.opengl.GL33C;

/** Boxes and ellipsoids in the world, lit by a sun and the sky, and fading into haze with distance. */
final class Solids {
    private static final int RINGS = 8;
    private static final int SEGMENTS = 16;
    private static final float NO_EDGE = 1e6f;
    private static final Vector3f SUN = new Vector3f(0.5f, 1, -0.5f).normalize();
    private static final Vector3f[] SPHERE = sphere();

    private final VertexBatch batch = new VertexBatch("solid", 3, 4, 1);
    private final Matrix4f camera = new Matrix4f();
    private final Quaternionf rotation = new Quaternionf();
    private final Vector3f size = new Vector3f();
    private final Vector3f point = new Vector3f();
    private final Vector3f normal = new Vector3f();
    private final float[] matrix = new float[16];

    /** @param hazeDistance where haze hides half of a solid's colour */
    void begin(Matrix4f viewProjection, int hazeRgb, float hazeDistance) {
        camera.set(viewProjection);
        GL33C.glUniformMatrix4fv(batch.uniform("camera"), false, camera.get(matrix));
        GL33C.glUniform4f(
                batch.uniform("haze"),
                (hazeRgb >> 16 & 255) / 255f,
                (hazeRgb >> 8 & 255) / 255f,
                (hazeRgb & 255) / 255f,
                hazeDistance);
    }

    void box(Pose centre, float sizeX, float sizeY, float sizeZ, int color) {
        if (!place(centre, sizeX, sizeY, sizeZ)) {
            return;
        }
        for (int face = 0; face < 6; face++) {
            int axis = face / 2;
            int across = (axis + 1) % 3;
            int along = (axis + 2) % 3;
            float side = face % 2 == 0 ? 1 : -1;
            ByteBuffer out = quad();
            for (int i = 0; i < 4; i++) {
                float u = (i == 1 || i == 2 ? 1 : -1) * side * size.get(across);
                float v = (i >= 2 ? 1 : -1) * size.get(along);
                point.setComponent(axis, side * size.get(axis))
                        .setComponent(across, u)
                        .setComponent(along, v);
                normal.zero().setComponent(axis, side);
                putPosition(out, centre);
                out.putFloat(u).putFloat(v).putFloat(size.get(across)).putFloat(size.get(along));
                out.putFloat(light()).putInt(color);
            }
        }
    }

    void ellipsoid(Pose centre, float sizeX, float sizeY, float sizeZ, int color) {
        if (!place(centre, sizeX, sizeY, sizeZ)) {
            return;
        }
        for (int first = 0; first < SPHERE.length; first += 4) {
            ByteBuffer out = quad();
            for (int i = first; i < first + 4; i++) {
                point.set(SPHERE[i]).mul(size);
                normal.set(SPHERE[i])
                        .mul(size.y * size.z, size.x * size.z, size.x * size.y)
                        .normalize();
                putPosition(out, centre);
                out.putFloat(0)
                        .putFloat(0)
                        .putFloat(NO_EDGE)
                        .putFloat(NO_EDGE)
                        .putFloat(light())
                        .putInt(color);
            }
        }
    }

    void flush() {
        GL33C.glEnable(GL33C.GL_DEPTH_TEST);
        GL33C.glEnable(GL33C.GL_CULL_FACE);
        batch.flush();
        GL33C.glDisable(GL33C.GL_DEPTH_TEST);
        GL33C.glDisable(GL33C.GL_CULL_FACE);
    }

    private ByteBuffer quad() {
        if (batch.isFull()) {
            flush();
        }
        return batch.quad();
    }

    /** Returns whether the solid may be in sight. */
    private boolean place(Pose centre, float sizeX, float sizeY, float sizeZ) {
        size.set(sizeX, sizeY, sizeZ).absolute().mul(0.5f);
        rotation.set(centre.qx, centre.qy, centre.qz, centre.qw);
        return camera.testSphere(centre.x, centre.y, centre.z, size.length());
    }

    private void putPosition(ByteBuffer out, Pose centre) {
        point.rotate(rotation);
        out.putFloat(centre.x + point.x).putFloat(centre.y + point.y).putFloat(centre.z + point.z);
    }

    private float light() {
        normal.rotate(rotation);
        return 0.62f + 0.04f * normal.y - 0.08f * normal.z + 0.42f * Math.max(0, normal.dot(SUN));
    }

    /** Four corners for each quad, anticlockwise from outside. */
    private static Vector3f[] sphere() {
        Vector3f[] corners = new Vector3f[RINGS * SEGMENTS * 4];
        for (int i = 0; i < corners.length; i++) {
            int corner = i % 4;
            int segment = i / 4 % SEGMENTS + (corner == 1 || corner == 2 ? 1 : 0);
            int ring = i / 4 / SEGMENTS + (corner >= 2 ? 1 : 0);
            double around = 2 * Math.PI * segment / SEGMENTS;
            double down = Math.PI * ring / RINGS;
            corners[i] = new Vector3f()
                    .set(Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around));
        }
        return corners;
    }
}
