package dev.presage.clientapp.internal.graphics;

import dev.presage.clientapp.internal.input.Keyboard;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.lwjgl.glfw.Callbacks;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.glfw.GLFWErrorCallback;
import org.lwjgl.glfw.GLFWVidMode;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.system.Configuration;
import org.lwjgl.system.Platform;

/** GLFW's side of a {@link Window}. Its methods belong on the {@link EventThread}, and any thread may read its fields. */
final class NativeWindow {
    private static final int POINTS_WIDE = 1120;
    private static final int POINTS_HIGH = 700;
    private static final int SMALLEST_SIDE = 200;
    private static final int DEFAULT_REFRESH_RATE = 60;
    private static final int SAMPLES = 4;

    /** Of the desktop, which leaves room for the window's frame. */
    private static final float LARGEST_SHARE = 0.9f;

    /** The window at one poll. Sizes and the cursor are in pixels. */
    record State(
            int width,
            int height,
            float contentScale,
            float cursorX,
            float cursorY,
            boolean minimised,
            boolean closed) {}

    final long handle;
    final int refreshRate;
    final Queue<Consumer<Keyboard>> keyEvents = new ConcurrentLinkedQueue<>();
    volatile State state;

    /** The clipboard is read only for a line of text. */
    volatile boolean typing;

    private String lastError = "no reason given";

    /** Leaves the OpenGL context free for another thread. */
    NativeWindow() {
        start();
        handle = createMultisampledIfCheap();
        GLFW.glfwMakeContextCurrent(0);
        GL.setCapabilities(null);
        long monitor = GLFW.glfwGetPrimaryMonitor();
        GLFWVidMode mode = monitor == 0 ? null : GLFW.glfwGetVideoMode(monitor);
        refreshRate = mode == null ? DEFAULT_REFRESH_RATE : Math.max(DEFAULT_REFRESH_RATE, mode.refreshRate());
        if (monitor != 0) {
            fitOn(monitor);
        }
        GLFW.glfwSetWindowSizeLimits(handle, SMALLEST_SIDE, SMALLEST_SIDE, GLFW.GLFW_DONT_CARE, GLFW.GLFW_DONT_CARE);
        GLFW.glfwSetKeyCallback(handle, (window, key, scancode, action, modifiers) -> onKey(key, action, modifiers));
        GLFW.glfwSetCharCallback(handle, (window, codePoint) -> {
            if (Character.isValidCodePoint(codePoint)) {
                keyEvents.add(keyboard -> keyboard.type(codePoint));
            }
        });
        GLFW.glfwSetMouseButtonCallback(handle, (window, button, action, modifiers) -> onKey(button, action, 0));
        GLFW.glfwSetWindowFocusCallback(handle, (window, focused) -> {
            if (!focused) {
                keyEvents.add(Keyboard::releaseAll);
            }
        });
        // This comes in the middle of a resize too, while the poll is still blocked.
        GLFW.glfwSetFramebufferSizeCallback(handle, (window, width, height) -> state = read());
        GLFW.glfwShowWindow(handle);
        state = read();
    }

    void poll() {
        GLFW.glfwPollEvents();
        state = read();
    }

    void destroy() {
        Callbacks.glfwFreeCallbacks(handle);
        GLFW.glfwDestroyWindow(handle);
        GLFW.glfwTerminate();
    }

    private void start() {
        // On macOS, LWJGL starts GLFW only on the process's first thread, unless it is the build that hands its calls
        // over.
        String firstThread =
                "JAVA_STARTED_ON_FIRST_THREAD_" + ProcessHandle.current().pid();
        if (Platform.get() == Platform.MACOSX
                && !"1".equals(System.getenv(firstThread))
                && Configuration.GLFW_LIBRARY_NAME.get() == null) {
            Configuration.GLFW_LIBRARY_NAME.set("glfw_async");
        }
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
    }

    /** The desktop's scaling has grown the window, whether or not the screen has room for that. */
    private void fitOn(long monitor) {
        int[] left = {0};
        int[] top = {0};
        int[] roomWide = {0};
        int[] roomHigh = {0};
        int[] width = {0};
        int[] height = {0};
        GLFW.glfwGetMonitorWorkarea(monitor, left, top, roomWide, roomHigh);
        GLFW.glfwGetWindowSize(handle, width, height);
        float share = LARGEST_SHARE * Math.min((float) roomWide[0] / width[0], (float) roomHigh[0] / height[0]);
        if (share > 0 && share < 1) {
            int wide = Math.round(width[0] * share);
            int high = Math.round(height[0] * share);
            GLFW.glfwSetWindowSize(handle, wide, high);
            GLFW.glfwSetWindowPos(handle, left[0] + (roomWide[0] - wide) / 2, top[0] + (roomHigh[0] - high) / 2);
        }
    }

