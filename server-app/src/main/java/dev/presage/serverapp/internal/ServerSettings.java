package dev.presage.serverapp.internal;

import dev.presage.demo.common.Options;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.server.ServerPlugin;
import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.serverapp.internal.hosting.GameCatalog;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that a config file may also set, and the server that they describe. */
final class ServerSettings {
    private static final int MAX_PORT = 65535;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "Where to listen; 0.0.0.0 lets other machines in. Default: ${DEFAULT-VALUE}.")
    String bind = "127.0.0.1";

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The one UDP port; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
    int port = 27960;

    @Option(
            names = "--game",
            paramLabel = "NAME",
            description = "arena (the default), racer, tower, or one from --game-jar.")
    @Nullable
    String game;

    @Option(names = "--game-jar", paramLabel = "FILE", description = "Load your own game. Clients need the same jar.")
    @Nullable
    Path gameJar;

    @Option(names = "--tick-rate", paramLabel = "HZ", description = "From 10 to 240. Default: ${DEFAULT-VALUE}.")
    int tickRate = MatchSettings.defaults().tickRate();

    @Option(
            names = "--snapshot-rate",
            paramLabel = "HZ",
            description = "Default: 30, or the tick rate if that is lower.")
    @Nullable
    Integer snapshotRate;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Decides the level and the characters. Default: ${DEFAULT-VALUE}.")
    long seed = MatchSettings.defaults().seed();

    @Option(names = "--npcs", paramLabel = "N", description = "Server-driven characters. Default: a few.")
    @Nullable
    Integer npcs;

    @Option(
            names = "--world-size",
            paramLabel = "N",
            description = "The arena's side, from 512 to 32768. Default: 1600.")
    @Nullable
    Integer worldSize;

    @Option(
            names = "--option",
            paramLabel = "NAME=VALUE",
            description = "One of the game's own settings. May be repeated.")
    Map<String, String> options = new LinkedHashMap<>();

    @Option(names = "--view-radius", paramLabel = "N", description = "How far each client sees. Default: everything.")
    @Nullable
    Double viewRadius;

    @Option(names = "--bytes-per-second", paramLabel = "N", description = "Each client's budget for remote entities.")
    @Nullable
    Integer bytesPerSecond;

    @Option(names = "--max-clients", paramLabel = "N", description = "From 1 to 4096. Default: ${DEFAULT-VALUE}.")
    int maxClients = 512;

    @Option(
            names = "--grace-seconds",
            paramLabel = "N",
            description = "How long a silent player may take to come back. Default: ${DEFAULT-VALUE}.")
    int graceSeconds = 30;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Stop after this long. Default: run until Ctrl-C or SIGTERM.")
    @Nullable
    Double seconds;

    @Option(names = "--key", paramLabel = "FILE", description = "Admit only clients with a token, and encrypt.")
    @Nullable
    Path key;

    @Option(
            names = "--server-id",
            paramLabel = "ID",
            description = "The name to which a token may be bound. Needs --key.")
    @Nullable
    String serverId;

    @Option(
            names = "--metrics-port",
            paramLabel = "N",
            description = "Serve /metrics and /health on this TCP port of the --bind address.")
    @Nullable
    Integer metricsPort;

    @Option(names = "--report", paramLabel = "FILE", description = "Write a JSON summary at exit.")
    @Nullable
    Path report;

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description = "Write every entity's position in every tick, as CSV.")
    @Nullable
    Path trace;

    @Option(names = "--record", paramLabel = "FILE", description = "Record the match to a new file, for replay.")
    @Nullable
    Path record;

    /** For each flag that a file has set, the place in that file. */
    final Map<String, String> origins = new HashMap<>();

    /** Checks every value, and fills in the defaults that depend on others. Nothing is opened but the game's jar. */
    ServerPlugin toPlugin() {
        GameCatalog catalog = GameCatalog.load(gameJar);
        NetGame chosen = game == null ? catalog.defaultGame() : catalog.named(game);
        game = chosen.name();
        require("--seconds", seconds == null || seconds > 0, "Give a time above zero.");
        require(
                "--metrics-port",
                metricsPort == null || (metricsPort >= 0 && metricsPort <= MAX_PORT),
                "Choose a port from 1 to " + MAX_PORT + ", or 0 for any free one.");
        require("--server-id", serverId == null || key != null, "Only tokens are bound to it, so add --key.");
        require("--server-id", serverId == null || !serverId.isBlank(), "Give it a name, or leave it out.");
        require(
                "--grace-seconds",
                graceSeconds >= 2 && graceSeconds <= Duration.ofDays(1).toSeconds(),
                "Choose from 2 to 86400.");
        require("--bind", !bind.isBlank(), "Give an address of this machine, such as 127.0.0.1 or 0.0.0.0.");

        ServerPlugin plugin = UsageException.blame(originOf("--port"), () -> ServerPlugin.listen(chosen, port));
        plugin.bind(bind).settings(matchSettings());
        apply("--max-clients", maxClients, plugin, ServerPlugin::maxClients);
        apply("--grace-seconds", Duration.ofSeconds(graceSeconds), plugin, ServerPlugin::gracePeriod);
        apply("--view-radius", viewRadius, plugin, (server, radius) -> server.viewRadius(radius.floatValue()));
        apply("--bytes-per-second", bytesPerSecond, plugin, ServerPlugin::bytesPerSecond);
        return apply("--server-id", serverId, plugin, ServerPlugin::serverId);
    }

    InetAddress bindAddress() {
        try {
            return InetAddress.getByName(bind);
        } catch (UnknownHostException e) {
            throw new UsageException(
                    originOf("--bind") + ": '" + bind
                            + "' is not a known address. Give one of this machine's, without a port, or 0.0.0.0 for all.",
                    e);
        }
    }

    private MatchSettings matchSettings() {
        MatchSettings match =
                apply("--tick-rate", tickRate, MatchSettings.defaults().withSeed(seed), MatchSettings::withTickRate);
        match = apply("--snapshot-rate", snapshotRate, match, MatchSettings::withSnapshotRate);
        snapshotRate = match.snapshotRate();
        for (Map.Entry<String, String> option : options.entrySet()) {
            require("--option", !option.getKey().isBlank(), "Give it a name, as in NAME=VALUE.");
            match = apply(
                    "--option", option, match, (before, each) -> before.withOption(each.getKey(), each.getValue()));
        }
        match = apply("--npcs", npcs, match, (before, count) -> before.withOption(Options.NPCS, count));
        return apply("--world-size", worldSize, match, (before, size) -> before.withOption(Options.WORLD_SIZE, size));
    }

    private <T, V> T apply(String flag, @Nullable V value, T target, BiFunction<T, V, T> setter) {
        return value == null ? target : UsageException.blame(originOf(flag), () -> setter.apply(target, value));
    }

    private void require(String flag, boolean holds, String remedy) {
        if (!holds) {
            throw new UsageException(originOf(flag) + ": " + remedy);
        }
    }

    private String originOf(String flag) {
        return origins.getOrDefault(flag, flag);
    }
}
