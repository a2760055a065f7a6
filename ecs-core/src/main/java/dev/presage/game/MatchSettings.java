package dev.presage.game;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the server decides about a match and tells every client. Immutable. */
public final class MatchSettings {
    private static final int MIN_TICK_RATE = 10;
    private static final int MAX_TICK_RATE = 240;
    private static final int DEFAULT_SNAPSHOT_RATE = 30;
    private static final int MAX_OPTION_BYTES = 600;
    private static final int MAX_OPTIONS = 32;
    private static final MatchSettings DEFAULTS = new MatchSettings(60, 0, 1, new TreeMap<>());

    private final int tickRate;

    /** Zero until chosen, so that the default can follow a low tick rate. */
    private final int chosenSnapshotRate;

    private final long seed;
    private final TreeMap<String, String> options;

    private MatchSettings(int tickRate, int chosenSnapshotRate, long seed, TreeMap<String, String> options) {
        if (tickRate < MIN_TICK_RATE || tickRate > MAX_TICK_RATE) {
            throw new IllegalArgumentException("The tick rate is " + tickRate + ". Choose one from " + MIN_TICK_RATE
                    + " to " + MAX_TICK_RATE + ".");
        }
        if (chosenSnapshotRate > tickRate) {
            throw new IllegalArgumentException("The snapshot rate of " + chosenSnapshotRate
                    + " exceeds the tick rate of " + tickRate + ". Lower it, or raise the tick rate first.");
        }
        this.tickRate = tickRate;
        this.chosenSnapshotRate = chosenSnapshotRate;
        this.seed = seed;
        this.options = options;
    }

    /** 60 ticks and 30 snapshots a second, and the seed 1. */
    public static MatchSettings defaults() {
        return DEFAULTS;
    }

    /** From 10 to 240 a second. */
    public MatchSettings withTickRate(int perSecond) {
        return new MatchSettings(perSecond, chosenSnapshotRate, seed, options);
    }

    /** From one a second up to the tick rate. */
    public MatchSettings withSnapshotRate(int perSecond) {
        if (perSecond < 1) {
            throw new IllegalArgumentException(
                    "The snapshot rate is " + perSecond + ". Choose one from 1 up to the tick rate.");
        }
        return new MatchSettings(tickRate, perSecond, seed, options);
    }

    public MatchSettings withSeed(long seed) {
        return new MatchSettings(tickRate, chosenSnapshotRate, seed, options);
    }

    /** Adds one of the game's own settings, such as a map's name. There may be 32, with 600 bytes of text in all. */
    public MatchSettings withOption(String name, String value) {
        TreeMap<String, String> more = new TreeMap<>(options);
        more.put(name, value);
        String text = String.join("", more.keySet()) + String.join("", more.values());
        if (more.size() > MAX_OPTIONS || text.getBytes(StandardCharsets.UTF_8).length > MAX_OPTION_BYTES) {
            throw new IllegalArgumentException("With '" + name + "', the options pass " + MAX_OPTIONS + " entries or "
                    + MAX_OPTION_BYTES + " bytes. Send large data in events.");
        }
        return new MatchSettings(tickRate, chosenSnapshotRate, seed, more);
    }

    public MatchSettings withOption(String name, int value) {
        return withOption(name, Integer.toString(value));
    }

    public int tickRate() {
        return tickRate;
    }

    public int snapshotRate() {
        return chosenSnapshotRate > 0 ? chosenSnapshotRate : Math.min(DEFAULT_SNAPSHOT_RATE, tickRate);
    }

    public long seed() {
        return seed;
    }

    /** Sorted by name. */
    public Map<String, String> options() {
        return Collections.unmodifiableMap(options);
    }

    /** One of the game's own settings, or the fallback if it was not given. */
    public String option(String name, String fallback) {
        return options.getOrDefault(name, fallback);
    }

    /** As a whole number; any other text is an error that names the option. */
    public int option(String name, int fallback) {
        String value = options.get(name);
        try {
            return value == null ? fallback : Integer.parseInt(value);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "The option '" + name + "' is '" + value + "'. Give it a whole number.", e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MatchSettings that
                && tickRate == that.tickRate
                && snapshotRate() == that.snapshotRate()
                && seed == that.seed
                && options.equals(that.options);
    }

    @Override
    public int hashCode() {
        return Objects.hash(tickRate, snapshotRate(), seed, options);
    }

    @Override
    public String toString() {
        return tickRate + " ticks and " + snapshotRate() + " snapshots a second, seed " + seed
                + (options.isEmpty() ? "" : ", " + options);
    }
}
