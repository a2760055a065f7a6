package dev.presage.clientapp.internal.graphics;

import dev.presage.clientapp.view.Canvas;
import dev.presage.pose.Pose;
import org.lwjgl.opengl.GL33C;

/** The canvas on an OpenGL context. It turns world units and points into pixels, and batches what is drawn. */
public final class GlCanvas implements Canvas {
    /** In multiples of the distance from the eye to its target. */
    private static final float HAZE_DISTANCE = 5;

    private final Shapes shapes = new Shapes();
    private final Solids solids = new Solids();
    private final Font font = new Font(this::flushShapes);
    private final Camera camera = new Camera();
    private boolean onScreen = true;
    private float width;
    private float height;
    private float pixelsPerPoint = 1;
    private int followed = -1;
    private int color;
    private int haze;
    private float pixelX;
    private float pixelY;

    GlCanvas() {
        GL33C.glEnable(GL33C.GL_BLEND);
        // The window stays opaque, or a compositor would show the desktop through it.
        GL33C.glBlendFuncSeparate(
                GL33C.GL_SRC_ALPHA, GL33C.GL_ONE_MINUS_SRC_ALPHA, GL33C.GL_ONE, GL33C.GL_ONE_MINUS_SRC_ALPHA);
    }

    void begin(int pixelsWide, int pixelsHigh, float scale) {
        pixelsPerPoint = scale;
        width = pixelsWide / scale;
        height = pixelsHigh / scale;
        GL33C.glViewport(0, 0, pixelsWide, pixelsHigh);
        shapes.resize(pixelsWide, pixelsHigh);
        font.resize(pixelsWide, pixelsHigh);
        background(0x10141f, 0x10141f);
        color(0xffffff, 1);
    }

    /** The last camera on the world, which outlasts {@link #screen()}. */
    public Camera camera() {
        return camera;
    }

    public void follow(int entity) {
        followed = entity;
    }

    /** The width of a line of text, in points. */
    @Override
    public float measure(CharSequence text, float points) {
        return font.measure(text, points * pixelsPerPoint) / pixelsPerPoint;
    }

    @Override
    public int followed() {
        return followed;
    }

    @Override
    public float width() {
        return width;
    }

    @Override
    public float height() {
        return height;
    }

    @Override
    public void background(int top, int bottom) {
        font.flush();
        haze = bottom;
        if (top == bottom) {
            GL33C.glClearColor((top >> 16 & 255) / 255f, (top >> 8 & 255) / 255f, (top & 255) / 255f, 1);
            GL33C.glClear(GL33C.GL_COLOR_BUFFER_BIT);
        } else {
            shapes.gradient(VertexBatch.pack(top, 1), VertexBatch.pack(bottom, 1));
        }
    }

    @Override
    public void lookDown(float x, float y, float unitsHigh) {
        font.flush();
        onScreen = false;
        camera.lookDown(x, y, unitsHigh, width, height);
    }

    @Override
    public void lookAt(Pose eye, Pose target) {
        font.flush();
        onScreen = false;
        camera.lookAt(eye, target, width, height);
        solids.begin(camera.matrix, haze, HAZE_DISTANCE * eye.distanceTo(target));
        GL33C.glClear(GL33C.GL_DEPTH_BUFFER_BIT);
    }

    @Override
    public void screen() {
        font.flush();
        onScreen = true;
    }

    @Override
    public Canvas color(int rgb, float opacity) {
        color = VertexBatch.pack(rgb, opacity);
        return this;
    }

    @Override
    public void circle(float x, float y, float radius) {
        ring(x, y, radius, 0);
    }

    @Override
    public void ring(float x, float y, float radius, float thickness) {
        float scale = placeFlat(x, y);
        float pixels = radius * scale;
        shapes.add(pixelX, pixelY, pixels, pixels, 0, pixels, thickness * scale, 1, color);
    }

    @Override
    public void glow(float x, float y, float radius) {
        float half = radius * placeFlat(x, y) / 2;
        shapes.add(pixelX, pixelY, half, half, 0, half, 0, Math.max(1, 2 * half), color);
    }

    @Override
    public void rectangle(float x, float y, float wide, float high, float angle, float cornerRadius) {
        float scale = placeFlat(x, y);
        float turn = onScreen ? angle : -angle;
        shapes.add(pixelX, pixelY, wide * scale / 2, high * scale / 2, turn, cornerRadius * scale, 0, 1, color);
    }

    @Override
    public void line(float fromX, float fromY, float toX, float toY, float thickness) {
        float dx = toX - fromX;
        float dy = toY - fromY;
        float length = (float) Math.sqrt(dx * dx + dy * dy);
        rectangle(fromX + dx / 2, fromY + dy / 2, length + thickness, thickness, (float) Math.atan2(dy, dx), thickness);
    }

    @Override
    public void box(Pose centre, float sizeX, float sizeY, float sizeZ) {
        requirePerspective();
        solids.box(centre, sizeX, sizeY, sizeZ, color);
    }

    @Override
    public void ellipsoid(Pose centre, float sizeX, float sizeY, float sizeZ) {
        requirePerspective();
        solids.ellipsoid(centre, sizeX, sizeY, sizeZ, color);
    }

    @Override
    public void text(float x, float y, float z, float points, float align, CharSequence text) {
        float pixels = points * pixelsPerPoint;
        if (!place(x, y, z) || !(pixelY > -pixels && pixelY < height * pixelsPerPoint + pixels)) {
            return;
        }
        float wide = font.measure(text, pixels);
        float left = pixelX - wide * align;
        if (left + wide > 0 && left < width * pixelsPerPoint) {
            font.add(text, left, pixelY, pixels, color);
        }
    }

    private void flushShapes() {
        solids.flush();
        shapes.flush();
    }

    private boolean place(float x, float y, float z) {
        boolean visible = onScreen || camera.project(x, y, z);
        pixelX = (onScreen ? x : camera.screenX()) * pixelsPerPoint;
        pixelY = (onScreen ? y : camera.screenY()) * pixelsPerPoint;
        return visible;
    }

    /** Returns the pixels in one unit. */
    private float placeFlat(float x, float y) {
        if (!onScreen && camera.isPerspective()) {
            throw new IllegalStateException("A flat shape needs a 2D camera. Call lookDown(...) or screen() first.");
        }
        place(x, y, 0);
        return onScreen ? pixelsPerPoint : pixelsPerPoint * camera.pointsPerUnit();
    }

    private void requirePerspective() {
        if (onScreen || !camera.isPerspective()) {
            throw new IllegalStateException("A solid needs a perspective camera. Call lookAt(...) first.");
        }
    }
}
