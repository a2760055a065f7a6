package dev.presage.clientapp.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.presage.clientapp.view.Keys;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lwjgl.glfw.GLFW;

class TextEntryTest {
    private final Keyboard keyboard = new Keyboard();
    private final List<String> entered = new ArrayList<>();
    private final Keys.TextEntry chat = keyboard.bindText("chat", 12, entered::add, "Enter", "T");

    @Test
    void aLineTypedWithinOneFrameArrivesWithoutTheKeyThatOpenedIt() {
        tap(GLFW.GLFW_KEY_T, "t");
        tap(GLFW.GLFW_KEY_T, "t");
        tap(GLFW.GLFW_KEY_SEMICOLON, "ö");
        tap(GLFW.GLFW_KEY_ENTER, "");
        tap(GLFW.GLFW_KEY_ENTER, "");
        keyboard.type('я');
        tap(GLFW.GLFW_KEY_KP_ENTER, "");

        assertThat(entered).containsExactly("tö", "я");
        assertThat(chat.isOpen()).isFalse();
    }

    @Test
    void allOtherKeysAreSilentWhileTyping() {
        Keys.Button jump = keyboard.bind("jump", "Space");
        Keys.Button quit = keyboard.button(GLFW.GLFW_KEY_ESCAPE);
        keyboard.press(GLFW.GLFW_KEY_D);

        chat.open();
        tap(GLFW.GLFW_KEY_SPACE, " ");
        tap(GLFW.GLFW_KEY_W, "w");
        tap(GLFW.GLFW_KEY_ESCAPE, "");
        keyboard.beginFrame(0.01f, 60);

        assertThat(List.of(keyboard.moveX(), keyboard.moveY())).containsOnly(0f);
        assertThat(List.of(jump.wasPressed(), quit.wasPressed(), chat.isOpen())).containsOnly(false);
        assertThat(entered).isEmpty();

        tap(GLFW.GLFW_KEY_SPACE, " ");
        keyboard.beginFrame(0.01f, 60);
        assertThat(jump.wasPressed()).isTrue();
    }

    @Test
    void backspaceTakesAWholeCharacter() {
        chat.open();
        keyboard.paste("ab😀e\u0301");

        keyboard.press(GLFW.GLFW_KEY_BACKSPACE);
        assertThat(chat.text()).hasToString("ab😀");
        keyboard.repeat(GLFW.GLFW_KEY_BACKSPACE);
        assertThat(chat.text()).hasToString("ab");
        for (int i = 0; i < 5; i++) {
            keyboard.repeat(GLFW.GLFW_KEY_BACKSPACE);
        }
        assertThat(chat.text()).isEmpty();
    }

    @Test
    void aPasteStaysOneLineWithinTheLimit() {
        chat.open();
        keyboard.paste("one\ntwo\u001b[2J😀 and more");

        assertThat(chat.text()).hasToString("one two [2J");
    }

    @Test
    void aBlankLineIsNotEnteredAndAGameThatHasEndedGetsNone() {
        chat.open();
        keyboard.paste("  ");
        tap(GLFW.GLFW_KEY_ENTER, "");
        chat.open();
        keyboard.paste("late");
        keyboard.unbindAll();
        tap(GLFW.GLFW_KEY_ENTER, "");

        assertThat(entered).isEmpty();
        assertThat(keyboard.typing()).isNull();
    }

    @Test
    void aMistakenLimitNamesTheChoices() {
        assertThatThrownBy(() -> keyboard.bindText("name", 0, entered::add)).hasMessageContaining("from 1 to 1000");
    }

    private void tap(int key, String characters) {
        keyboard.press(key);
        characters.codePoints().forEach(keyboard::type);
        keyboard.release(key);
    }
}
