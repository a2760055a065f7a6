package dev.presage.clientapp.internal.overlay;

import dev.presage.clientapp.internal.graphics.GlCanvas;
import dev.presage.clientapp.internal.input.Keyboard;
import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Keys;
import dev.presage.lan.LanMatch;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lwjgl.glfw.GLFW;

/** The matches on the local network, to choose one from. It searches once for each time that it is asked to. */
public final class MatchList {
    public static final String KEY = "F2";

    private static final int ROWS = 8;
    private static final float WIDTH = 612;
    private static final float ROW_HEIGHT = 30;
    private static final float HEADING_HEIGHT = 48;
    private static final float HEIGHT = HEADING_HEIGHT + ROWS * ROW_HEIGHT + 40;
    private static final float POINTS = 13;
    public static final String NOTHING_FOUND =
            "No match answered. A friend opens theirs by starting the client with --bind"
                    + " 0.0.0.0, and a firewall must let in its UDP port and 27959. Across a router or a VPN, use --connect.";

    private final Supplier<CompletableFuture<List<LanMatch>>> searcher;
    private final Keys.Button find;
    private final Keys.Button up;
    private final Keys.Button down;
    private final Keys.Button enter;
    private final Keys.Button click;
    private @Nullable CompletableFuture<List<LanMatch>> search;
    private List<LanMatch> matches = List.of();
    private String message = "";
    private boolean open;
    private int selected;
    private int firstShown;
    private float left;
    private float top;

    public MatchList(Keyboard keyboard, Supplier<CompletableFuture<List<LanMatch>>> searcher) {
        this.searcher = searcher;
        find = keyboard.button(GLFW.GLFW_KEY_F2);
        up = keyboard.button(GLFW.GLFW_KEY_UP, GLFW.GLFW_KEY_W);
        down = keyboard.button(GLFW.GLFW_KEY_DOWN, GLFW.GLFW_KEY_S);
        enter = keyboard.button(GLFW.GLFW_KEY_ENTER, GLFW.GLFW_KEY_KP_ENTER);
        click = keyboard.button(GLFW.GLFW_MOUSE_BUTTON_LEFT);
    }

    public boolean isOpen() {
        return open;
    }

    /** Starts a search, unless one is under way. */
    public void open() {
        open = true;
        if (search == null) {
            search = searcher.get();
            matches = List.of();
            message = "Searching…";
        }
    }

    public void close() {
        open = false;
    }

    /** Acts on a frame's keys, and returns the match that the player has just chosen. The pointer is in points. */
    public @Nullable LanMatch update(float pointerX, float pointerY) {
        if (find.wasPressed()) {
            open();
        }
        if (search != null && search.isDone()) {
            show(search);
            search = null;
        }
        if (!open || matches.isEmpty()) {
            return null;
        }
        selected = Math.floorMod(selected + (down.wasPressed() ? 1 : 0) - (up.wasPressed() ? 1 : 0), matches.size());
        firstShown = Math.max(selected - ROWS + 1, Math.min(firstShown, selected));
        int row = (int) Math.floor((pointerY - top - HEADING_HEIGHT) / ROW_HEIGHT);
        boolean clicked =
                click.wasPressed() && pointerX >= left && pointerX < left + WIDTH && row >= 0 && row < shownRows();
        if (!clicked && !enter.wasPressed()) {
            return null;
        }
        close();
        return matches.get(clicked ? firstShown + row : selected);
    }

    public void draw(GlCanvas canvas) {
        if (!open) {
            return;
        }
        left = (canvas.width() - WIDTH) / 2;
        top = (canvas.height() - HEIGHT) / 2;
        canvas.screen();
        canvas.color(Palette.PANEL, 0.97f).rectangle(left + WIDTH / 2, top + HEIGHT / 2, WIDTH, HEIGHT, 0, 8);
        canvas.color(Palette.TEXT, 1).text(left + 20, top + 25, 0, 16, 0, "Matches on your network");
        canvas.color(Palette.FAINT, 1);
        canvas.text(
                left + 20,
                top + HEIGHT - 20,
                0,
                12,
                0,
                "Up / Down: choose     Enter or click: join     " + KEY + ": search again     Esc: close");
        if (matches.isEmpty()) {
            float y = top + HEADING_HEIGHT + ROW_HEIGHT / 2;
            for (String line : Drawing.wrap(message, WIDTH - 40, ROWS, text -> canvas.measure(text, POINTS))) {
                canvas.color(Palette.YELLOW, 1).text(left + 20, y, 0, POINTS, 0, line);
                y += 20;
            }
            return;
        }
        canvas.text(left + WIDTH - 20, top + 25, 0, 12, 1, (selected + 1) + " of " + matches.size());
        for (int row = 0; row < shownRows(); row++) {
            float y = top + HEADING_HEIGHT + (row + 0.5f) * ROW_HEIGHT;
            if (firstShown + row == selected) {
                canvas.color(Palette.BLUE, 0.25f).rectangle(left + WIDTH / 2, y, WIDTH - 20, ROW_HEIGHT - 2, 0, 6);
            }
            drawRow(canvas, matches.get(firstShown + row), y);
        }
    }

    private void drawRow(GlCanvas canvas, LanMatch match, float y) {
        canvas.color(Palette.TEXT, 1);
        drawCell(canvas, 20, 180, y, match.room().map(code -> code + ", ").orElse("") + match.title());
        drawCell(canvas, 208, 80, y, match.gameName());
        canvas.color(match.players() < match.maxPlayers() ? Palette.GREEN : Palette.RED, 1);
        drawCell(canvas, 296, 80, y, match.players() + " / " + match.maxPlayers());
        canvas.color(Palette.FAINT, 1);
        drawCell(canvas, 380, 165, y, match.address());
        drawCell(canvas, 552, 50, y, match.needsToken() ? "token" : "");
    }

    private void drawCell(GlCanvas canvas, float x, float width, float y, String text) {
        for (String line : Drawing.wrap(text, width, 1, part -> canvas.measure(part, POINTS))) {
            canvas.text(left + x, y, 0, POINTS, 0, line);
        }
    }

    private int shownRows() {
        return Math.min(ROWS, matches.size() - firstShown);
    }

    private void show(CompletableFuture<List<LanMatch>> finished) {
        selected = 0;
        firstShown = 0;
        try {
            matches = finished.join();
            message = NOTHING_FOUND;
        } catch (CompletionException e) {
            message = String.valueOf(
                    e.getCause() == null ? e.getMessage() : e.getCause().getMessage());
        }
    }
}
