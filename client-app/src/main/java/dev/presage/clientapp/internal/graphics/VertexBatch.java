package dev.presage.clientapp.internal.graphics;

import static org.lwjgl.opengl.GL33C.GL_ARRAY_BUFFER;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.lwjgl.BufferUtils;
import org.lwjgl.opengl.GL33C;

/** Gathers quads for one shader, and draws them in one call. Each vertex is some floats and then a colour. */
final class VertexBatch {
    private static final int MAX_QUADS = 4096;
    private static final int[] CORNERS = {0, 1, 2, 0, 2, 3};

    private final int program;
    private final int vertexArray = GL33C.glGenVertexArrays();
    private final int vertexBuffer = GL33C.glGenBuffers();
    private final ByteBuffer vertices;
    private int quads;

    /** @param sizes the number of floats in each attribute before the colour */
    VertexBatch(String shader, int... sizes) {
        program = link(shader);
        int stride = Arrays.stream(sizes).sum() * Float.BYTES + Integer.BYTES;
        vertices = BufferUtils.createByteBuffer(MAX_QUADS * 4 * stride);
        GL33C.glBindVertexArray(vertexArray);
        GL33C.glBindBuffer(GL_ARRAY_BUFFER, vertexBuffer);
        long offset = 0;
        for (int i = 0; i < sizes.length; i++) {
            GL33C.glEnableVertexAttribArray(i);
            GL33C.glVertexAttribPointer(i, sizes[i], GL33C.GL_FLOAT, false, stride, offset);
            offset += (long) sizes[i] * Float.BYTES;
        }
        GL33C.glEnableVertexAttribArray(sizes.length);
        GL33C.glVertexAttribPointer(sizes.length, 4, GL33C.GL_UNSIGNED_BYTE, true, stride, offset);
        short[] indices = new short[MAX_QUADS * CORNERS.length];
        for (int i = 0; i < indices.length; i++) {
            indices[i] = (short) (i / CORNERS.length * 4 + CORNERS[i % CORNERS.length]);
        }
        GL33C.glBindBuffer(GL33C.GL_ELEMENT_ARRAY_BUFFER, GL33C.glGenBuffers());
        GL33C.glBufferData(GL33C.GL_ELEMENT_ARRAY_BUFFER, indices, GL33C.GL_STATIC_DRAW);
    }

    /** Selects this batch's shader, and returns the location of one of its uniforms. */
    int uniform(String name) {
        GL33C.glUseProgram(program);
        return GL33C.glGetUniformLocation(program, name);
    }

    boolean isFull() {
        return quads == MAX_QUADS;
    }

    /** The caller puts exactly four vertices. */
    ByteBuffer quad() {
        if (isFull()) {
            flush();
        }
        quads++;
        return vertices;
    }

    void flush() {
        if (quads == 0) {
            return;
        }
        GL33C.glUseProgram(program);
        GL33C.glBindVertexArray(vertexArray);
        GL33C.glBindBuffer(GL_ARRAY_BUFFER, vertexBuffer);
        GL33C.glBufferData(GL_ARRAY_BUFFER, vertices.flip(), GL33C.GL_STREAM_DRAW);
        GL33C.glDrawElements(GL33C.GL_TRIANGLES, quads * CORNERS.length, GL33C.GL_UNSIGNED_SHORT, 0);
        vertices.clear();
        quads = 0;
    }

    /** A colour as a vertex holds it: red in the lowest byte. */
    static int pack(int rgb, float opacity) {
        return Integer.reverseBytes(rgb << 8 | Math.round(Math.max(0, Math.min(1, opacity)) * 255));
    }

    static byte[] resource(String name) {
        try (var stream = Objects.requireNonNull(VertexBatch.class.getResourceAsStream(name), name)) {
            return stream.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int link(String shader) {
        String source = new String(resource(shader + ".glsl"), StandardCharsets.UTF_8);
        int program = GL33C.glCreateProgram();
        compile(program, GL33C.GL_VERTEX_SHADER, "#define VERTEX\n#define PASSED out\n" + source);
        compile(program, GL33C.GL_FRAGMENT_SHADER, "#define PASSED in\n" + source);
        GL33C.glLinkProgram(program);
        requireSuccess(GL33C.glGetProgrami(program, GL33C.GL_LINK_STATUS), GL33C.glGetProgramInfoLog(program));
        return program;
    }

    private static void compile(int program, int stage, String source) {
        int shader = GL33C.glCreateShader(stage);
        GL33C.glShaderSource(shader, "#version 330 core\n" + source);
        GL33C.glCompileShader(shader);
        requireSuccess(GL33C.glGetShaderi(shader, GL33C.GL_COMPILE_STATUS), GL33C.glGetShaderInfoLog(shader));
        GL33C.glAttachShader(program, shader);
    }

    private static void requireSuccess(int status, String log) {
        if (status == GL33C.GL_FALSE) {
            throw new WindowException(
                    "The OpenGL driver refused a shader (" + log.strip() + "). Update it, or use --headless.", null);
        }
    }
}
