package dev.presage.clientapp.internal.replay;

import dev.presage.clientapp.internal.input.Keyboard;
import dev.presage.clientapp.view.Keys;
import dev.presage.recording.Playback;
import dev.presage.recording.Recording;
import java.util.List;
import org.lwjgl.glfw.GLFW;

/** Turns keys into pausing, stepping, seeking, changing speed and following. */
final class ReplayKeys {
    static final List<Keyboard.Help> HELP = List.of(
            new Keyboard.Help("Space", "pause"),
            new Keyboard.Help(", / .", "one tick"),
            new Keyboard.Help("Left / Right", "five seconds"),
            new Keyboard.Help("Home / End", "start, end"),
            new Keyboard.Help("Up / Down", "speed"),
            new Keyboard.Help("Tab / Shift+Tab", "follow a player"),
            new Keyboard.Help("Esc", "leave"));

    private static final int JUMP_SECONDS = 5;
    private static final double MAX_SPEED = 32;
    private static final float REPEAT_AFTER_SECONDS = 0.4f;

    private final Playback playback;
    private final Follower follower;
    private final Recording recording;
    private final Keys.Button pause;
    private final Keys.Button stepBack;
    private final Keys.Button stepForward;
    private final Keys.Button jumpBack;
    private final Keys.Button jumpForward;
    private final Keys.Button toStart;
    private final Keys.Button toEnd;
    private final Keys.Button faster;
    private final Keys.Button slower;
    private final Keys.Button nextPlayer;
    private final Keys.Button shift;
    private float stepHeldSeconds;

    ReplayKeys(Keyboard keyboard, Playback playback, Follower follower, Recording recording) {
        this.playback = playback;
        this.follower = follower;
        this.recording = recording;
        pause = keyboard.button(GLFW.GLFW_KEY_SPACE);
        stepBack = keyboard.button(GLFW.GLFW_KEY_COMMA);
        stepForward = keyboard.button(GLFW.GLFW_KEY_PERIOD);
        jumpBack = keyboard.button(GLFW.GLFW_KEY_LEFT);
        jumpForward = keyboard.button(GLFW.GLFW_KEY_RIGHT);
        toStart = keyboard.button(GLFW.GLFW_KEY_HOME);
        toEnd = keyboard.button(GLFW.GLFW_KEY_END);
        faster = keyboard.button(GLFW.GLFW_KEY_UP);
        slower = keyboard.button(GLFW.GLFW_KEY_DOWN);
        nextPlayer = keyboard.button(GLFW.GLFW_KEY_TAB);
        shift = keyboard.button(GLFW.GLFW_KEY_LEFT_SHIFT, GLFW.GLFW_KEY_RIGHT_SHIFT);
    }

    void update(float deltaSeconds) {
        if (pause.wasPressed()) {
            togglePause();
        }
        step(deltaSeconds);
        if (jumpBack.wasPressed() != jumpForward.wasPressed()) {
            long ticks = (long) JUMP_SECONDS * recording.settings().tickRate();
            long from = playback.tick();
            playback.seek(from + (jumpForward.wasPressed() ? ticks : -ticks));
            if (jumpForward.wasPressed() && playback.tick() == from) {
                // The server skipped all of those ticks.
                boolean paused = playback.isPaused();
                playback.stepForward();
                playback.setPaused(paused);
            }
        }
        if (toStart.wasPressed() || toEnd.wasPressed()) {
            playback.seek(toEnd.wasPressed() ? recording.lastTick() : recording.startTick());
        }
        if (faster.wasPressed() != slower.wasPressed()) {
            playback.setSpeed(
                    Math.max(1 / MAX_SPEED, Math.min(MAX_SPEED, playback.speed() * (faster.wasPressed() ? 2 : 0.5))));
        }
        if (nextPlayer.wasPressed()) {
            follower.pick(follower.place() + (shift.isDown() ? -1 : 1));
        }
    }

    /** At the end, it plays again from the start. */
    void togglePause() {
        if (playback.isAtEnd()) {
            playback.seek(recording.startTick());
            playback.setPaused(false);
        } else {
            playback.setPaused(!playback.isPaused());
        }
    }

    private void step(float deltaSeconds) {
        boolean isNew = stepBack.wasPressed() || stepForward.wasPressed();
        stepHeldSeconds = isNew ? 0 : stepHeldSeconds + deltaSeconds;
        boolean repeats = stepHeldSeconds > REPEAT_AFTER_SECONDS;
        if (stepForward.wasPressed() || (repeats && stepForward.isDown())) {
            playback.stepForward();
        }
        if (stepBack.wasPressed() || (repeats && stepBack.isDown())) {
            playback.stepBack();
        }
    }
}
