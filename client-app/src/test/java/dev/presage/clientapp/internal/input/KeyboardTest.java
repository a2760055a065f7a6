package dev.presage.clientapp.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.presage.clientapp.view.Keys;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.glfw.GLFW;

class KeyboardTest {
    private final Keyboard keyboard = new Keyboard();
    private final Keys.Button jump = keyboard.bind("jump", "Space", "J");

    @ParameterizedTest
    @CsvSource({"20, 60", "60, 60", "500, 60", "144, 10"})
    void aTapBetweenTwoFramesIsDownForAtLeastATickAndThenEnds(int framesPerSecond, int tickRate) {
        tap(GLFW.GLFW_KEY_D);

        float secondsDown = 0;
        for (int frame = 0; frame < framesPerSecond; frame++) {
            keyboard.beginFrame(1f / framesPerSecond, tickRate);
            secondsDown += keyboard.moveX() / framesPerSecond;
        }

        assertThat(secondsDown).isBetween(1f / tickRate, 1.2f / tickRate + 1f / framesPerSecond);
    }

    @Test
    void twoTapsInOneFrameAreTwoPresses() {
        tap(GLFW.GLFW_KEY_SPACE);
        tap(GLFW.GLFW_KEY_SPACE);

        assertThat(pressesInFrames(10)).isEqualTo(2);
    }

    @Test
    void aHeldKeyIsOnePress() {
        keyboard.press(GLFW.GLFW_KEY_J);

        assertThat(pressesInFrames(10)).isEqualTo(1);
        assertThat(jump.isDown()).isTrue();
    }

    @Test
    void losingFocusReleasesEveryKey() {
        keyboard.press(GLFW.GLFW_KEY_UP);
        keyboard.beginFrame(0.1f, 60);
        assertThat(keyboard.moveY()).isEqualTo(1);

        keyboard.releaseAll();
        keyboard.beginFrame(0.1f, 60);

        assertThat(keyboard.moveY()).isZero();
    }

    @Test
    void aKeyThatGlfwDoesNotKnowIsIgnored() {
        tap(GLFW.GLFW_KEY_UNKNOWN);

        assertThat(pressesInFrames(1)).isZero();
    }

    @Test
    void theClientsOwnKeysCannotBeBound() {
        assertThatThrownBy(() -> keyboard.bind("map", "Tab")).hasMessageContainingAll("'Tab'", "Space");
        assertThatThrownBy(() -> keyboard.bind("sword", "1")).hasMessageContaining("'1'");
    }

    private void tap(int key) {
        keyboard.press(key);
        keyboard.release(key);
    }

    private int pressesInFrames(int frames) {
        int presses = 0;
        for (int frame = 0; frame < frames; frame++) {
            keyboard.beginFrame(1 / 60f, 60);
            presses += jump.wasPressed() ? 1 : 0;
        }
        return presses;
    }

    @Test
    void aMenuTakesTheKeysFromTheGame() {
        Keyboard keys = new Keyboard();
        Keys.Button jump = keys.bind("jump", "Enter");
        Keys.Button choose = keys.button(GLFW.GLFW_KEY_ENTER);

        keys.setInMenu(true);
        keys.press(GLFW.GLFW_KEY_ENTER);
        keys.press(GLFW.GLFW_KEY_UP);
        keys.beginFrame(0.01f, 60);

        assertThat(choose.wasPressed()).isTrue();
        assertThat(jump.wasPressed()).isFalse();
        assertThat(keys.moveY()).isZero();
    }
}
