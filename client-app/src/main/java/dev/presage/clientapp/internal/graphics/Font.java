package dev.presage.clientapp.internal.graphics;

import java.nio.ByteBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import org.lwjgl.BufferUtils;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.stb.STBTTFontinfo;
import org.lwjgl.stb.STBTruetype;

/**
 * Text, in pixels. Each glyph is rasterised when first needed, at the size at which it is shown, into a texture that
 * starts afresh when it is full. A character that the font lacks is drawn as a box.
 */
final class Font {
    private static final int ATLAS_PIXELS = 1024;
    private static final int MAX_SIZE_PIXELS = 255;
    private static final int MAX_GLYPHS = 8192;
    private static final float HALF_CAPITAL_HEIGHT = 0.365f;

    private record Glyph(int atlasX, int atlasY, int left, int top, int width, int height, float advance) {}

    private final VertexBatch batch = new VertexBatch("text", 4);
    private final STBTTFontinfo info = STBTTFontinfo.create();
    private final Int2ObjectHashMap<Glyph> glyphs = new Int2ObjectHashMap<>();
    private final Runnable beforeDrawing;

    /** stb reads this for as long as the font is used. */
    private final ByteBuffer file;

    private int shelfX;
    private int shelfY;
    private int shelfHeight;

    /** @param beforeDrawing draws whatever must lie beneath the text */
    Font(Runnable beforeDrawing) {
        this.beforeDrawing = beforeDrawing;
        byte[] bytes = VertexBatch.resource("DejaVuSans.ttf");
        file = BufferUtils.createByteBuffer(bytes.length).put(bytes).flip();
        STBTruetype.stbtt_InitFont(info, file);
        GL33C.glBindTexture(GL33C.GL_TEXTURE_2D, GL33C.glGenTextures());
        GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_MIN_FILTER, GL33C.GL_LINEAR);
        GL33C.glPixelStorei(GL33C.GL_UNPACK_ALIGNMENT, 1);
        GL33C.glTexImage2D(
                GL33C.GL_TEXTURE_2D,
                0,
                GL33C.GL_R8,
                ATLAS_PIXELS,
                ATLAS_PIXELS,
                0,
                GL33C.GL_RED,
                GL33C.GL_UNSIGNED_BYTE,
                0L);
    }

    void resize(int pixelsWide, int pixelsHigh) {
        GL33C.glUniform2f(batch.uniform("window"), pixelsWide, pixelsHigh);
    }

    float measure(CharSequence text, float pixels) {
        float width = 0;
        for (int i = 0; i < text.length(); ) {
            int character = Character.codePointAt(text, i);
            i += Character.charCount(character);
            width += glyph(character, pixels).advance;
        }
        return width;
    }

    void add(CharSequence text, float x, float middleY, float pixels, int color) {
        int start = Math.round(x);
        int baseline = Math.round(middleY + pixels * HALF_CAPITAL_HEIGHT);
        float pen = 0;
        for (int i = 0; i < text.length(); ) {
            int character = Character.codePointAt(text, i);
            i += Character.charCount(character);
            Glyph glyph = glyph(character, pixels);
            if (glyph.width > 0) {
                addQuad(glyph, start + Math.round(pen) + glyph.left, baseline + glyph.top, color);
            }
            pen += glyph.advance;
        }
    }

    void flush() {
        beforeDrawing.run();
        batch.flush();
    }

    private void addQuad(Glyph glyph, int left, int top, int color) {
        if (batch.isFull()) {
            flush();
        }
        ByteBuffer out = batch.quad();
        for (int i = 0; i < 4; i++) {
            int u = i == 1 || i == 2 ? glyph.width : 0;
            int v = i >= 2 ? glyph.height : 0;
            out.putFloat(left + u)
                    .putFloat(top + v)
                    .putFloat(glyph.atlasX + u)
                    .putFloat(glyph.atlasY + v)
                    .putInt(color);
        }
    }

    private Glyph glyph(int character, float pixels) {
        int size = Math.max(1, Math.min(MAX_SIZE_PIXELS, Math.round(pixels)));
        int key = character << 8 | size;
        Glyph glyph = glyphs.get(key);
        if (glyph == null) {
            glyph = rasterise(Character.isISOControl(character) ? ' ' : character, size);
            glyphs.put(key, glyph);
        }
        return glyph;
    }

    private Glyph rasterise(int character, int size) {
        float scale = STBTruetype.stbtt_ScaleForMappingEmToPixels(info, size);
        int[] left = {0};
        int[] top = {0};
        int[] right = {0};
        int[] bottom = {0};
        int[] advance = {0};
        STBTruetype.stbtt_GetCodepointBitmapBox(info, character, scale, scale, left, top, right, bottom);
        STBTruetype.stbtt_GetCodepointHMetrics(info, character, advance, null);
        int width = right[0] - left[0];
        int height = bottom[0] - top[0];
        makeRoom(width, height);
        if (width > 0 && height > 0) {
            ByteBuffer bitmap = BufferUtils.createByteBuffer(width * height);
            STBTruetype.stbtt_MakeCodepointBitmap(info, bitmap, width, height, width, scale, scale, character);
            GL33C.glTexSubImage2D(
                    GL33C.GL_TEXTURE_2D,
                    0,
                    shelfX,
                    shelfY,
                    width,
                    height,
                    GL33C.GL_RED,
                    GL33C.GL_UNSIGNED_BYTE,
                    bitmap);
        }
        Glyph glyph = new Glyph(shelfX, shelfY, left[0], top[0], width, height, advance[0] * scale);
        shelfX += width;
        shelfHeight = Math.max(shelfHeight, height);
        return glyph;
    }

    private void makeRoom(int width, int height) {
        if (shelfX + width > ATLAS_PIXELS) {
            shelfX = 0;
            shelfY += shelfHeight;
            shelfHeight = 0;
        }
        if (shelfY + height > ATLAS_PIXELS || glyphs.size() == MAX_GLYPHS) {
            flush();
            glyphs.clear();
            shelfX = 0;
            shelfY = 0;
            shelfHeight = 0;
        }
    }
}
