package dev.presage.demo.common;

import dev.presage.game.MatchSettings;

/** The match options that the demo games read. */
public final class Options {
    public static final String NPCS = "npcs";
    public static final String WORLD_SIZE = "world-size";

    private Options() {}

    /** Reads a whole number, and refuses one outside the range. */
    public static int within(MatchSettings settings, String name, int fallback, int min, int max) {
        int value = settings.option(name, fallback);
        if (value < min || value > max) {
            throw new IllegalArgumentException(
                    "The option '" + name + "' is " + value + ". Choose from " + min + " to " + max + ".");
        }
        return value;
    }
}
