package dev.presage.clientapp.internal.input;

import dev.presage.clientapp.view.Keys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;

/**
 * The keys and mouse buttons, by GLFW's codes, which do not overlap. Events arrive between frames, and
 * {@link #beginFrame} turns them into what the frame sees.
 */
public final class Keyboard implements Keys {
    /** One line of the key help. */
    public record Help(String keys, String action) {}

    private static final int CODES = GLFW.GLFW_KEY_LAST + 1;
    private static final int MAX_WAITING_PRESSES = 4;

    /** The client's clock may run a few percent slow, so one tick's time does not always hold a tick. */
    private static final float TAP_TICKS = 1.15f;

    private static final Map<String, List<Integer>> NAMED = Map.of(
            "Space", List.of(GLFW.GLFW_KEY_SPACE),
            "Shift", List.of(GLFW.GLFW_KEY_LEFT_SHIFT, GLFW.GLFW_KEY_RIGHT_SHIFT),
            "Ctrl", List.of(GLFW.GLFW_KEY_LEFT_CONTROL, GLFW.GLFW_KEY_RIGHT_CONTROL),
            "Enter", List.of(GLFW.GLFW_KEY_ENTER, GLFW.GLFW_KEY_KP_ENTER),
            "Left click", List.of(GLFW.GLFW_MOUSE_BUTTON_LEFT),
            "Right click", List.of(GLFW.GLFW_MOUSE_BUTTON_RIGHT));

    private final boolean[] held = new boolean[CODES];
    private final boolean[] down = new boolean[CODES];
    private final boolean[] pressed = new boolean[CODES];
    private final int[] waitingPresses = new int[CODES];
    private final float[] tapSecondsLeft = new float[CODES];
    private final List<Help> help = new ArrayList<>();
    private final Map<Integer, TextLine> linesByKey = new HashMap<>();
    private final Button left = gameButton(GLFW.GLFW_KEY_A, GLFW.GLFW_KEY_LEFT);
    private final Button right = gameButton(GLFW.GLFW_KEY_D, GLFW.GLFW_KEY_RIGHT);
    private final Button forward = gameButton(GLFW.GLFW_KEY_W, GLFW.GLFW_KEY_UP);
    private final Button back = gameButton(GLFW.GLFW_KEY_S, GLFW.GLFW_KEY_DOWN);
    private float pointerX;
    private float pointerY;
    private boolean inMenu;
    private @Nullable TextLine lastLine;

    /** A letter that opens a line also comes as a character, which is not part of the text. */
    private boolean skipsCharacter;

    public void press(int code) {
        skipsCharacter = false;
        TextLine line = typing();
        if (line != null) {
            edit(line, code);
        } else if (!inMenu && linesByKey.containsKey(code)) {
            linesByKey.get(code).open();
            skipsCharacter = code >= GLFW.GLFW_KEY_SPACE && code <= GLFW.GLFW_KEY_Z;
        } else if (code >= 0 && code < CODES) {
            held[code] = true;
            waitingPresses[code] = Math.min(MAX_WAITING_PRESSES, waitingPresses[code] + 1);
        }
    }

    /** A key that is held down has repeated. */
    public void repeat(int code) {
        TextLine line = typing();
        if (line != null && code == GLFW.GLFW_KEY_BACKSPACE) {
            line.erase();
        }
    }

    /** Takes a character in the player's own layout. */
    public void type(int codePoint) {
        if (!skipsCharacter) {
            paste(Character.toString(codePoint));
        }
        skipsCharacter = false;
    }

    public void paste(String text) {
        TextLine line = typing();
        if (line != null) {
            line.append(text);
        }
    }

    /** The line that is open, and takes all keys, or null. */
    public @Nullable TextLine typing() {
        return lastLine != null && lastLine.isOpen() ? lastLine : null;
    }

    /** Forgets what a game has bound. */
    public void unbindAll() {
        help.clear();
        linesByKey.clear();
        if (lastLine != null) {
            lastLine.cancel();
        }
    }

    public void release(int code) {
        if (code >= 0 && code < CODES) {
            held[code] = false;
        }
    }

    public void releaseAll() {
        Arrays.fill(held, false);
    }

