package dev.presage.clientapp.internal.scene;

import dev.presage.clientapp.view.Canvas;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Small things that several views draw. */
public final class Drawing {
    private static final float LABEL_POINTS = 13;

    private Drawing() {}

    /** A translucent panel on the screen, by its top left corner. */
    public static void panel(Canvas canvas, float left, float top, float width, float height) {
        canvas.color(Palette.PANEL, 0.84f).rectangle(left + width / 2, top + height / 2, width, height, 0, 8);
    }

    /** A bar that is filled from the left. */
    public static void bar(Canvas canvas, float x, float y, float width, float height, float share, int color) {
        canvas.color(Palette.PANEL, 0.7f).rectangle(x, y, width + 2, height + 2, 0, height);
        float filled = width * Math.min(1, share);
        if (filled > 0) {
            canvas.color(color, 1).rectangle(x - (width - filled) / 2, y, filled, height, 0, height);
        }
    }

    public static void label(Canvas canvas, float x, float y, float z, CharSequence text) {
        canvas.color(Palette.TEXT, 0.95f).text(x, y, z, LABEL_POINTS, 0.5f, text);
    }

    /** Lines at every multiple of a step, within a rectangle of the world. */
    public static void grid(
            Canvas canvas, float minX, float minY, float maxX, float maxY, float step, float thickness) {
        for (int i = 0; i <= (maxX - minX) / step; i++) {
            float x = (float) (Math.ceil(minX / step) + i) * step;
            canvas.rectangle(Math.min(x, maxX), (minY + maxY) / 2, thickness, maxY - minY, 0, 0);
        }
        for (int i = 0; i <= (maxY - minY) / step; i++) {
            float y = (float) (Math.ceil(minY / step) + i) * step;
            canvas.rectangle((minX + maxX) / 2, Math.min(y, maxY), maxX - minX, thickness, 0, 0);
        }
    }

    /** Appends a name, cut short with an ellipsis so that it fits a column. */
    public static StringBuilder appendShort(StringBuilder text, String name, int characters) {
        return name.codePointCount(0, name.length()) <= characters
                ? text.append(name)
                : text.append(name, 0, name.offsetByCodePoints(0, characters - 1))
                        .append('…');
    }

    /** Breaks text into lines of a width, between words where it can. The last ends in an ellipsis if some is left out. */
    public static List<String> wrap(String text, float width, int mostLines, ToDoubleFunction<String> measure) {
        List<String> lines = new ArrayList<>();
        String rest = text.strip();
        while (!rest.isEmpty() && lines.size() < mostLines) {
            if (measure.applyAsDouble(rest) <= width) {
                lines.add(rest);
                break;
            }
            String tail = lines.size() == mostLines - 1 ? "…" : "";
            int end = rest.offsetByCodePoints(0, 1);
            while (end < rest.length()
                    && measure.applyAsDouble(rest.substring(0, rest.offsetByCodePoints(end, 1)) + tail) <= width) {
                end = rest.offsetByCodePoints(end, 1);
            }
            int space = rest.lastIndexOf(' ', end);
            end = tail.isEmpty() && space > 0 ? space : end;
            lines.add(rest.substring(0, end) + tail);
            rest = rest.substring(end).strip();
        }
        return lines;
    }
}
