package dev.presage.clientapp.internal.demo;

import dev.presage.clientapp.view.Canvas;
import java.util.stream.Stream;

/** Short-lived bursts and streaks in a 2D world. When there are too many, the oldest makes room. */
final class Flashes {
    private static final int CAPACITY = 128;
    private static final int SPARKS = 7;

    private static final class Flash {
        boolean streak;
        float x;
        float y;
        float toX;
        float toY;
        float size;
        int color;
        float seconds;
        float secondsLeft;
    }

    private final Flash[] flashes = Stream.generate(Flash::new).limit(CAPACITY).toArray(Flash[]::new);
    private int next;

    void burst(float x, float y, float radius, int color, float seconds) {
        start(x, y, radius, color, seconds).streak = false;
    }

    void streak(float x, float y, float toX, float toY, float thickness, int color, float seconds) {
        Flash flash = start(x, y, thickness, color, seconds);
        flash.streak = true;
        flash.toX = toX;
        flash.toY = toY;
    }

    void draw(Canvas canvas, float deltaSeconds) {
        for (Flash flash : flashes) {
            if (flash.secondsLeft <= 0) {
                continue;
            }
            float left = flash.secondsLeft / flash.seconds;
            flash.secondsLeft -= deltaSeconds;
            if (flash.streak) {
                canvas.color(flash.color, 0.35f * left).line(flash.x, flash.y, flash.toX, flash.toY, flash.size);
                canvas.color(0xffffff, left).line(flash.x, flash.y, flash.toX, flash.toY, flash.size * 0.3f * left);
            } else {
                drawBurst(canvas, flash, left);
            }
        }
    }

    private static void drawBurst(Canvas canvas, Flash flash, float left) {
        float radius = flash.size * (1 - 0.8f * left * left);
        canvas.color(flash.color, left * 0.8f).glow(flash.x, flash.y, flash.size * 1.2f);
        canvas.ring(flash.x, flash.y, radius * 0.75f, 0.5f + 2 * left);
        for (int i = 0; i < SPARKS; i++) {
            double angle = flash.x + 2 * Math.PI * i / SPARKS;
            canvas.circle(
                    flash.x + radius * (float) Math.cos(angle),
                    flash.y + radius * (float) Math.sin(angle),
                    2.5f * left);
        }
    }

    private Flash start(float x, float y, float size, int color, float seconds) {
        Flash flash = flashes[next];
        next = (next + 1) % CAPACITY;
        flash.x = x;
        flash.y = y;
        flash.size = size;
        flash.color = color;
        flash.seconds = seconds;
        flash.secondsLeft = seconds;
        return flash;
    }
}
