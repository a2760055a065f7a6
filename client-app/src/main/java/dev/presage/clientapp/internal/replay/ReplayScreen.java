package dev.presage.clientapp.internal.replay;

import com.artemis.World;
import dev.presage.clientapp.internal.graphics.EventThread;
import dev.presage.clientapp.internal.graphics.GlCanvas;
import dev.presage.clientapp.internal.graphics.Window;
import dev.presage.clientapp.internal.input.Keyboard;
import dev.presage.clientapp.internal.overlay.Notices;
import dev.presage.clientapp.view.GameView;
import dev.presage.clientapp.view.Keys;
import dev.presage.game.MatchSettings;
import dev.presage.recording.Playback;
import dev.presage.recording.Recording;
import java.util.function.Consumer;
import org.lwjgl.glfw.GLFW;

/** A recording in the window: the game's view, then the timeline, the players and the key help. */
public final class ReplayScreen implements AutoCloseable {
    private final Keyboard keyboard = new Keyboard();
    private final Keys.Button quit = keyboard.button(GLFW.GLFW_KEY_ESCAPE);
    private final Keys.Button click = keyboard.button(GLFW.GLFW_MOUSE_BUTTON_LEFT);
    private final ReplayKeys keys;
    private final Timeline timeline;
    private final PlayerList players;
    private final Consumer<GlCanvas> painter;
    private final Window window;

    public ReplayScreen(
            EventThread events, World world, Recording recording, GameView view, Follower follower, boolean vsync) {
        Playback playback = world.getSystem(Playback.class);
        keys = new ReplayKeys(keyboard, playback, follower, recording);
        timeline = new Timeline(playback, recording);
        players = new PlayerList(playback, follower);
        painter = canvas -> {
            canvas.follow(follower.entity());
            view.draw(canvas);
            canvas.screen();
            timeline.draw(canvas);
            players.draw(canvas);
            Notices.keyHelp(canvas, ReplayKeys.HELP);
        };
        window = Window.open(events, vsync, keyboard);
        window.setTitle("Presage: replay of " + recording.gameName());
    }

    public int refreshRate() {
        return window.refreshRate();
    }

    /** Acts on keys and clicks. Returns false once the user wants to leave. */
    public boolean beforeFrame(float deltaSeconds) {
        boolean open = window.poll();
        keyboard.beginFrame(deltaSeconds, MatchSettings.defaults().tickRate());
        keys.update(deltaSeconds);
        if (click.wasPressed()) {
            if (timeline.isOnButton(window.pointerX(), window.pointerY())) {
                keys.togglePause();
            }
            timeline.press(window.pointerX(), window.pointerY());
            players.press(window.pointerX(), window.pointerY());
        }
        timeline.drag(window.pointerX(), click.isDown());
        return open && !quit.wasPressed();
    }

    public void afterFrame() {
        window.show(painter);
    }

    /** The last frame, as a PNG file's bytes. */
    public byte[] screenshot() {
        return window.capture(painter);
    }

    @Override
    public void close() {
        window.close();
    }
}
