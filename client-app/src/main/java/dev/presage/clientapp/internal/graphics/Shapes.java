package dev.presage.clientapp.internal.graphics;

import java.nio.ByteBuffer;
import org.lwjgl.opengl.GL33C;

/** Flat shapes, in pixels. Each is one quad, whose shader measures the distance to a box with round corners. */
final class Shapes {
    private static final float LARGE_HALF_PIXELS = 60;

    private final VertexBatch batch = new VertexBatch("shape", 4, 4, 1);
    private final VertexBatch plain = new VertexBatch("plain", 2);
    private float width;
    private float height;

    void resize(int pixelsWide, int pixelsHigh) {
        width = pixelsWide;
        height = pixelsHigh;
        GL33C.glUniform2f(batch.uniform("window"), width, height);
    }

    void gradient(int top, int bottom) {
        cover(0, 0, width, height, top, bottom);
    }

    /**
     * @param outline the thickness of the outline, or 0 to fill
     * @param blur the width of the edge; 1 is sharp
     */
    void add(
            float x,
            float y,
            float halfX,
            float halfY,
            float angle,
            float corner,
            float outline,
            float blur,
            int color) {
        float cos = (float) Math.cos(angle);
        float sin = (float) Math.sin(angle);
        float reachX = halfX + (outline + blur) / 2;
        float reachY = halfY + (outline + blur) / 2;
        float spanX = Math.abs(cos) * reachX + Math.abs(sin) * reachY;
        float spanY = Math.abs(sin) * reachX + Math.abs(cos) * reachY;
        if (!(x + spanX > 0 && x - spanX < width && y + spanY > 0 && y - spanY < height)) {
            return;
        }
        boolean opaque = color >>> 24 == 255;
        if (opaque && angle == 0 && corner == 0 && outline == 0 && Math.min(halfX, halfY) > LARGE_HALF_PIXELS) {
            cover(x - halfX, y - halfY, x + halfX, y + halfY, color, color);
            return;
        }
        ByteBuffer out = batch.quad();
        for (int i = 0; i < 4; i++) {
            float u = i == 1 || i == 2 ? reachX : -reachX;
            float v = i >= 2 ? reachY : -reachY;
            out.putFloat(x + u * cos - v * sin)
                    .putFloat(y + u * sin + v * cos)
                    .putFloat(u)
                    .putFloat(v);
            float radius = Math.max(0, Math.min(corner, Math.min(halfX, halfY)));
            out.putFloat(halfX - radius)
                    .putFloat(halfY - radius)
                    .putFloat(radius)
                    .putFloat(outline / 2);
            out.putFloat(1 / blur).putInt(color);
        }
    }

    void flush() {
        batch.flush();
    }

    /** Fills without measuring or blending, which a software renderer does several times as fast. */
    private void cover(float left, float top, float right, float bottom, int topColor, int bottomColor) {
        flush();
        ByteBuffer out = plain.quad();
        for (int i = 0; i < 4; i++) {
            out.putFloat(2 * (i == 1 || i == 2 ? right : left) / width - 1);
            out.putFloat(1 - 2 * (i >= 2 ? bottom : top) / height).putInt(i >= 2 ? bottomColor : topColor);
        }
        GL33C.glDisable(GL33C.GL_BLEND);
        plain.flush();
        GL33C.glEnable(GL33C.GL_BLEND);
    }
}
