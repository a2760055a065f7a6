package dev.presage.game.internal;

import dev.presage.game.MatchSettings;
import java.time.Duration;

/** Converts between ticks, snapshots and time. Both sides must agree on all of these. */
public final class Ticks {
    /** A press that cannot fire within this long of its tick is dropped. */
    static final int PRESS_LIFE_SECONDS = 1;

    /** How long a missing input is covered by repeating the last one. */
    private static final Duration HOLD = Duration.ofMillis(250);

    private Ticks() {}

    /** Whether the input of {@code givenTick} still stands in for a missing one. After that, input is neutral. */
    public static boolean isStillHeld(long givenTick, long now, MatchSettings settings) {
        return now - givenTick <= in(HOLD, settings);
    }

    /** The step that simulation sees as {@code world.delta}. */
    public static float step(MatchSettings settings) {
        return 1f / settings.tickRate();
    }

    /** The nearest whole number of ticks. */
    public static int in(Duration duration, MatchSettings settings) {
        return (int) Math.round(seconds(duration) * settings.tickRate());
    }

    public static double seconds(Duration duration) {
        return duration.getSeconds() + duration.getNano() / 1e9;
    }

    public static boolean isPressExpired(long pressTick, long now, MatchSettings settings) {
        return now - pressTick > (long) PRESS_LIFE_SECONDS * settings.tickRate();
    }

    /** The number of the newest snapshot at or before a tick. */
    public static long snapshotAt(long tick, MatchSettings settings) {
        return Math.floorDiv(tick * settings.snapshotRate(), settings.tickRate());
    }

    /** The tick that a snapshot follows. Gaps are uneven where one rate does not divide the other. */
    public static long ofSnapshot(long snapshot, MatchSettings settings) {
        return -Math.floorDiv(-snapshot * settings.tickRate(), settings.snapshotRate());
    }

    public static boolean isSnapshot(long tick, MatchSettings settings) {
        return ofSnapshot(snapshotAt(tick, settings), settings) == tick;
    }

    /** Checks a setting. */
    public static Duration within(String name, Duration value, Duration least, Duration most) {
        if (value.compareTo(least) < 0 || value.compareTo(most) > 0) {
            throw new IllegalArgumentException("The " + name + " is " + value.toMillis() + " ms. Choose from "
                    + least.toMillis() + " to " + most.toMillis() + " ms.");
        }
        return value;
    }
}
