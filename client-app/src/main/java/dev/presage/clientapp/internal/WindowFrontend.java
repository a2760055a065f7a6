package dev.presage.clientapp.internal;

import dev.presage.client.ConnectionState;
import dev.presage.clientapp.internal.graphics.EventThread;
import dev.presage.clientapp.internal.graphics.GlCanvas;
import dev.presage.clientapp.internal.graphics.Window;
import dev.presage.clientapp.internal.input.DefaultKeys;
import dev.presage.clientapp.internal.input.Keyboard;
import dev.presage.clientapp.internal.input.TextLine;
import dev.presage.clientapp.internal.overlay.MatchList;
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
import dev.presage.lan.LanDiscovery;
import dev.presage.lan.LanMatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;

/** A live match in the window: the game's view, then the overlay, the key help, the connection's state and the list of other matches. */
final class WindowFrontend implements Frontend {
    /** The cap stays just above the display's rate, so that vsync sets the pace wherever it works. */
    private static final double CAP_OVER_REFRESH_RATE = 1.03;

    private static final int DEFAULT_TICK_RATE = MatchSettings.defaults().tickRate();
    private static final int MOST_ADDRESSES_SHOWN = 3;
    private static final List<Keyboard.Help> ALWAYS_OFFERED =
            List.of(new Keyboard.Help(MatchList.KEY, "find matches nearby"), new Keyboard.Help("Esc", "leave"));

    private final ClientFlags flags;
    private final Keyboard keyboard = new Keyboard();
    private final Keys.Button quit = keyboard.button(GLFW.GLFW_KEY_ESCAPE);
    private final List<Keyboard.Help> help = new ArrayList<>();
    private final MatchList matchList = new MatchList(keyboard, this::search);
    private final Window window;
    private Invitation invitation = Invitation.NONE;
    private @Nullable LanMatch choice;
    private String shownEnding = "";
    private Consumer<GlCanvas> painter = canvas -> {};
    private @Nullable GameView view;
    private @Nullable Overlay overlay;
    private IntSupplier tickRate = () -> DEFAULT_TICK_RATE;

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
        return showNotice(Palette.YELLOW, notice);
    }

    @Override
    public boolean showEnding(String reason) {
        if (!reason.equals(shownEnding)) {
            shownEnding = reason;
            System.err.println("The window shows why the match is over: " + reason);
        }
        return showNotice(Palette.RED, reason);
    }

    @Override
    public void openMatchList() {
        matchList.open();
    }

    @Override
    public @Nullable LanMatch takeChoice() {
        LanMatch taken = choice;
        choice = null;
        return taken;
    }

    @Override
    public @Nullable InputSystem<?> prepare(Match match, ClassLoader gameLoader) {
        NetGame game = match.game();
        invitation = match.invitation();
        help.clear();
        keyboard.unbindAll();
        window.setTitle("Presage: " + game.name());
        view = Views.of(game, gameLoader);
        InputSystem<?> keys = null;
        if (!flags.bot) {
            keys = view.bindKeys(keyboard).orElseGet(() -> new DefaultKeys<>(game.inputType(), keyboard));
            help.add(new Keyboard.Help("WASD / arrows", "move"));
            help.addAll(keyboard.help());
        }
        help.add(new Keyboard.Help("Tab", "network overlay"));
        help.addAll(ALWAYS_OFFERED);
        if (invitation.listing() != null) {
            help.add(new Keyboard.Help("Friends", "press " + MatchList.KEY + " in their client"));
        }
        invitation.addresses().stream()
                .limit(MOST_ADDRESSES_SHOWN)
                .forEach(address -> help.add(
                        new Keyboard.Help(invitation.listing() == null ? "Friends" : "or", "--connect " + address)));
        return keys;
    }

    @Override
    public void attach(Client client) {
        GameView gameView = Objects.requireNonNull(view);
        gameView.initialize(client.world());
        Overlay network = new Overlay(client, keyboard, flags.link, flags.overlay);
        overlay = network;
        client.net()
                .onStateChange(state -> client.net().room().ifPresent(code -> {
                    Keyboard.Help line = new Keyboard.Help("Friends", "--room " + code);
                    if (!help.contains(line)) {
                        help.add(line);
                    }
                }));
        Simulation simulation = client.world().getSystem(Simulation.class);
        tickRate = () -> client.isRunning() ? simulation.settings().tickRate() : DEFAULT_TICK_RATE;
        painter = canvas -> {
            if (client.isRunning()) {
                canvas.follow(client.drawnCharacter());
                gameView.draw(canvas);
                network.draw(canvas);
            }
            if (!network.covers(canvas.height() - Notices.keyHelpReach(help))) {
                Notices.keyHelp(canvas, help);
            }
            TextLine line = keyboard.typing();
            if (line != null) {
                Notices.textLine(canvas, line);
            }
            ConnectionState state = client.net().state();
            if (state != ConnectionState.CONNECTED && !matchList.isOpen()) {
                Notices.banner(
                        canvas,
                        state == ConnectionState.CONNECTING ? Palette.YELLOW : Palette.RED,
                        client.net().status());
            } else if (!client.isRunning()) {
                Notices.banner(canvas, Palette.YELLOW, "Loading the next level.");
            }
            matchList.draw(canvas);
        };
    }

    @Override
    public boolean beforeFrame(float deltaSeconds) {
        boolean open = window.poll();
        keyboard.beginFrame(deltaSeconds, tickRate.getAsInt());
        if (overlay != null) {
            overlay.update(deltaSeconds);
        }
        // The key that closes the list is not the game's either.
        boolean wasListing = matchList.isOpen();
        keyboard.setInMenu(wasListing);
        choice = matchList.update(window.pointerX(), window.pointerY());
        if (quit.wasPressed()) {
            matchList.close();
        }
        return open && choice == null && (wasListing || !quit.wasPressed());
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

    /** A frame with no world behind it. */
    private boolean showNotice(int color, String notice) {
        overlay = null;
        keyboard.unbindAll();
        invitation = Invitation.NONE;
        tickRate = () -> DEFAULT_TICK_RATE;
        boolean staying = beforeFrame(1);
        painter = canvas -> {
            Notices.keyHelp(canvas, ALWAYS_OFFERED);
            if (!matchList.isOpen()) {
                Notices.banner(canvas, color, notice);
            }
            matchList.draw(canvas);
        };
        afterFrame();
        return staying;
    }

    /** Leaves out the player's own match, which would end if they left it to join it. */
    private CompletableFuture<List<LanMatch>> search() {
        List<String> own = invitation.addresses();
        return Background.supply(
                "presage-search",
                () -> LanDiscovery.search(MatchFinder.SEARCH_LENGTH).stream()
                        .filter(match -> !own.contains(match.address()))
                        .toList());
    }
}
