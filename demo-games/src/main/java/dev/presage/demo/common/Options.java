package dev.presage.demo.common;

import com.artemis.World;
import dev.presage.game.MatchSettings;
import dev.presage.game.Simulation;
import java.util.List;
import org.slf4j.LoggerFactory;

/** The match options that the demo games read. */
public final class Options {
    public static final String NPCS = "npcs";
    public static final String WORLD_SIZE = "world-size";

    private Options() {}

    /** Logs each option that the game does not read, since it is probably misspelt. */
    public static void warnOfOthers(World world, String... known) {
        for (String name :
                world.getSystem(Simulation.class).settings().options().keySet()) {
            if (!List.of(known).contains(name)) {
                LoggerFactory.getLogger(Options.class)
                        .warn("This game ignores the option '{}'. It reads {}.", name, String.join(", ", known));
            }
        }
    }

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
