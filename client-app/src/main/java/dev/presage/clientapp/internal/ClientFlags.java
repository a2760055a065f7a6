package dev.presage.clientapp.internal;

import dev.presage.demo.common.Options;
import dev.presage.game.MatchSettings;
import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.serverapp.internal.output.OutputFiles;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The client's flags, and the rules between them. */
final class ClientFlags {
    private static final int MAX_BOTS = 4096;
    private static final int MAX_OPPONENTS = 64;

    private static final double MAX_FPS = 2000;
    private static final int DEFAULT_OPPONENTS = 3;

    @Option(
            names = "--connect",
            paramLabel = "HOST:PORT",
            description = "The server to join. Without it, the client hosts a match on loopback.")
    @Nullable
    String connect;

    @Option(names = "--name", paramLabel = "TEXT", description = "The player's name.")
    @Nullable
    String name;

    @Option(names = "--token", paramLabel = "FILE", description = "A connect token, for a server that has a key.")
    @Nullable
    Path token;

    @Option(
            names = "--link",
            paramLabel = "SPEC",
            converter = LinkConverter.class,
            description = "A simulated link, each way: clean, typical, bad, or delay=50ms,jitter=20ms,loss=5%%.")
    Link link = Link.NONE;

    @Option(names = "--no-prediction", description = "Show the player where the server last saw them.")
    boolean noPrediction;

    @Option(names = "--game-jar", paramLabel = "FILE", description = "A jar with your own game, and perhaps its view.")
    @Nullable
    Path gameJar;

    @Option(names = "--headless", description = "Run the whole client without a window.")
    boolean headless;

    @Option(names = "--window", description = "Fail if there is no display, instead of playing a headless match.")
    boolean window;

    @Option(
            names = "--fps",
            paramLabel = "N",
            description = "The frame rate cap. Default: the display's rate, 60 when headless, 30 for --bots.")
    @Nullable
    Double fps;

    @Option(names = "--overlay", description = "Start with the network overlay on. Tab switches it.")
    boolean overlay;

    @Option(
            names = "--diagnostics",
            description = "Find and log the cause of each correction, as the overlay does while it is shown.")
    boolean diagnostics;

    @Option(names = "--bot", description = "A seeded bot plays.")
    boolean bot;

    @Option(
            names = "--bots",
            paramLabel = "N",
            description = "Run N light bots with no window, each with its own connection.")
    @Nullable
    Integer bots;

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the bots, and a hosted match. Default: 1.")
    long seed = 1;

    @Option(names = "--seconds", paramLabel = "N", description = "Leave N seconds after joining.")
    @Nullable
    Double seconds;

    @Option(names = "--report", paramLabel = "FILE", description = "Write statistics as JSON at exit.")
    @Nullable
    Path report;

    @Option(names = "--trace", paramLabel = "FILE", description = "Write each drawn pose of each frame as CSV.")
    @Nullable
    Path trace;

    @Option(names = "--screenshot", paramLabel = "FILE", description = "Write the last frame as a PNG.")
    @Nullable
    Path screenshot;

    @Option(
            names = "--game",
            paramLabel = "NAME",
            description = "The game to host: arena (the default), racer, tower, or one from --game-jar.")
    @Nullable
    String game;

    @Option(
            names = "--opponents",
            paramLabel = "N",
            description = "Bots that join a hosted match. Default: 3, or 0 with --bot, --bots or --headless.")
    @Nullable
    Integer opponents;

    @Option(names = "--npcs", paramLabel = "N", description = "A hosted match's server-driven characters.")
    @Nullable
    Integer npcs;

    @Option(names = "--world-size", paramLabel = "N", description = "The side of a hosted arena.")
    @Nullable
    Integer worldSize;

    @Option(
            names = "--option",
            paramLabel = "NAME=VALUE",
            description = "One of a hosted game's own settings. May be repeated.")
    @Nullable
    Map<String, String> options;

    @Option(names = "--tick-rate", paramLabel = "HZ", description = "A hosted match's ticks a second. Default: 60.")
    @Nullable
    Integer tickRate;

    @Option(
            names = "--snapshot-rate",
            paramLabel = "HZ",
            description = "A hosted match's snapshots a second. Default: 30.")
    @Nullable
    Integer snapshotRate;

    @Option(names = "--record", paramLabel = "FILE", description = "Record a hosted match to a new file.")
    @Nullable
    Path record;

