package dev.presage.clientapp.internal.demo;

import dev.presage.clientapp.view.Canvas;
import dev.presage.demo.common.Box;
import dev.presage.demo.racer.Track;

/** The race track's ground, markings and walls. */
final class TrackPainter {
    static final int GRASS = 0x2f5d46;

    private static final int ASPHALT = 0x2d3345;
    private static final int PAINT = 0xe8ecf4;
    private static final int KERB = 0xd9544f;
    private static final float KERB_LENGTH = 50;
    private static final float CHEQUER = 15;
    private static final float TREE_SPACING = 120;

    private TrackPainter() {}

    static void paint(Canvas canvas, Track track) {
        Box road = track.patches().get(0).box();
        for (Track.Patch patch : track.patches()) {
            Box box = patch.box();
            switch (patch.surface()) {
                case ASPHALT -> fill(canvas.color(ASPHALT, 1), box, 0, 0);
                case GRASS -> {
                    fill(canvas.color(GRASS, 1), box, 0, 0);
                    dashes(
                            canvas.color(PAINT, 0.3f),
                            (road.minX() + box.minX()) / 2,
                            (road.minY() + box.minY()) / 2,
                            (road.maxX() + box.maxX()) / 2,
                            (road.maxY() + box.maxY()) / 2,
                            0,
                            5);
                    kerb(canvas, box);
                    kerb(canvas, road);
                }
                case ICE -> speckled(canvas, box, 0x8fc7e0, 0xe4f6ff);
                case MUD -> speckled(canvas, box, 0x6b4f38, 0x54392a);
            }
        }
        finishLine(canvas, track.checkpoints().get(0), road);
        for (Box wall : track.walls()) {
            fill(canvas.color(0x9aa7bf, 1), wall, 0, 0);
            fill(canvas.color(0x244a39, 1), wall, 8, 0);
        }
        wood(canvas, track.walls().get(0));
    }

    static void fill(Canvas canvas, Box box, float inset, float corner) {
        canvas.rectangle(
                box.minX() + box.width() / 2,
                box.minY() + box.height() / 2,
                box.width() - 2 * inset,
                box.height() - 2 * inset,
                0,
                corner);
    }

    private static void kerb(Canvas canvas, Box box) {
        dashes(canvas.color(PAINT, 1), box.minX(), box.minY(), box.maxX(), box.maxY(), 0, 10);
        dashes(canvas.color(KERB, 1), box.minX(), box.minY(), box.maxX(), box.maxY(), KERB_LENGTH, 10);
    }

    /** A dashed rectangle. */
    private static void dashes(
            Canvas canvas, float minX, float minY, float maxX, float maxY, float skip, float thickness) {
        for (float x = minX + skip + KERB_LENGTH / 2; x < maxX; x += 2 * KERB_LENGTH) {
            canvas.rectangle(x, minY, KERB_LENGTH, thickness, 0, 0);
            canvas.rectangle(x, maxY, KERB_LENGTH, thickness, 0, 0);
        }
        for (float y = minY + skip + KERB_LENGTH / 2; y < maxY; y += 2 * KERB_LENGTH) {
            canvas.rectangle(minX, y, thickness, KERB_LENGTH, 0, 0);
            canvas.rectangle(maxX, y, thickness, KERB_LENGTH, 0, 0);
        }
    }

    private static void speckled(Canvas canvas, Box box, int ground, int specks) {
        fill(canvas.color(ground, 1), box, 0, 10);
        canvas.color(specks, 0.6f);
        for (int i = 0; i < 24; i++) {
            float x = box.minX() + 25 + scatter(2 * i) * (box.width() - 50);
            float y = box.minY() + 25 + scatter(2 * i + 1) * (box.height() - 50);
            canvas.rectangle(x, y, 14 + 24 * scatter(i + 50), 5, 0.5f, 3);
        }
    }

    private static void finishLine(Canvas canvas, Box line, Box road) {
        canvas.color(PAINT, 0.9f);
        for (int square = 0; square < 60; square += 2) {
            int row = square / 3;
            canvas.rectangle(
                    line.minX() + (square % 3 + 0.5f) * CHEQUER,
                    road.minY() + (row + 0.5f) * CHEQUER,
                    CHEQUER,
                    CHEQUER,
                    0,
                    0);
        }
    }

    private static void wood(Canvas canvas, Box infield) {
        int tree = 0;
        for (float y = infield.minY() + 80; y < infield.maxY() - 50; y += TREE_SPACING) {
            for (float x = infield.minX() + 80; x < infield.maxX() - 50; x += TREE_SPACING) {
                float treeX = x + 60 * (scatter(tree++) - 0.5f);
                float treeY = y + 60 * (scatter(tree++) - 0.5f);
                float radius = 22 + 16 * scatter(tree++);
                canvas.color(0x1a382c, 1).circle(treeX + 6, treeY - 8, radius);
                canvas.color(0x3a7a55, 1).circle(treeX, treeY, radius);
                canvas.color(0x4c9466, 1).circle(treeX - radius / 5, treeY + radius / 5, radius * 0.6f);
            }
        }
    }

    /** From 0 to 1, and the same in every frame. */
    private static float scatter(int index) {
        return (float) (Math.abs(Math.sin(index + 1) * 1000) % 1);
    }
}
