package dev.presage.benchmarks.feel;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A chart of a few lines, as SVG. It has its own background, so that it reads on light and dark pages. */
final class LineChart {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 340;
    private static final int LEFT = 64;
    private static final int RIGHT = WIDTH - 24;
    private static final int TOP = 68;
    private static final int BOTTOM = HEIGHT - 48;
    private static final int LEGEND_STEP = 230;

    /** An axis, with a gridline at every step. */
    record Axis(String label, int least, int most, int step) {
        double share(double value) {
            return Math.max(0, Math.min(1, (value - least) / (most - least)));
        }
    }

    /** A point, which is marked if it has a label. */
    record Point(double x, double y, String label) {}

    private final StringBuilder body = new StringBuilder();
    private final Axis across;
    private final Axis up;
    private int lines;

    LineChart(String title, Axis across, Axis up) {
        this.across = across;
        this.up = up;
        add("<title>%s</title>", escape(title));
        add("<rect width=\"%d\" height=\"%d\" fill=\"#ffffff\"/>", WIDTH, HEIGHT);
        add("<text x=\"%d\" y=\"26\" font-size=\"15\" font-weight=\"bold\">%s</text>", LEFT, escape(title));
        for (int value = up.least(); value <= up.most(); value += up.step()) {
            add("<path d=\"M%d %.1fH%d\" stroke=\"#e2e5e9\"/>", LEFT, y(value), RIGHT);
            text(LEFT - 8, y(value) + 4, "end", Integer.toString(value));
        }
        for (int value = across.least(); value <= across.most(); value += across.step()) {
            add("<path d=\"M%.1f %dV%d\" stroke=\"#e2e5e9\"/>", x(value), TOP, BOTTOM);
            text(x(value), BOTTOM + 18, "middle", Integer.toString(value));
        }
        text((LEFT + RIGHT) / 2.0, HEIGHT - 10, "middle", across.label());
        add(
                "<text transform=\"translate(20 %d) rotate(-90)\" text-anchor=\"middle\">%s</text>",
                (TOP + BOTTOM) / 2, escape(up.label()));
    }

    LineChart line(String name, String colour, List<Point> points) {
        int legend = LEFT + LEGEND_STEP * lines++;
        add("<path d=\"M%d 46h22\" stroke=\"%s\" stroke-width=\"3\"/>", legend, colour);
        text(legend + 28, 50, "start", name);
        add(
                "<polyline fill=\"none\" stroke=\"%s\" stroke-width=\"2\" stroke-linejoin=\"round\" points=\"%s\"/>",
                colour,
                points.stream()
                        .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", x(point.x()), y(point.y())))
                        .collect(Collectors.joining(" ")));
        for (Point point : points) {
            if (!point.label().isEmpty()) {
                add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\"/>", x(point.x()), y(point.y()), colour);
                text(x(point.x()) + 6, y(point.y()) - 7, "start", point.label());
            }
        }
        return this;
    }

    LineChart note(double x, double y, String words) {
        text(x(x), y(y), "middle", words);
        return this;
    }

    String toSvg() {
        return String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\" font-family=\"sans-serif\" font-size=\"12\" fill=\"#24292f\">%3$s%n</svg>%n",
                WIDTH,
                HEIGHT,
                body);
    }

    private double x(double value) {
        return LEFT + (RIGHT - LEFT) * across.share(value);
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * up.share(value);
    }

    private void text(double x, double y, String anchor, String words) {
        add("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>", x, y, anchor, escape(words));
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
    private void add(String format, Object... values) {
        body.append('\n').append(String.format(Locale.ROOT, format, values));
    }

    private static String escape(String words) {
        return words.replace("&", "&amp;").replace("<", "&lt;");
    }
}
