package dev.presage.prediction.internal;

import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Side;
import dev.presage.schema.internal.InputLayout;
import java.util.Arrays;

/** Another player's inputs by tick, as the server has passed them on. Past the newest, held fields repeat and presses do not. */
public final class ForwardedRing extends InputRing {
    private final int[] pressMasks;
    private final long[] pressNumbers;

    /** Starts neutral. */
    public ForwardedRing(InputLayout layout, int capacityTicks, long lastTick) {
        // The tick before the oldest is kept too, since it is what repeats while nothing is pending.
        reset(layout.held().words(), capacityTicks + 1, lastTick, 0);
        pressMasks = new int[capacity];
        pressNumbers = new long[capacity];
        System.arraycopy(layout.neutral(), 0, words, at(lastTick), stride);
    }

    /** Sets a tick's input, and returns whether it differs from what was known or would have been guessed. */
    public boolean put(long tick, int[] held, int from, int pressMask, long pressNumber) {
        if (tick < oldestTick - 1) {
            return false;
        }
        pruneThrough(tick - capacity + 1);
        while (newestTick < tick) {
            repeatAt(newestTick + 1);
        }
        int at = at(tick);
        boolean differs = pressMasks[place(tick)] != pressMask
                || !Arrays.equals(words, at, at + stride, held, from, from + stride);
        System.arraycopy(held, from, words, at, stride);
        pressMasks[place(tick)] = pressMask;
        pressNumbers[place(tick)] = pressNumber;
        return differs;
    }

    @Override
    public void pruneThrough(long tick) {
        if (tick > newestTick) {
            repeatAt(tick);
        }
        oldestTick = Math.max(oldestTick, tick + 1);
    }

    @Override
    public int at(long tick) {
        return place(Math.max(oldestTick - 1, Math.min(tick, newestTick))) * stride;
    }

    public int pressMask(long tick) {
        return tick >= oldestTick && tick <= newestTick ? pressMasks[place(tick)] : 0;
    }

    public long pressNumber(long tick) {
        return pressMask(tick) == 0 ? Side.NO_PRESS : pressNumbers[place(tick)];
    }

    @Override
    int firePress(long tick, MatchSettings settings) {
        firingPress = pressNumber(tick);
        return pressMask(tick);
    }

    private void repeatAt(long tick) {
        System.arraycopy(words, at(newestTick), words, place(tick) * stride, stride);
        pressMasks[place(tick)] = 0;
        newestTick = tick;
    }

    private int place(long tick) {
        return Math.floorMod(tick, capacity);
    }
}
