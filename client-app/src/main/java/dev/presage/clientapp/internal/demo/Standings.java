package dev.presage.clientapp.internal.demo;

import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;

/** The leading players, in the top right corner. Fill it in each frame, and then draw it. */
final class Standings {
    private static final int ROWS = 6;
    private static final float WIDTH = 196;
    private static final float ROW_HEIGHT = 21;
    private static final int NAME_CHARACTERS = 14;

    private final String[] names = new String[ROWS];
    private final int[] colors = new int[ROWS];
    private final int[] figures = new int[ROWS];
    private final double[] merits = new double[ROWS];
    private final StringBuilder text = new StringBuilder();
    private int rows;

    /** @param merit what orders the rows, highest first */
    void add(String name, int color, int figure, double merit) {
        int row = rows;
        for (; row > 0 && merits[row - 1] < merit; row--) {
            put(row, names[row - 1], colors[row - 1], figures[row - 1], merits[row - 1]);
        }
        put(row, name, color, figure, merit);
        rows = Math.min(ROWS, rows + 1);
    }

    void drawAndClear(Canvas canvas, String heading) {
        float left = canvas.width() - WIDTH - 14;
        Drawing.panel(canvas, left, 14, WIDTH, 36 + rows * ROW_HEIGHT);
        canvas.color(Palette.FAINT, 1).text(left + 12, 30, 0, 11, 0, "PLAYER");
        canvas.text(left + WIDTH - 12, 30, 0, 11, 1, heading);
        for (int row = 0; row < rows; row++) {
            float y = 52 + row * ROW_HEIGHT;
            canvas.color(colors[row], 1).circle(left + 17, y, 4.5f);
            text.setLength(0);
            canvas.color(Palette.TEXT, 1)
                    .text(left + 29, y, 0, 13, 0, Drawing.appendShort(text, names[row], NAME_CHARACTERS));
            text.setLength(0);
            canvas.text(left + WIDTH - 12, y, 0, 13, 1, text.append(figures[row]));
        }
        rows = 0;
    }

    private void put(int row, String name, int color, int figure, double merit) {
        if (row < ROWS) {
            names[row] = name;
            colors[row] = color;
            figures[row] = figure;
            merits[row] = merit;
        }
    }
}
