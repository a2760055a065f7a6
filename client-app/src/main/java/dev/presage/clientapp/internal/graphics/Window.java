package dev.presage.clientapp.internal.graphics;

import dev.presage.clientapp.internal.input.Keyboard;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.lwjgl.BufferUtils;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.glfw.GLFWErrorCallback;
import org.lwjgl.glfw.GLFWVidMode;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.stb.STBIWriteCallback;
import org.lwjgl.stb.STBImageWrite;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.Platform;

/** A resizable window with a canvas, which feeds a {@link Keyboard}. Use it on the main thread. */
public final class Window implements AutoCloseable {
    private static final int DEFAULT_REFRESH_RATE = 60;
    private static final int SMALLEST_SIDE = 200;
    private static final int SAMPLES = 4;
    private static final int RGB = 3;

    private final Keyboard keyboard;
    private final long handle;
    private final GlCanvas canvas;
    private final int[] width = {0};
    private final int[] height = {0};
    private final int[] windowWidth = {0};
    private final float[] scale = {1};
    private final double[] cursorX = {0};
    private final double[] cursorY = {0};
    private float pointerX;
    private float pointerY;
    private String lastError = "no reason given";

    private Window(int pointsWide, int pointsHigh, boolean vsync, Keyboard keyboard) {
        this.keyboard = keyboard;
        GLFW.glfwSetErrorCallback((code, text) -> lastError = GLFWErrorCallback.getDescription(text));
        if (Platform.get() == Platform.LINUX
                && !System.getenv().getOrDefault("DISPLAY", "").isBlank()) {
            // GLFW would try Wayland first, whose library prints errors where there is none.
            GLFW.glfwInitHint(GLFW.GLFW_PLATFORM, GLFW.GLFW_PLATFORM_X11);
        }
        if (!GLFW.glfwInit()) {
            throw new WindowException(
                    "The display cannot be opened (" + lastError + "). Check DISPLAY, or use --headless.", null);
        }
        handle = createMultisampledIfCheap(pointsWide, pointsHigh);
        canvas = new GlCanvas();
        GLFW.glfwSwapInterval(vsync ? 1 : 0);
        GLFW.glfwSetWindowSizeLimits(handle, SMALLEST_SIDE, SMALLEST_SIDE, GLFW.GLFW_DONT_CARE, GLFW.GLFW_DONT_CARE);
        GLFW.glfwSetKeyCallback(handle, (window, key, scancode, action, modifiers) -> onKey(key, action, modifiers));
        GLFW.glfwSetMouseButtonCallback(handle, (window, button, action, modifiers) -> onKey(button, action, 0));
        GLFW.glfwSetWindowFocusCallback(handle, (window, focused) -> {
            if (!focused) {
                keyboard.releaseAll();
            }
        });
        GLFW.glfwShowWindow(handle);
    }

    /** @throws WindowException if there is no display, no OpenGL 3.3, or no native library for this machine */
    public static Window open(int pointsWide, int pointsHigh, boolean vsync, Keyboard keyboard) {
        // JOML would use sun.misc.Unsafe, which newer JDKs warn about.
        System.setProperty("joml.nounsafe", "true");
        try {
            String firstThread =
                    "JAVA_STARTED_ON_FIRST_THREAD_" + ProcessHandle.current().pid();
            if (Platform.get() == Platform.MACOSX && System.getenv(firstThread) == null) {
                Configuration.GLFW_LIBRARY_NAME.set("glfw_async");
            }
            return new Window(pointsWide, pointsHigh, vsync, keyboard);
        } catch (LinkageError | IllegalStateException e) {
            throw new WindowException(
                    "The graphics libraries cannot be loaded (" + e + "). Install an OpenGL 3.3 driver, check that the"
                            + " temporary folder may hold programs, or use --headless.",
                    e);
        }
    }

    public int refreshRate() {
        long monitor = GLFW.glfwGetPrimaryMonitor();
        GLFWVidMode mode = monitor == 0 ? null : GLFW.glfwGetVideoMode(monitor);
        return mode == null ? DEFAULT_REFRESH_RATE : Math.max(DEFAULT_REFRESH_RATE, mode.refreshRate());
    }

    public void setTitle(String title) {
        GLFW.glfwSetWindowTitle(handle, title);
    }

