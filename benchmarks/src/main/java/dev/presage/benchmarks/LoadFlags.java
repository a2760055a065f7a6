package dev.presage.benchmarks;

import dev.presage.benchmarks.load.Release;
import dev.presage.benchmarks.rig.Schedule;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags of the benchmarks that load a real server. */
final class LoadFlags {
    private static final int MOST_BOTS = 4096;
    private static final int LONGEST_SECONDS = 3600;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "How long a loaded server plays before it is measured. Default: 60.")
    private int warmUpSeconds = 60;

    @Option(names = "--measure", paramLabel = "SECONDS", description = "How long it is then measured. Default: 30.")
    private int measuredSeconds = 30;

    @Option(
            names = "--bots",
            paramLabel = "N",
            split = ",",
            description = "The bots in cost and load (default: 256), or capacity's steps (default: 256,512,768,1000).")
    private List<Integer> bots = new ArrayList<>();

    @Option(
            names = "--release",
            paramLabel = "FOLDER",
            description = "A built copy of release " + Release.VERSION
                    + ", for cost and wire. Default: build one from Git's history.")
    private @Nullable Path releaseFolder;

    void check(CommandLine command) {
        requireWithin(command, "--warm-up", warmUpSeconds, LONGEST_SECONDS);
        requireWithin(command, "--measure", measuredSeconds, LONGEST_SECONDS);
        bots.forEach(count -> requireWithin(command, "--bots", count, MOST_BOTS));
    }

    Schedule schedule() {
        return new Schedule(Duration.ofSeconds(warmUpSeconds), Duration.ofSeconds(measuredSeconds));
    }

    List<Integer> botsOr(Integer... defaults) {
        return bots.isEmpty() ? List.of(defaults) : bots;
    }

    Release release() {
        return new Release(releaseFolder);
    }

    private static void requireWithin(CommandLine command, String flag, int value, int most) {
        if (value < 1 || value > most) {
            throw new ParameterException(command, flag + " is " + value + ". Give a number from 1 to " + most + ".");
        }
    }
}
