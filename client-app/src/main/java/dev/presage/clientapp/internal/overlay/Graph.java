package dev.presage.clientapp.internal.overlay;

import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** One scrolling graph. Its scale doubles until the largest value fits. */
final class Graph {
    static final float WIDTH = 250;
    static final float HEIGHT = 52;
    static final int SAMPLES = 76;

    private static final float CAPTION_HEIGHT = 26;
    private static final float STEP = 3;

    private final String name;
    private final String unit;
    private final int color;
    private final float leastScale;
    private final DoubleSupplier source;
    private final float[] values = new float[SAMPLES];
    private final StringBuilder text = new StringBuilder();
    private @Nullable DoubleSupplier onWire;
    private int next;

    Graph(String name, String unit, int color, float leastScale, DoubleSupplier source) {
        this.name = name;
        this.unit = unit;
        this.color = color;
        this.leastScale = leastScale;
        this.source = source;
    }

    /** Has the caption also say what the figure comes to with all headers. */
    Graph withWire(DoubleSupplier figure) {
        onWire = figure;
        return this;
    }

    void sample() {
        double value = source.getAsDouble();
        values[next] = Double.isFinite(value) ? (float) value : 0;
        next = (next + 1) % SAMPLES;
    }

    float scale() {
        float scale = leastScale;
        for (float value : values) {
            while (Math.abs(value) > scale) {
                scale *= 2;
            }
        }
        return scale;
    }

    /** A negative value is drawn upwards too, in red. */
    void draw(Canvas canvas, float left, float top, float room) {
        float scale = scale();
        float floor = top + room - 5;
        for (int i = 0; i < SAMPLES; i++) {
            float value = values[(next + i) % SAMPLES];
            float height = Math.max(1, Math.abs(value) / scale * (room - CAPTION_HEIGHT));
            canvas.color(value < 0 ? Palette.RED : color, 0.35f + 0.6f * i / SAMPLES);
            canvas.rectangle(left + 12 + i * STEP, floor - height / 2, 2, height, 0, 0);
        }
        canvas.color(Palette.FAINT, 1).text(left + 11, top + 11, 0, 12, 0, name);
        text.setLength(0);
        appendTenths(values[(next + SAMPLES - 1) % SAMPLES]);
        if (onWire != null) {
            text.append(", wire ");
            appendTenths((float) onWire.getAsDouble());
        }
        text.append(unit);
        canvas.color(Palette.TEXT, 1).text(left + WIDTH - 11, top + 11, 0, 12, 1, text);
    }

    private void appendTenths(float value) {
        int tenths = Math.round(Math.abs(value) * 10);
        text.append(value < 0 ? "-" : "").append(tenths / 10).append('.').append(tenths % 10);
    }
}
