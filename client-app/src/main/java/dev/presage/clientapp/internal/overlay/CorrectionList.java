package dev.presage.clientapp.internal.overlay;

import dev.presage.client.ClientStats;
import dev.presage.clientapp.internal.graphics.GlCanvas;
import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.prediction.Cause;
import dev.presage.prediction.Correction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The count of corrections by cause, and the last few in full. It goes away when there has been none for a while. */
final class CorrectionList {
    private static final int MOST_SHOWN = 4;
    private static final float SHOWN_SECONDS = 10;
    private static final float POINTS = 11;
    private static final float ROW_HEIGHT = 16;

    /** In less room than this, one correction takes all the rows. */
    private static final float WIDTH_FOR_A_LIST = 600;

    private static final List<Cause.Kind> KINDS = List.of(Cause.Kind.values());

    private final ClientStats stats;
    private final Deque<Correction> recent = new ArrayDeque<>();
    private List<String> lines = List.of();
    private float linesWidth;
    private boolean changed;
    private float sinceLastSeconds;

    CorrectionList(ClientStats stats) {
        this.stats = stats;
    }

    void add(Correction correction) {
        if (recent.size() == MOST_SHOWN) {
            recent.removeFirst();
        }
        recent.addLast(correction);
        changed = true;
        sinceLastSeconds = 0;
    }

    void age(float deltaSeconds) {
        sinceLastSeconds += deltaSeconds;
    }

    void draw(GlCanvas canvas, float left) {
        if (recent.isEmpty() || sinceLastSeconds > SHOWN_SECONDS) {
            return;
        }
        // Text is made only here, so that a hidden overlay makes none.
        float room = canvas.width() - left - 34;
        boolean listing = room >= WIDTH_FOR_A_LIST;
        if (changed || room != linesWidth) {
            changed = false;
            linesWidth = room;
            ToDoubleFunction<String> measure = line -> canvas.measure(line, POINTS);
            lines = new ArrayList<>(Drawing.wrap(counts(), room, 1, measure));
            for (Correction correction : listing ? recent : List.of(recent.getLast())) {
                lines.addAll(Drawing.wrap(correction.toString(), room, listing ? 1 : MOST_SHOWN, measure));
            }
        }
        float width = 0;
        for (String line : lines) {
            width = Math.max(width, canvas.measure(line, POINTS));
        }
        float height = 12 + ROW_HEIGHT * lines.size();
        float top = canvas.height() - 128 - height;
        Drawing.panel(canvas, left, top, width + 20, height);
        for (int i = 0; i < lines.size(); i++) {
            canvas.color(i == 0 ? Palette.YELLOW : i == lines.size() - 1 || !listing ? Palette.TEXT : Palette.FAINT, 1);
            canvas.text(left + 10, top + 14 + ROW_HEIGHT * i, 0, POINTS, 0, lines.get(i));
        }
    }

    private String counts() {
        return KINDS.stream()
                .filter(kind -> stats.corrections(kind) > 0)
                .map(kind -> kind.label() + " " + stats.corrections(kind))
                .collect(Collectors.joining(", ", "Corrections by cause: ", ""));
    }
}