    /** Hands the keyboard all that has happened since the last call. Returns false once the window has been closed. */
    public boolean poll() {
        GLFW.glfwPollEvents();
        GLFW.glfwGetFramebufferSize(handle, width, height);
        GLFW.glfwGetWindowSize(handle, windowWidth, null);
        GLFW.glfwGetWindowContentScale(handle, scale, null);
        GLFW.glfwGetCursorPos(handle, cursorX, cursorY);
        float toPoints = width[0] / scale[0] / Math.max(1, windowWidth[0]);
        Camera camera = canvas.camera();
        pointerX = (float) cursorX[0] * toPoints;
        pointerY = (float) cursorY[0] * toPoints;
        keyboard.pointAt(camera.worldX(pointerX), camera.worldY(pointerY));
        return !GLFW.glfwWindowShouldClose(handle);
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
        if (GLFW.glfwGetWindowAttrib(handle, GLFW.GLFW_ICONIFIED) == GLFW.GLFW_FALSE) {
            paint(painter);
            GLFW.glfwSwapBuffers(handle);
        }
    }

    /** Draws a frame, and returns it as a PNG file's bytes. */
    public byte[] capture(Consumer<GlCanvas> painter) {
        paint(painter);
        ByteBuffer pixels = BufferUtils.createByteBuffer(width[0] * height[0] * RGB);
        GL33C.glPixelStorei(GL33C.GL_PACK_ALIGNMENT, 1);
        GL33C.glReadPixels(0, 0, width[0], height[0], GL33C.GL_RGB, GL33C.GL_UNSIGNED_BYTE, pixels);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (STBIWriteCallback sink = STBIWriteCallback.create((context, data, size) -> {
            byte[] bytes = new byte[size];
            STBIWriteCallback.getData(data, size).get(bytes);
            png.writeBytes(bytes);
        })) {
            STBImageWrite.stbi_flip_vertically_on_write(true);
            STBImageWrite.stbi_write_png_to_func(sink, 0, width[0], height[0], RGB, pixels, width[0] * RGB);
        }
        return png.toByteArray();
    }

    @Override
    public void close() {
        Callbacks.glfwFreeCallbacks(handle);
        GLFW.glfwDestroyWindow(handle);
        GLFW.glfwTerminate();
    }

    private void paint(Consumer<GlCanvas> painter) {
        width[0] = Math.max(1, width[0]);
        height[0] = Math.max(1, height[0]);
        canvas.begin(width[0], height[0], scale[0]);
        painter.accept(canvas);
        canvas.screen();
    }

    private void onKey(int key, int action, int modifiers) {
        boolean meantForDesktop = (modifiers & (GLFW.GLFW_MOD_ALT | GLFW.GLFW_MOD_SUPER)) != 0;
        if (action == GLFW.GLFW_RELEASE) {
            keyboard.release(key);
        } else if (action == GLFW.GLFW_PRESS && !meantForDesktop) {
            keyboard.press(key);
        }
    }

    /** Multisampling is nearly free on a graphics card, and ruinous in software. Only a context can tell which. */
    private long createMultisampledIfCheap(int pointsWide, int pointsHigh) {
        long plain = create(pointsWide, pointsHigh, 0);
        String renderer = String.valueOf(GL33C.glGetString(GL33C.GL_RENDERER));
        if (renderer.matches("(?i).*(llvmpipe|softpipe|swiftshader|software|basic render).*")) {
            return plain;
        }
        GLFW.glfwDestroyWindow(plain);
        return create(pointsWide, pointsHigh, SAMPLES);
    }

    private long create(int pointsWide, int pointsHigh, int samples) {
        GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, 3);
        GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MINOR, 3);
        GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_PROFILE, GLFW.GLFW_OPENGL_CORE_PROFILE);
        GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_FORWARD_COMPAT, GLFW.GLFW_TRUE);
        GLFW.glfwWindowHint(GLFW.GLFW_SCALE_TO_MONITOR, GLFW.GLFW_TRUE);
        GLFW.glfwWindowHint(GLFW.GLFW_VISIBLE, GLFW.GLFW_FALSE);
        GLFW.glfwWindowHint(GLFW.GLFW_SAMPLES, samples);
        long window = GLFW.glfwCreateWindow(pointsWide, pointsHigh, "Presage", 0, 0);
        if (window == 0) {
            String reason = lastError;
            GLFW.glfwTerminate();
            throw new WindowException(
                    "This display has no OpenGL 3.3 (" + reason + "). Install a graphics driver (on Debian and Ubuntu:"
                            + " libgl1 libglx-mesa0 libgl1-mesa-dri), or use --headless.",
                    null);
        }
        GLFW.glfwMakeContextCurrent(window);
        GL.createCapabilities();
        return window;
    }
}
