package dev.presage.clientapp.internal;

import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.serverapp.internal.hosting.MatchFlags;
import dev.presage.serverapp.internal.output.OutputFiles;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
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

    @Option(
            names = "--room",
            paramLabel = "CODE",
            description = "The room to join or open, on a server with rooms. Default: any with space.")
    @Nullable
    String room;

    @Option(
            names = "--find",
            description =
                    "Search the local network, and list its matches: in the window to choose from, or with --headless as text.")
    boolean find;

    @Option(names = "--name", paramLabel = "TEXT", description = "The player's name.")
    @Nullable
    String name;

    @Option(names = "--token", paramLabel = "FILE", description = "A connect token, for a server that has a key.")
    @Nullable
    Path token;

    @Option(
            names = "--key",
            paramLabel = "FILE",
            description = "The server's key, with which --bots each get a token of their own.")
    @Nullable
    Path key;

    @Option(
            names = "--link",
            paramLabel = "SPEC",
            converter = LinkConverter.class,
            description = "A simulated link, each way: clean, typical, bad, or delay=50ms,jitter=20ms,loss=5%%.")
    Link link = Link.NONE;

    @Option(names = "--no-prediction", description = "Show the player where the server last saw them.")
    boolean noPrediction;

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

    @Option(
            names = "--rooms",
            paramLabel = "R",
            description = "Spread the --bots evenly over R rooms, named after --room or else at random.")
    @Nullable
    Integer rooms;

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

    @Mixin
    final MatchFlags match = new MatchFlags();

    @Option(
            names = "--opponents",
            paramLabel = "N",
            description = "Bots that join a hosted match. Default: 3, or 0 with --bot, --bots or --headless.")
    @Nullable
    Integer opponents;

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
        requireWithin("--npcs", match.npcs, 0, Integer.MAX_VALUE);
        requireWithin("--seconds", seconds, 0, Integer.MAX_VALUE);
        refuse(
                asksForWindow() && (headless || bots != null),
                "--window, --overlay and --screenshot need a window, which --headless and --bots do not open. Drop one side.");
        refuse(
                connect == null && !find && token != null,
                "--token is for a server with a key. Name that server with --connect.");
        refuse(
                connect != null && (match.setsUpAMatch() || opponents != null),
                MatchFlags.HOSTING_FLAGS
                        + " and --opponents set up a hosted match, and with --connect the server decides. Drop them, or drop --connect.");
        refuse(
                bots != null && trace != null,
                "--bots draws nothing, so there is nothing to --trace. Trace a --headless --bot beside them.");
        refuse(
                key != null && (bots == null || connect == null),
                "--key gives tokens to --bots that --connect to a server. A player takes --token.");
        refuse(
                token != null && (key != null || (bots != null && bots > 1)),
                "A --token admits one player, so bots would push each other out. Give --bots the server's --key in its place.");
        refuse(rooms != null && bots == null, "--rooms spreads --bots over rooms. One player names one with --room.");
        requireWithin("--rooms", rooms, 1, Objects.requireNonNullElse(bots, 1));
        refuse(
                connect == null && (room != null || rooms != null),
                "A hosted match has no rooms. Start a server with --max-rooms, and name it with --connect.");
        refuse(
                find
                        && (match.setsUpAMatch()
                                || Stream.of(connect, bots, opponents, replay, match.record)
                                        .anyMatch(Objects::nonNull)),
                "--find looks for someone else's match, so flags that name or host one do not apply. Drop them, or drop --find.");
        checkRecordingFlags();
        Map<String, @Nullable Path> named = new TreeMap<>();
        named.put("--report", report);
        named.put("--trace", trace);
        named.put("--screenshot", screenshot);
        named.put("--record", match.record);
        named.put("--replay", replay);
        named.put("--token", token);
        named.put("--key", key);
        named.put("--game-jar", match.gameJar);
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
                match.record != null && connect != null,
                "Only a server can record. Give --record to the server, or drop --connect.");
        refuse(fromTick != null && replay == null, "--from-tick is for a recording. Name it with --replay.");
        refuse(
                replay != null
                        && (bot
                                || overlay
                                || noPrediction
                                || !link.equals(Link.NONE)
                                || match.setsUpAMatch()
                                || Stream.of(connect, name, match.record, bots, opponents)
                                        .anyMatch(Objects::nonNull)),
                "--replay shows a match that is over, so flags that host, join or play one do not apply. Drop them, or drop --replay.");
    }

    String playerName() {
        return Objects.requireNonNullElse(name, bot ? "Bot" : "Player");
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
