package dev.presage.interpolation;

import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Ticks;

/** How far behind the snapshots to draw: one of the three ways to say it. */
record Delay(Kind kind, double amount) {
    /** What the amount means. */
    enum Kind {
        EXTRAPOLATION_SHARE,
        SECONDS,
        SNAPSHOT_INTERVALS
    }

    /** On a steady link, a snapshot is wanted this long before drawing needs it. */
    private static final double SAFETY_SECONDS = 0.004;

    boolean isAdaptive() {
        return kind == Kind.EXTRAPOLATION_SHARE;
    }

    /** The lag to draw at, in the terms of {@link ArrivalWindow}. */
    double lag(ArrivalWindow window, MatchSettings settings) {
        return switch (kind) {
            case EXTRAPOLATION_SHARE ->
                window.lagForDryShare(amount, window.leastRecentLag() + longestGapSeconds(settings) + SAFETY_SECONDS);
            case SECONDS -> window.meanLag() + amount;
            case SNAPSHOT_INTERVALS -> window.meanLag() + amount / settings.snapshotRate();
        };
    }

    /** Between two snapshots in a row. */
    static double longestGapSeconds(MatchSettings settings) {
        return (double) Ticks.ofSnapshot(1, settings) / settings.tickRate();
    }
}
