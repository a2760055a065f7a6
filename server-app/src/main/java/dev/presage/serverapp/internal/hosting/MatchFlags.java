package dev.presage.serverapp.internal.hosting;

import dev.presage.demo.common.Options;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.server.ServerPlugin;
import dev.presage.serverapp.internal.cli.FlagChecks;
import dev.presage.serverapp.internal.cli.UsageException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin with the flags that set up a match, for the server and for a client that hosts. */
public final class MatchFlags {
    public static final String DEFAULT_BIND = "127.0.0.1";
    public static final int DEFAULT_PORT = 27960;

    /** The flags that mean nothing unless this process hosts the match. */
    public static final String HOSTING_FLAGS =
            "--bind, --port, --game, --tick-rate, --snapshot-rate, --npcs, --world-size, --option";

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Where to listen; 0.0.0.0 lets other machines in. Default: " + DEFAULT_BIND + ".")
    public @Nullable String bind;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The one UDP port; 0 picks a free one. Default: " + DEFAULT_PORT
                    + ", or a free one for a client without --bind.")
    public @Nullable Integer port;

    @Option(
            names = "--game",
            paramLabel = "NAME",
            description = "The game to host: arena (the default), racer, tower, kickoff, or one from --game-jar.")
    public @Nullable String game;

    @Option(
            names = "--game-jar",
            paramLabel = "FILE",
            description = "Load your own game. The server and its clients need the same jar.")
    public @Nullable Path gameJar;

    @Option(names = "--tick-rate", paramLabel = "HZ", description = "From 10 to 240. Default: 60.")
    public @Nullable Integer tickRate;

    @Option(
            names = "--snapshot-rate",
            paramLabel = "HZ",
            description = "Default: 30, or the tick rate if that is lower.")
    public @Nullable Integer snapshotRate;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Decides the level, the characters and what bots do. Default: ${DEFAULT-VALUE}.")
    public long seed = MatchSettings.defaults().seed();

    @Option(names = "--npcs", paramLabel = "N", description = "Server-driven characters. Default: a few.")
    public @Nullable Integer npcs;

    @Option(
            names = "--world-size",
            paramLabel = "N",
            description = "The arena's side, from 512 to 32768. Default: 1600.")
    public @Nullable Integer worldSize;

    @Option(
            names = "--option",
            paramLabel = "NAME=VALUE",
            description = "One of the game's own settings. May be repeated.")
    public Map<String, String> options = new LinkedHashMap<>();

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description = "Record the match for replay: to a new file, into a folder, or to a name with "
                    + RecordingNames.TIME + " in it.")
    public @Nullable Path record;

    public final FlagChecks checks = new FlagChecks();

    /** Whether any of the {@link #HOSTING_FLAGS} was given. */
    public boolean setsUpAMatch() {
        return !options.isEmpty()
                || Stream.of(bind, port, game, tickRate, snapshotRate, npcs, worldSize)
                        .anyMatch(Objects::nonNull);
    }

    public NetGame gameIn(GameCatalog catalog) {
        return game == null ? catalog.defaultGame() : catalog.named(game);
    }

    /** Checks every value, and fills in the defaults. It opens nothing, and leaves out {@code --record}. */
    public ServerPlugin toPlugin(NetGame chosen) {
        MatchSettings settings = settings();
        String address = Objects.requireNonNullElse(bind, DEFAULT_BIND);
        int number = Objects.requireNonNullElse(port, DEFAULT_PORT);
        checks.require("--bind", !address.isBlank(), "Give an address of this machine, such as 127.0.0.1 or 0.0.0.0.");
        bind = address;
        port = number;
        game = chosen.name();
        tickRate = settings.tickRate();
        snapshotRate = settings.snapshotRate();
        return UsageException.blame(checks.originOf("--port"), () -> ServerPlugin.listen(chosen, number))
                .bind(address)
                .settings(settings);
    }

    /** Makes the plugin record if that was asked for, and returns where. */
    public @Nullable Path applyRecord(ServerPlugin plugin) {
        if (record == null) {
            return null;
        }
        Path file = RecordingNames.next(record);
        try {
            plugin.record(file);
            return file;
        } catch (IllegalArgumentException e) {
            String forRestarts = Files.isRegularFile(file)
                    ? " For a new file at each start, name a folder, or put " + RecordingNames.TIME + " in the name."
                    : "";
            throw new UsageException(checks.originOf("--record") + ": " + e.getMessage() + forRestarts, e);
        }
    }

    public InetAddress bindAddress() {
        try {
            return InetAddress.getByName(Objects.requireNonNullElse(bind, DEFAULT_BIND));
        } catch (UnknownHostException e) {
            throw new UsageException(
                    checks.originOf("--bind") + ": '" + bind
                            + "' is not a known address. Give one of this machine's, without a port, or 0.0.0.0 for all.",
                    e);
        }
    }

    /** The {@code --bind} address as it stands before a port, which for IPv6 is in brackets. */
    public String bindHost() {
        String host = Objects.requireNonNullElse(bind, DEFAULT_BIND);
        return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }

    public MatchSettings settings() {
        MatchSettings match = MatchSettings.defaults().withSeed(seed);
        match = checks.apply("--tick-rate", tickRate, match, MatchSettings::withTickRate);
        match = checks.apply("--snapshot-rate", snapshotRate, match, MatchSettings::withSnapshotRate);
        for (Map.Entry<String, String> option : options.entrySet()) {
            checks.require("--option", !option.getKey().isBlank(), "Give it a name, as in NAME=VALUE.");
            match = checks.apply(
                    "--option", option, match, (before, each) -> before.withOption(each.getKey(), each.getValue()));
        }
        match = checks.apply("--npcs", npcs, match, (before, count) -> before.withOption(Options.NPCS, count));
        return checks.apply(
                "--world-size", worldSize, match, (before, size) -> before.withOption(Options.WORLD_SIZE, size));
    }
}
