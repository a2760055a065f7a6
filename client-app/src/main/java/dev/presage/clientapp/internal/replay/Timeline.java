package dev.presage.clientapp.internal.replay;

import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;
import dev.presage.recording.Playback;
import dev.presage.recording.Recording;

/** The strip along the top of the window, where the views draw nothing: a play button, the time, and a bar to drag. */
final class Timeline {
    private static final float LEFT = 14;
    private static final float TOP = 14;
    private static final float HEIGHT = 56;

    /** Leaves room for a view's standings. */
    private static final float RIGHT_MARGIN = 224;

    private static final float BUTTON_WIDTH = 48;
    private static final float LEAST_WIDTH = 172;
    private static final float WIDTH_FOR_DETAILS = 420;
    private static final float BAR_Y = TOP + 39;

    private final Playback playback;
    private final Recording recording;
    private final StringBuilder text = new StringBuilder();
    private float width = LEAST_WIDTH;
    private boolean dragging;
    private boolean pausedBeforeDrag;

    Timeline(Playback playback, Recording recording) {
        this.playback = playback;
        this.recording = recording;
    }

    boolean isOnButton(float x, float y) {
        return x >= LEFT && x < LEFT + BUTTON_WIDTH - 8 && y >= TOP && y <= TOP + HEIGHT;
    }

    void press(float x, float y) {
        if (!dragging && x >= LEFT + BUTTON_WIDTH - 8 && x <= LEFT + width && y >= TOP && y <= TOP + HEIGHT) {
            dragging = true;
            pausedBeforeDrag = playback.isPaused();
            playback.setPaused(true);
        }
    }

    /** Call in each frame. A drag goes on wherever the pointer strays. */
    void drag(float x, boolean buttonDown) {
        if (!dragging) {
            return;
        }
        double share = (x - barLeft()) / barWidth();
        playback.seek(recording.startTick() + Math.round(share * (double) ticks()));
        if (!buttonDown) {
            dragging = false;
            playback.setPaused(pausedBeforeDrag);
        }
    }

    void draw(Canvas canvas) {
        width = Math.max(LEAST_WIDTH, canvas.width() - LEFT - RIGHT_MARGIN);
        Drawing.panel(canvas, LEFT, TOP, width, HEIGHT);
        drawButton(canvas.color(Palette.TEXT, 1), LEFT + BUTTON_WIDTH / 2, TOP + HEIGHT / 2);
        float share =
                (float) ((playback.renderTick() - (double) recording.startTick()) / (double) Math.max(1, ticks()));
        float knob = barLeft() + share * barWidth();
        canvas.color(Palette.NEUTRAL, 0.45f).line(barLeft(), BAR_Y, barLeft() + barWidth(), BAR_Y, 5);
        canvas.color(Palette.BLUE, 1).line(barLeft(), BAR_Y, knob, BAR_Y, 5);
        canvas.color(Palette.TEXT, 1).circle(knob, BAR_Y, dragging ? 9 : 7);
        text.setLength(0);
        appendTime(playback.tick()).append(" / ");
        canvas.text(barLeft(), TOP + 18, 0, 13, 0, appendTime(recording.lastTick()));
        if (width >= WIDTH_FOR_DETAILS) {
            text.setLength(0);
            text.append(recording.isCutOff() ? "cut off    tick " : "tick ")
                    .append(playback.tick())
                    .append("    speed ");
            text.append(playback.speed() < 1 ? "1/" : "")
                    .append(Math.round(Math.max(playback.speed(), 1 / playback.speed())));
            canvas.color(Palette.FAINT, 1).text(barLeft() + barWidth(), TOP + 18, 0, 13, 1, text.append('x'));
        }
    }

    private void drawButton(Canvas canvas, float x, float y) {
        if (playback.isPaused() || playback.isAtEnd()) {
            for (int row = -7; row <= 7; row += 2) {
                canvas.line(x - 6, y + row, x + 7, y, 3);
            }
            canvas.line(x - 6, y - 7, x - 6, y + 7, 3);
        } else {
            canvas.rectangle(x - 4.5f, y, 5, 17, 0, 1.5f);
            canvas.rectangle(x + 4.5f, y, 5, 17, 0, 1.5f);
        }
    }

    private StringBuilder appendTime(long tick) {
        long tenths = 10 * (tick - recording.startTick()) / recording.settings().tickRate();
        return text.append(tenths / 600)
                .append(':')
                .append(tenths / 100 % 6)
                .append(tenths / 10 % 10)
                .append('.')
                .append(tenths % 10);
    }

    private long ticks() {
        return recording.lastTick() - recording.startTick();
    }

    private static float barLeft() {
        return LEFT + BUTTON_WIDTH;
    }

    private float barWidth() {
        return width - BUTTON_WIDTH - 18;
    }
}