    private State read() {
        int[] width = {0};
        int[] height = {0};
        int[] windowWidth = {0};
        float[] scale = {1};
        double[] cursorX = {0};
        double[] cursorY = {0};
        GLFW.glfwGetFramebufferSize(handle, width, height);
        GLFW.glfwGetWindowSize(handle, windowWidth, null);
        GLFW.glfwGetWindowContentScale(handle, scale, null);
        GLFW.glfwGetCursorPos(handle, cursorX, cursorY);
        float toPixels = (float) width[0] / Math.max(1, windowWidth[0]);
        return new State(
                Math.max(1, width[0]),
                Math.max(1, height[0]),
                scale[0],
                (float) cursorX[0] * toPixels,
                (float) cursorY[0] * toPixels,
                GLFW.glfwGetWindowAttrib(handle, GLFW.GLFW_ICONIFIED) == GLFW.GLFW_TRUE,
                GLFW.glfwWindowShouldClose(handle));
    }

    private void onKey(int key, int action, int modifiers) {
        boolean meantForDesktop = (modifiers & (GLFW.GLFW_MOD_ALT | GLFW.GLFW_MOD_SUPER)) != 0;
        if (action == GLFW.GLFW_RELEASE) {
            keyEvents.add(keyboard -> keyboard.release(key));
        } else if (typing && isPaste(key, modifiers)) {
            String clipboard = GLFW.glfwGetClipboardString(handle);
            if (clipboard != null) {
                keyEvents.add(keyboard -> keyboard.paste(clipboard));
            }
        } else if (action == GLFW.GLFW_REPEAT) {
            keyEvents.add(keyboard -> keyboard.repeat(key));
        } else if (action == GLFW.GLFW_PRESS && !meantForDesktop) {
            keyEvents.add(keyboard -> keyboard.press(key));
        }
    }

    private static boolean isPaste(int key, int modifiers) {
        if (key == GLFW.GLFW_KEY_INSERT) {
            return (modifiers & GLFW.GLFW_MOD_SHIFT) != 0;
        }
        // On Windows, AltGr comes as Ctrl and Alt, and types a character.
        if ((modifiers & (GLFW.GLFW_MOD_CONTROL | GLFW.GLFW_MOD_SUPER)) == 0 || (modifiers & GLFW.GLFW_MOD_ALT) != 0) {
            return false;
        }
        // Dvorak has its V elsewhere, and Cyrillic has none.
        return key == GLFW.GLFW_KEY_V || (key >= GLFW.GLFW_KEY_SPACE && "v".equals(GLFW.glfwGetKeyName(key, 0)));
    }

    /** Multisampling is nearly free on a graphics card, and ruinous in software. Only a context can tell which. */
    private long createMultisampledIfCheap() {
        long plain = create(0);
        String renderer = String.valueOf(GL33C.glGetString(GL33C.GL_RENDERER));
        if (renderer.matches("(?i).*(llvmpipe|softpipe|swiftshader|software|basic render).*")) {
            return plain;
        }
        GLFW.glfwDestroyWindow(plain);
        return create(SAMPLES);
    }

    private long create(int samples) {
        GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, 3);
        GLFW.glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MINOR, 3);
        GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_PROFILE, GLFW.GLFW_OPENGL_CORE_PROFILE);
        GLFW.glfwWindowHint(GLFW.GLFW_OPENGL_FORWARD_COMPAT, GLFW.GLFW_TRUE);
        GLFW.glfwWindowHint(GLFW.GLFW_SCALE_TO_MONITOR, GLFW.GLFW_TRUE);
        GLFW.glfwWindowHint(GLFW.GLFW_VISIBLE, GLFW.GLFW_FALSE);
        GLFW.glfwWindowHint(GLFW.GLFW_SAMPLES, samples);
        long window = GLFW.glfwCreateWindow(POINTS_WIDE, POINTS_HIGH, "Presage", 0, 0);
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
