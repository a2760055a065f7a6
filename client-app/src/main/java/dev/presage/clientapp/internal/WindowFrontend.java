package dev.presage.clientapp.internal;

import dev.presage.client.ConnectionState;
import dev.presage.clientapp.internal.graphics.EventThread;
import dev.presage.clientapp.internal.graphics.GlCanvas;
import dev.presage.clientapp.internal.graphics.Window;
import dev.presage.clientapp.internal.input.DefaultKeys;
import dev.presage.clientapp.internal.input.Keyboard;
import dev.presage.clientapp.internal.overlay.Notices;
import dev.presage.clientapp.internal.overlay.Overlay;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.internal.scene.Views;
import dev.presage.clientapp.internal.session.Client;
import dev.presage.clientapp.view.GameView;
import dev.presage.clientapp.view.Keys;
import dev.presage.game.InputSystem;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;

/** A live match in the window: the game's view, then the overlay, the key help and the connection's state. */
final class WindowFrontend implements Frontend {
    /** The cap stays just above the display's rate, so that vsync sets the pace wherever it works. */
    private static final double CAP_OVER_REFRESH_RATE = 1.03;

    private final ClientFlags flags;
    private final Keyboard keyboard = new Keyboard();
    private final Keys.Button quit = keyboard.button(GLFW.GLFW_KEY_ESCAPE);
    private final List<Keyboard.Help> help = new ArrayList<>();
    private final Window window;
    private Consumer<GlCanvas> painter = canvas -> {};
    private @Nullable GameView view;
    private @Nullable Overlay overlay;
    private IntSupplier tickRate = () -> MatchSettings.defaults().tickRate();

    WindowFrontend(ClientFlags flags, EventThread events) {
        this.flags = flags;
        window = Window.open(events, flags.fps == null, keyboard);
    }

    @Override
    public double framesPerSecond() {
        return window.refreshRate() * CAP_OVER_REFRESH_RATE;
    }

    @Override
    public boolean showWaiting(String notice) {
        boolean staying = beforeFrame(1);
        painter = canvas -> Notices.banner(canvas, Palette.YELLOW, notice);
        afterFrame();
        return staying;
    }

    @Override
    public @Nullable InputSystem<?> prepare(NetGame game, ClassLoader gameLoader) {
        window.setTitle("Presage: " + game.name());
        view = Views.of(game, gameLoader);
        InputSystem<?> keys = null;
        if (!flags.bot) {
            keys = view.bindKeys(keyboard).orElseGet(() -> new DefaultKeys<>(game.inputType(), keyboard));
            help.add(new Keyboard.Help("WASD / arrows", "move"));
            help.addAll(keyboard.help());
        }
        help.add(new Keyboard.Help("Tab", "network overlay"));
        help.add(new Keyboard.Help("Esc", "leave"));
        return keys;
    }

    @Override
    public void attach(Client client) {
        GameView gameView = Objects.requireNonNull(view);
        gameView.initialize(client.world());
        Overlay network = new Overlay(client, keyboard, flags.link, flags.overlay);
        overlay = network;
        Simulation simulation = client.world().getSystem(Simulation.class);
        IntSupplier beforeJoining = tickRate;
        tickRate = () -> client.isRunning() ? simulation.settings().tickRate() : beforeJoining.getAsInt();
        painter = canvas -> {
            if (client.isRunning()) {
                canvas.follow(client.drawnCharacter());
                gameView.draw(canvas);
                network.draw(canvas);
            }
            if (!network.covers(canvas.height() - Notices.keyHelpReach(help))) {
                Notices.keyHelp(canvas, help);
            }
            ConnectionState state = client.net().state();
            if (state != ConnectionState.CONNECTED) {
                Notices.banner(
                        canvas,
                        state == ConnectionState.CONNECTING ? Palette.YELLOW : Palette.RED,
                        client.net().status());
            }
        };
    }

    @Override
    public boolean beforeFrame(float deltaSeconds) {
        boolean open = window.poll();
        keyboard.beginFrame(deltaSeconds, tickRate.getAsInt());
        if (overlay != null) {
            overlay.update(deltaSeconds);
        }
        return open && !quit.wasPressed();
    }

    @Override
    public void afterFrame() {
        window.show(painter);
    }

    @Override
    public byte[] screenshot() {
        return window.capture(painter);
    }

    @Override
    public void close() {
        window.close();
    }
}
