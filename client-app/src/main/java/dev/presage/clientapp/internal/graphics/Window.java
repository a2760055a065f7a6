package dev.presage.clientapp.internal.graphics;

import dev.presage.clientapp.internal.input.Keyboard;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.lwjgl.BufferUtils;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.opengl.CGL;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.stb.STBIWriteCallback;
import org.lwjgl.stb.STBImageWrite;
import org.lwjgl.system.Platform;

/** A resizable window with a canvas, which feeds a {@link Keyboard}. Use it on the thread that opened it. */
public final class Window implements AutoCloseable {
    /** Everything is laid out to fit this many points. A smaller window has smaller points. */
    private static final float LEAST_POINTS_WIDE = 640;

    private static final float LEAST_POINTS_HIGH = 400;
    private static final int RGB = 3;

    private final EventThread events;
    private final Keyboard keyboard;
    private final NativeWindow glfw;
    private final GlCanvas canvas;
    private NativeWindow.State state;
    private float pointerX;
    private float pointerY;

    private Window(EventThread events, boolean vsync, Keyboard keyboard) {
        this.events = events;
        this.keyboard = keyboard;
        glfw = events.call(NativeWindow::new);
        state = glfw.state;
        GLFW.glfwMakeContextCurrent(glfw.handle);
        GL.createCapabilities();
        canvas = new GlCanvas();
        GLFW.glfwSwapInterval(vsync ? 1 : 0);
    }

    /** @throws WindowException if there is no display, no OpenGL 3.3, or no native library for this machine */
    public static Window open(EventThread events, boolean vsync, Keyboard keyboard) {
        // JOML would use sun.misc.Unsafe, which newer JDKs warn about.
        System.setProperty("joml.nounsafe", "true");
        try {
            return new Window(events, vsync, keyboard);
        } catch (LinkageError | IllegalStateException e) {
            throw new WindowException(
                    "The graphics libraries cannot be loaded (" + e + "). Install an OpenGL 3.3 driver, check that the"
                            + " temporary folder may hold programs, or use --headless.",
                    e);
        }
    }

    public int refreshRate() {
        return glfw.refreshRate;
    }

    public void setTitle(String title) {
        events.post(() -> GLFW.glfwSetWindowTitle(glfw.handle, title));
    }

    /** Hands the keyboard all that has happened since the last call. Returns false once the window has been closed. */
    public boolean poll() {
        events.poll(glfw::poll);
        for (Consumer<Keyboard> event = glfw.keyEvents.poll(); event != null; event = glfw.keyEvents.poll()) {
            event.accept(keyboard);
        }
        glfw.typing = keyboard.typing() != null;
        state = glfw.state;
        pointerX = state.cursorX() / pixelsPerPoint();
        pointerY = state.cursorY() / pixelsPerPoint();
        Camera camera = canvas.camera();
        keyboard.pointAt(camera.worldX(pointerX), camera.worldY(pointerY));
        return !state.closed();
    }

    /** Where the mouse was at the last poll, in points from the left. */
    public float pointerX() {
        return pointerX;
    }

    /** In points from the top. */
    public float pointerY() {
        return pointerY;
    }

    /** Draws a frame and shows it, unless the window is minimised. */
    public void show(Consumer<GlCanvas> painter) {
        if (!state.minimised()) {
            withContext(() -> {
                paint(painter);
                GLFW.glfwSwapBuffers(glfw.handle);
            });
        }
    }

    /** Draws a frame, and returns it as a PNG file's bytes. */
    public byte[] capture(Consumer<GlCanvas> painter) {
        int width = state.width();
        int height = state.height();
        ByteBuffer pixels = BufferUtils.createByteBuffer(width * height * RGB);
        withContext(() -> {
            paint(painter);
            GL33C.glPixelStorei(GL33C.GL_PACK_ALIGNMENT, 1);
            GL33C.glReadPixels(0, 0, width, height, GL33C.GL_RGB, GL33C.GL_UNSIGNED_BYTE, pixels);
        });
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (STBIWriteCallback sink = STBIWriteCallback.create((context, data, size) -> {
            byte[] bytes = new byte[size];
            STBIWriteCallback.getData(data, size).get(bytes);
            png.writeBytes(bytes);
        })) {
            STBImageWrite.stbi_flip_vertically_on_write(true);
            STBImageWrite.stbi_write_png_to_func(sink, 0, width, height, RGB, pixels, width * RGB);
        }
        return png.toByteArray();
    }

    @Override
    public void close() {
        GLFW.glfwMakeContextCurrent(0);
        events.call(() -> {
            glfw.destroy();
            return true;
        });
    }

    private float pixelsPerPoint() {
        return Math.min(
                state.contentScale(), Math.min(state.width() / LEAST_POINTS_WIDE, state.height() / LEAST_POINTS_HIGH));
    }

    private void paint(Consumer<GlCanvas> painter) {
        canvas.begin(state.width(), state.height(), pixelsPerPoint());
        painter.accept(canvas);
        canvas.screen();
    }

    /** On macOS the event thread updates the context during a resize, so drawing takes the context's lock. */
    private static void withContext(Runnable drawing) {
        long context = Platform.get() == Platform.MACOSX ? CGL.CGLGetCurrentContext() : 0;
        if (context == 0) {
            drawing.run();
            return;
        }
        CGL.CGLLockContext(context);
        try {
            drawing.run();
        } finally {
            CGL.CGLUnlockContext(context);
        }
    }
}
