package dev.presage.prediction.internal;

import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Ticks;
import java.util.Arrays;

/** Presses by consecutive number, from the first that the server has neither fired nor dropped. */
public final class PressQueue {
    /** Half of what the eight bits of a press's number on the wire can tell apart, less one. */
    public static final int CAPACITY = 127;

    private static final int FIRST_SIZE = 8;

    private long[] ticks = new long[FIRST_SIZE];
    private int[] masks = new int[FIRST_SIZE];
    private double[] viewTicks = new double[FIRST_SIZE];
    private long first;
    private long end;

    public void reset(long firstNumber) {
        first = firstNumber;
        end = firstNumber;
    }

    public long first() {
        return first;
    }

    /** The number that the next press will have. */
    public long end() {
        return end;
    }

    public boolean isFull() {
        return end - first >= CAPACITY;
    }

    public void add(long tick, int mask, double viewTick) {
        if (end - first == ticks.length) {
            // With each array repeated twice, every number finds its entry under the wider mask too.
            int length = ticks.length;
            ticks = Arrays.copyOf(ticks, 2 * length);
            masks = Arrays.copyOf(masks, 2 * length);
            viewTicks = Arrays.copyOf(viewTicks, 2 * length);
            System.arraycopy(ticks, 0, ticks, length, length);
            System.arraycopy(masks, 0, masks, length, length);
            System.arraycopy(viewTicks, 0, viewTicks, length, length);
        }
        int place = place(end++);
        ticks[place] = tick;
        masks[place] = mask;
        viewTicks[place] = viewTick;
    }

    public void settleBefore(long number) {
        first = Math.max(first, Math.min(number, end));
    }

    /** The first press from {@code number} on that has not expired by this tick, or {@link #end()}. */
    public long skipExpired(long number, long now, MatchSettings settings) {
        long live = Math.max(number, first);
        while (live < end && Ticks.isPressExpired(tick(live), now, settings)) {
            live++;
        }
        return live;
    }

    /** Presses fire in order, one to a tick, and never before their own. */
    public boolean isDue(long number, long now) {
        return number < end && tick(number) <= now;
    }

    public long tick(long number) {
        return ticks[place(number)];
    }

    public int mask(long number) {
        return masks[place(number)];
    }

    /** The render tick that was on screen at the press. */
    public double viewTick(long number) {
        return viewTicks[place(number)];
    }

    private int place(long number) {
        return (int) (number & (ticks.length - 1));
    }
}
