package dev.presage.demo.common;

import com.artemis.utils.IntBag;
import dev.presage.pose.Pose;
import java.util.Arrays;

/** Finds the entities near a place without looking at all the others. Clear and refill it in each tick. */
public final class NeighbourGrid {
    private static final int NONE = -1;

    private final float cellSize;
    private final int side;
    private final int[] firstInCell;
    private int[] nextInCell = new int[64];

    /** Covers a square from the origin. Whatever lies outside counts as on its edge. */
    public NeighbourGrid(float size, float cellSize) {
        this.cellSize = cellSize;
        side = (int) Math.ceil(size / cellSize);
        firstInCell = new int[side * side];
        clear();
    }

    public void clear() {
        Arrays.fill(firstInCell, NONE);
    }

    public void add(int entity, Pose pose) {
        if (entity >= nextInCell.length) {
            nextInCell = Arrays.copyOf(nextInCell, 2 * entity);
        }
        int cell = index(pose.y) * side + index(pose.x);
        nextInCell[entity] = firstInCell[cell];
        firstInCell[cell] = entity;
    }

    /** Refills {@code result} with every entity within reach of a point, and some that are a little farther. */
    public IntBag near(float x, float y, float reach, IntBag result) {
        result.setSize(0);
        int firstColumn = index(x - reach);
        int lastColumn = index(x + reach);
        int lastRow = index(y + reach);
        for (int row = index(y - reach); row <= lastRow; row++) {
            for (int column = firstColumn; column <= lastColumn; column++) {
                for (int entity = firstInCell[row * side + column]; entity != NONE; entity = nextInCell[entity]) {
                    result.add(entity);
                }
            }
        }
        return result;
    }

    private int index(float coordinate) {
        return Math.max(0, Math.min(side - 1, (int) (coordinate / cellSize)));
    }
}