    @Option(names = "--replay", paramLabel = "FILE", description = "Watch a recording.")
    @Nullable
    Path replay;

    @Option(names = "--from-tick", paramLabel = "N", description = "Open the --replay at this tick, paused.")
    @Nullable
    Long fromTick;

    /** @throws UsageException naming the flag and the remedy */
    void check() {
        requireWithin("--fps", fps, 1, MAX_FPS);
        requireWithin("--bots", bots, 1, MAX_BOTS);
        requireWithin("--opponents", opponents, 0, MAX_OPPONENTS);
        requireWithin("--npcs", npcs, 0, Integer.MAX_VALUE);
        requireWithin("--seconds", seconds, 0, Integer.MAX_VALUE);
        refuse(
                asksForWindow() && (headless || bots != null),
                "--window, --overlay and --screenshot need a window, which --headless and --bots do not open. Drop one side.");
        refuse(
                connect == null && token != null,
                "--token is for a server with a key. Name that server with --connect.");
        refuse(
                connect != null
                        && Stream.of(game, opponents, npcs, worldSize, options, tickRate, snapshotRate)
                                .anyMatch(Objects::nonNull),
                "--game, --opponents, --npcs, --world-size, --option, --tick-rate and --snapshot-rate set up a hosted match, and with"
                        + " --connect the server decides. Drop them, or drop --connect.");
        refuse(
                bots != null && trace != null,
                "--bots draws nothing, so there is nothing to --trace. Trace a --headless --bot beside them.");
        checkRecordingFlags();
        Map<String, @Nullable Path> named = new TreeMap<>();
        named.put("--report", report);
        named.put("--trace", trace);
        named.put("--screenshot", screenshot);
        named.put("--record", record);
        named.put("--replay", replay);
        named.put("--token", token);
        named.put("--game-jar", gameJar);
        Map<String, Path> given = new TreeMap<>();
        named.forEach((flag, file) -> {
            if (file != null) {
                given.put(flag, file);
            }
        });
        OutputFiles.requireDistinct(given);
    }

    private void checkRecordingFlags() {
        refuse(
                record != null && connect != null,
                "Only a server can record. Give --record to the server, or drop --connect.");
        refuse(fromTick != null && replay == null, "--from-tick is for a recording. Name it with --replay.");
        refuse(
                replay != null
                        && (bot
                                || overlay
                                || noPrediction
                                || !link.equals(Link.NONE)
                                || Stream.of(
                                                connect,
                                                name,
                                                record,
                                                bots,
                                                game,
                                                opponents,
                                                npcs,
                                                worldSize,
                                                options,
                                                tickRate,
                                                snapshotRate)
                                        .anyMatch(Objects::nonNull)),
                "--replay shows a match that is over, so flags that host, join or play one do not apply. Drop them, or drop --replay.");
    }

    boolean asksForWindow() {
        return window || overlay || screenshot != null;
    }

    boolean isOver(double secondsSinceJoining) {
        return seconds != null && secondsSinceJoining >= seconds;
    }

    int opponentCount() {
        return opponents != null ? opponents : bot || headless || bots != null ? 0 : DEFAULT_OPPONENTS;
    }

    MatchSettings hostedSettings() {
        MatchSettings settings = MatchSettings.defaults().withSeed(seed);
        settings = tickRate == null ? settings : settings.withTickRate(tickRate);
        settings = snapshotRate == null ? settings : settings.withSnapshotRate(snapshotRate);
        for (Map.Entry<String, String> option :
                Objects.requireNonNullElse(options, Map.<String, String>of()).entrySet()) {
            settings = settings.withOption(option.getKey(), option.getValue());
        }
        settings = npcs == null ? settings : settings.withOption(Options.NPCS, npcs);
        return worldSize == null ? settings : settings.withOption(Options.WORLD_SIZE, worldSize);
    }

    private static void requireWithin(String flag, @Nullable Number value, int min, double max) {
        refuse(
                value != null && !(value.doubleValue() >= min && value.doubleValue() <= max),
                flag + " is " + value + ". Choose from " + min + " to " + (long) max + ".");
    }

    private static void refuse(boolean wrong, String message) {
        if (wrong) {
            throw new UsageException(message);
        }
    }

    static final class LinkConverter implements ITypeConverter<Link> {
        @Override
        public Link convert(String text) {
            try {
                return Link.parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
