package dev.presage.clientapp.internal.demo;

import static dev.presage.demo.kickoff.Field.CORNER;
import static dev.presage.demo.kickoff.Field.GOAL_DEPTH;
import static dev.presage.demo.kickoff.Field.GOAL_HALF_WIDTH;
import static dev.presage.demo.kickoff.Field.HALF_HEIGHT;
import static dev.presage.demo.kickoff.Field.HALF_WIDTH;

import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;
import dev.presage.demo.kickoff.Field;
import dev.presage.demo.kickoff.Pitch;
import dev.presage.demo.kickoff.Team;

/** The grass, lines, goals and boards of kickoff's field. */
final class FieldPainter {
    static final int SURROUND = 0x0e1420;

    private static final int GRASS = 0x1d6844;
    private static final int MOWN_GRASS = 0x21744b;
    private static final int ICE = 0x3d6688;
    private static final int SWEPT_ICE = 0x426e92;
    private static final int CHALK = 0xa5c9c4;
    private static final int STRIPES = 12;
    private static final float LINE = 3;
    private static final float BOARD = 8;
    private static final float BOX_DEPTH = 150;
    private static final float BOX_HALF_WIDTH = 190;
    private static final float MESH = 12.8f;

    private FieldPainter() {}

    static int colorOf(Team team) {
        return team == Team.BLUE ? Palette.BLUE : Palette.ofPlayer(2);
    }

    static void paint(Canvas canvas, Pitch pitch) {
        canvas.color(pitch == Pitch.ICE ? ICE : GRASS, 1).rectangle(0, 0, 2 * HALF_WIDTH, 2 * HALF_HEIGHT, 0, 0);
        float stripe = 2 * HALF_WIDTH / STRIPES;
        canvas.color(pitch == Pitch.ICE ? SWEPT_ICE : MOWN_GRASS, 1);
        for (int i = 0; i < STRIPES; i += 2) {
            canvas.rectangle(-HALF_WIDTH + (i + 0.5f) * stripe, 0, stripe, 2 * HALF_HEIGHT, 0, 0);
        }
        canvas.color(CHALK, 1).line(0, -HALF_HEIGHT, 0, HALF_HEIGHT, LINE);
        canvas.ring(0, 0, 100, LINE);
        canvas.circle(0, 0, 6);
        paintHalf(canvas, -1, colorOf(Team.BLUE));
        paintHalf(canvas, 1, colorOf(Team.ORANGE));
        for (int i = 0; i < pitch.bumpers().size(); i++) {
            Field.Spot bumper = pitch.bumpers().get(i);
            canvas.color(0x000000, 0.3f).circle(bumper.x() + 3, bumper.y() - 5, Pitch.BUMPER_RADIUS);
            canvas.color(Palette.VIOLET, 1).circle(bumper.x(), bumper.y(), Pitch.BUMPER_RADIUS);
            canvas.color(SURROUND, 1).ring(bumper.x(), bumper.y(), 0.6f * Pitch.BUMPER_RADIUS, 5);
        }
    }

    private static void paintHalf(Canvas canvas, int side, int color) {
        float goalLine = side * HALF_WIDTH;
        float boxLine = side * (HALF_WIDTH - BOX_DEPTH);
        canvas.color(color, 0.1f).rectangle((goalLine + boxLine) / 2, 0, BOX_DEPTH, 2 * BOX_HALF_WIDTH, 0, 0);
        canvas.color(CHALK, 1).line(boxLine, -BOX_HALF_WIDTH, boxLine, BOX_HALF_WIDTH, LINE);
        canvas.line(boxLine, BOX_HALF_WIDTH, goalLine, BOX_HALF_WIDTH, LINE);
        canvas.line(boxLine, -BOX_HALF_WIDTH, goalLine, -BOX_HALF_WIDTH, LINE);
        canvas.circle(side * (HALF_WIDTH - 100), 0, 4);
        paintNet(canvas, side, color);
        paintBoards(canvas, side, -1, color);
        paintBoards(canvas, side, 1, color);
    }

    private static void paintNet(Canvas canvas, int side, int color) {
        float goalLine = side * HALF_WIDTH;
        float middle = goalLine + side * GOAL_DEPTH / 2;
        canvas.color(Palette.mix(SURROUND, color, 0.18f), 1)
                .rectangle(middle, 0, GOAL_DEPTH, 2 * GOAL_HALF_WIDTH, 0, 0);
        canvas.color(color, 0.35f);
        for (float depth = MESH; depth < GOAL_DEPTH; depth += MESH) {
            canvas.rectangle(goalLine + side * depth, 0, 1.2f, 2 * GOAL_HALF_WIDTH, 0, 0);
        }
        for (float y = MESH - GOAL_HALF_WIDTH; y < GOAL_HALF_WIDTH; y += MESH) {
            canvas.rectangle(middle, y, GOAL_DEPTH, 1.2f, 0, 0);
        }
        canvas.color(Palette.TEXT, 0.9f).rectangle(goalLine, 0, LINE, 2 * GOAL_HALF_WIDTH, 0, 0);
    }

    /** One quarter of the way round, just outside what the bodies bounce off. */
    private static void paintBoards(Canvas canvas, int side, int half, int color) {
        float x = side * (HALF_WIDTH + BOARD / 2);
        float y = half * (HALF_HEIGHT + BOARD / 2);
        float cut = CORNER + 0.3f * BOARD;
        float diamond = CORNER * (float) Math.sqrt(2);
        canvas.color(SURROUND, 1)
                .rectangle(side * HALF_WIDTH, half * HALF_HEIGHT, diamond, diamond, (float) Math.PI / 4, 0);
        float post = half * (GOAL_HALF_WIDTH + BOARD / 2);
        canvas.color(Palette.mix(color, SURROUND, 0.4f), 1).line(side * BOARD / 2, y, x - side * cut, y, BOARD);
        canvas.line(x - side * cut, y, x, y - half * cut, BOARD);
        canvas.line(x, y - half * cut, x, post, BOARD);
        float back = x + side * GOAL_DEPTH;
        canvas.color(color, 1).line(x, post, back, post, BOARD);
        canvas.line(back, post, back, 0, BOARD);
        canvas.color(Palette.TEXT, 1).circle(x, post, BOARD * 0.8f);
    }
}