    public void pointAt(float worldX, float worldY) {
        pointerX = worldX;
        pointerY = worldY;
    }

    /** @param deltaSeconds the time that this frame will add to the world */
    public void beginFrame(float deltaSeconds, int tickRate) {
        for (int code = 0; code < CODES; code++) {
            pressed[code] = waitingPresses[code] > 0;
            if (pressed[code]) {
                waitingPresses[code]--;
                tapSecondsLeft[code] = TAP_TICKS / tickRate;
            }
            down[code] = held[code] || tapSecondsLeft[code] > 0;
            tapSecondsLeft[code] = Math.max(0, tapSecondsLeft[code] - deltaSeconds);
        }
    }

    /** While a menu has the keys, the game's own are all up. */
    public void setInMenu(boolean menuIsOpen) {
        inMenu = menuIsOpen;
    }

    /** The actions bound so far, in order. */
    public List<Help> help() {
        return help;
    }

    /** A button on any keys, which is left out of the help. */
    public Button button(int... codes) {
        return new Button() {
            @Override
            public boolean isDown() {
                return any(down, codes);
            }

            @Override
            public boolean wasPressed() {
                return any(pressed, codes);
            }
        };
    }

    @Override
    public Button bind(String action, String... keys) {
        if (keys.length == 0) {
            throw new IllegalArgumentException("The action '" + action + "' has no key. Name at least one.");
        }
        int[] codes = Stream.of(keys)
                .flatMap(key -> codesOf(key).stream())
                .mapToInt(code -> code)
                .toArray();
        help.add(new Help(String.join(" / ", keys), action));
        return gameButton(codes);
    }

    @Override
    public TextEntry bindText(String action, int maxChars, Consumer<String> onEnter, String... keys) {
        TextLine line = new TextLine(action, maxChars, onEnter, this::giveKeysTo);
        Stream.of(keys).flatMap(key -> codesOf(key).stream()).forEach(code -> linesByKey.put(code, line));
        if (keys.length > 0) {
            help.add(new Help(String.join(" / ", keys), action));
        }
        return line;
    }

    @Override
    public float moveX() {
        return (right.isDown() ? 1 : 0) - (left.isDown() ? 1 : 0);
    }

    @Override
    public float moveY() {
        return (forward.isDown() ? 1 : 0) - (back.isDown() ? 1 : 0);
    }

    @Override
    public float pointerX() {
        return pointerX;
    }

    @Override
    public float pointerY() {
        return pointerY;
    }

    private void giveKeysTo(TextLine line) {
        if (lastLine != null && lastLine != line) {
            lastLine.cancel();
        }
        lastLine = line;
        releaseAll();
        Arrays.fill(down, false);
        Arrays.fill(pressed, false);
        Arrays.fill(waitingPresses, 0);
        Arrays.fill(tapSecondsLeft, 0);
    }

    private static void edit(TextLine line, int code) {
        switch (code) {
            case GLFW.GLFW_KEY_ENTER, GLFW.GLFW_KEY_KP_ENTER -> line.enter();
            case GLFW.GLFW_KEY_ESCAPE -> line.cancel();
            case GLFW.GLFW_KEY_BACKSPACE -> line.erase();
            default -> {
                // What the other keys type comes as characters.
            }
        }
    }

    private Button gameButton(int... codes) {
        Button button = button(codes);
        return new Button() {
            @Override
            public boolean isDown() {
                return !inMenu && button.isDown();
            }

            @Override
            public boolean wasPressed() {
                return !inMenu && button.wasPressed();
            }
        };
    }

    private static boolean any(boolean[] states, int[] codes) {
        for (int code : codes) {
            if (states[code]) {
                return true;
            }
        }
        return false;
    }

    private static List<Integer> codesOf(String key) {
        // GLFW's codes for letters and digits are those of ASCII.
        List<Integer> codes =
                key.matches("[A-Za-z05-9]") ? List.of((int) Character.toUpperCase(key.charAt(0))) : NAMED.get(key);
        if (codes == null) {
            throw new IllegalArgumentException("The key '" + key + "' cannot be bound. Use a letter, a digit other than"
                    + " 1 to 4, or one of " + new TreeSet<>(NAMED.keySet()) + ".");
        }
        return codes;
    }
}
