package dev.presage.clientapp.internal.overlay;

import dev.presage.clientapp.internal.graphics.GlCanvas;
import dev.presage.clientapp.internal.input.Keyboard;
import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import java.util.List;

/** The key help and the banner. */
public final class Notices {
    private static final float HELP_POINTS = 12;
    private static final float ROW_HEIGHT = 18;

    private Notices() {}

    /** Lists keys in the bottom left corner. */
    public static void keyHelp(GlCanvas canvas, List<Keyboard.Help> lines) {
        float keysWidth = 0;
        float actionsWidth = 0;
        for (Keyboard.Help line : lines) {
            keysWidth = Math.max(keysWidth, canvas.measure(line.keys(), HELP_POINTS));
            actionsWidth = Math.max(actionsWidth, canvas.measure(line.action(), HELP_POINTS));
        }
        float height = lines.size() * ROW_HEIGHT + 14;
        float y = canvas.height() - 14 - height;
        canvas.screen();
        Drawing.panel(canvas, 14, y, keysWidth + actionsWidth + 36, height);
        y += 16;
        for (Keyboard.Help line : lines) {
            canvas.color(Palette.TEXT, 1).text(26, y, 0, HELP_POINTS, 0, line.keys());
            canvas.color(Palette.FAINT, 1).text(38 + keysWidth, y, 0, HELP_POINTS, 0, line.action());
            y += ROW_HEIGHT;
        }
    }

    /** One line above the middle of the window, made smaller if it would not fit. */
    public static void banner(GlCanvas canvas, int color, String text) {
        float points = Math.min(16, 16 * (canvas.width() - 80) / canvas.measure(text, 16));
        float width = canvas.measure(text, points) + 58;
        float left = (canvas.width() - width) / 2;
        float y = canvas.height() / 4;
        canvas.screen();
        Drawing.panel(canvas, left, y - 22, width, 44);
        canvas.color(color, 1).circle(left + 22, y, 6);
        canvas.color(Palette.TEXT, 1).text(left + 38, y, 0, points, 0, text);
    }
}
