package dev.presage.clientapp.internal.overlay;

import dev.presage.clientapp.internal.graphics.GlCanvas;
import dev.presage.clientapp.internal.input.Keyboard;
import dev.presage.clientapp.internal.input.TextLine;
import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import java.util.List;

/** The key help and the banner. */
public final class Notices {
    private static final float HELP_POINTS = 12;
    private static final float ROW_HEIGHT = 18;
    private static final float BANNER_POINTS = 15;
    private static final float BANNER_ROW_HEIGHT = 22;
    private static final float BANNER_TEXT_WIDTH = 680;
    private static final int BANNER_ROWS = 10;
    private static final float TEXT_LINE_WIDTH = 520;

    private Notices() {}

    /** How far above the window's bottom the key help begins. */
    public static float keyHelpReach(List<Keyboard.Help> lines) {
        return lines.size() * ROW_HEIGHT + 28;
    }

    /** Lists keys in the bottom left corner. */
    public static void keyHelp(GlCanvas canvas, List<Keyboard.Help> lines) {
        float keysWidth = 0;
        float actionsWidth = 0;
        for (Keyboard.Help line : lines) {
            keysWidth = Math.max(keysWidth, canvas.measure(line.keys(), HELP_POINTS));
            actionsWidth = Math.max(actionsWidth, canvas.measure(line.action(), HELP_POINTS));
        }
        float height = keyHelpReach(lines) - 14;
        float y = canvas.height() - keyHelpReach(lines);
        canvas.screen();
        Drawing.panel(canvas, 14, y, keysWidth + actionsWidth + 36, height);
        y += 16;
        for (Keyboard.Help line : lines) {
            canvas.color(Palette.TEXT, 1).text(26, y, 0, HELP_POINTS, 0, line.keys());
            canvas.color(Palette.FAINT, 1).text(38 + keysWidth, y, 0, HELP_POINTS, 0, line.action());
            y += ROW_HEIGHT;
        }
    }

    /** Text above the middle of the window, on as many lines as it needs. */
    public static void banner(GlCanvas canvas, int color, String text) {
        float room = Math.min(BANNER_TEXT_WIDTH, canvas.width() - 90);
        List<String> lines = Drawing.wrap(text, room, BANNER_ROWS, line -> canvas.measure(line, BANNER_POINTS));
        float width = 58
                + (float) lines.stream()
                        .mapToDouble(line -> canvas.measure(line, BANNER_POINTS))
                        .max()
                        .orElse(0);
        float left = (canvas.width() - width) / 2;
        float y = canvas.height() / 4;
        canvas.screen();
        Drawing.panel(canvas, left, y - 22, width, 22 + lines.size() * BANNER_ROW_HEIGHT);
        canvas.color(color, 1).circle(left + 22, y, 6);
        for (String line : lines) {
            canvas.color(Palette.TEXT, 1).text(left + 38, y, 0, BANNER_POINTS, 0, line);
            y += BANNER_ROW_HEIGHT;
        }
    }

    /** The line that is being typed, in the bottom right corner. One that is too long shows its end. */
    public static void textLine(GlCanvas canvas, TextLine line) {
        // The key help has the left corner.
        float width = Math.min(TEXT_LINE_WIDTH, canvas.width() - 300);
        float left = canvas.width() - 14 - width;
        float y = canvas.height() - 31;
        float start = left + 24 + canvas.measure(line.label(), BANNER_POINTS);
        CharSequence shown = line.text();
        while (!shown.isEmpty() && start + canvas.measure(shown, BANNER_POINTS) > left + width - 16) {
            // In steps, since a paste can be long.
            int step = Math.max(1, (Character.codePointCount(shown, 0, shown.length()) - 100) / 2);
            shown = shown.subSequence(Character.offsetByCodePoints(shown, 0, step), shown.length());
        }
        canvas.screen();
        canvas.color(Palette.BLUE, 1).rectangle(left + width / 2, y, width + 3, 37, 0, 9);
        canvas.color(Palette.PANEL, 1).rectangle(left + width / 2, y, width, 34, 0, 8);
        canvas.color(Palette.FAINT, 1).text(left + 12, y, 0, BANNER_POINTS, 0, line.label());
        canvas.color(Palette.TEXT, 1).text(start, y, 0, BANNER_POINTS, 0, shown);
        canvas.rectangle(start + canvas.measure(shown, BANNER_POINTS) + 2, y, 1.5f, 18, 0, 0);
    }
}
