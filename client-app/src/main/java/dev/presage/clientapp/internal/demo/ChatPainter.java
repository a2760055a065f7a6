package dev.presage.clientapp.internal.demo;

import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;
import java.util.ArrayList;
import java.util.List;

/** The last lines of chat, in the bottom right corner. They fade, and come back while the player types. */
final class ChatPainter {
    private static final int MOST_LINES = 6;
    private static final int MOST_ROWS_PER_LINE = 4;
    private static final int NAME_CHARACTERS = 12;
    private static final double SHOWN_SECONDS = 12;
    private static final float WIDTH = 380;
    private static final float POINTS = 13;
    private static final float ROW_HEIGHT = 19;
    private static final float PADDING = 10;

    private static final class Line {
        final String name;
        final int color;
        final String text;
        final double seconds;
        List<String> rows = List.of();

        Line(String name, int color, String text, double seconds) {
            this.name = name;
            this.color = color;
            this.text = text;
            this.seconds = seconds;
        }
    }

    private final List<Line> lines = new ArrayList<>();

    void add(String name, int color, String text, double seconds) {
        if (lines.size() == MOST_LINES) {
            lines.remove(0);
        }
        lines.add(new Line(
                Drawing.appendShort(new StringBuilder(), name, NAME_CHARACTERS).toString(), color, text, seconds));
    }

    void paint(Canvas canvas, double seconds, boolean typing) {
        float left = canvas.width() - 14 - WIDTH;
        float bottom = canvas.height() - 58;
        for (int i = lines.size() - 1; i >= 0; i--) {
            Line line = lines.get(i);
            float opacity = typing ? 1 : (float) Math.min(1, line.seconds + SHOWN_SECONDS - seconds);
            if (opacity <= 0) {
                return;
            }
            // Every row starts right of the name, so that none can pass for a line of its own.
            float indent = 2 * PADDING + canvas.measure(line.name, POINTS);
            if (line.rows.isEmpty()) {
                line.rows = Drawing.wrap(
                        line.text, WIDTH - indent - PADDING, MOST_ROWS_PER_LINE, row -> canvas.measure(row, POINTS));
            }
            float height = line.rows.size() * ROW_HEIGHT + 4;
            float top = bottom - height;
            canvas.color(Palette.PANEL, 0.84f * opacity)
                    .rectangle(left + WIDTH / 2, top + height / 2, WIDTH, height, 0, 6);
            canvas.color(line.color, opacity).text(left + PADDING, top + 2 + ROW_HEIGHT / 2, 0, POINTS, 0, line.name);
            for (int row = 0; row < line.rows.size(); row++) {
                canvas.color(Palette.TEXT, opacity)
                        .text(left + indent, top + 2 + (row + 0.5f) * ROW_HEIGHT, 0, POINTS, 0, line.rows.get(row));
            }
            bottom = top - 2;
        }
    }
}
