package dev.presage.serverapp.internal;

import dev.presage.game.NetGame;
import dev.presage.server.RoomHost;
import dev.presage.server.RoomHostBuilder;
import dev.presage.server.ServerPlugin;
import dev.presage.serverapp.internal.cli.FlagChecks;
import dev.presage.serverapp.internal.hosting.MatchFlags;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that a config file may also set, and the server that they describe. */
final class ServerSettings {
    private static final int MAX_PORT = 65535;

    @Mixin
    final MatchFlags match = new MatchFlags();

    @Option(names = "--view-radius", paramLabel = "N", description = "How far each client sees. Default: everything.")
    @Nullable
    Double viewRadius;

    @Option(names = "--bytes-per-second", paramLabel = "N", description = "Each client's budget for remote entities.")
    @Nullable
    Integer bytesPerSecond;

    @Option(
            names = "--max-clients",
            paramLabel = "N",
            description = "In the whole process, from 1 to 4096. Default: ${DEFAULT-VALUE}.")
    int maxClients = 512;

    @Option(
            names = "--max-rooms",
            paramLabel = "N",
            description =
                    "Host up to N matches, which clients open by their codes. Default: ${DEFAULT-VALUE}, one match.")
    int maxRooms = 1;

    @Option(
            names = "--room-size",
            paramLabel = "N",
            description = "The most players in one room. Default: --max-clients.")
    @Nullable
    Integer roomSize;

    @Option(
            names = "--drain-seconds",
            paramLabel = "N",
            description = "How long rooms may play on after Ctrl-C or SIGTERM. Default: 0, or 3600 under Agones.")
    @Nullable
    Integer drainSeconds;

    @Option(
            names = "--grace-seconds",
            paramLabel = "N",
            description = "How long a silent player may take to come back. Default: ${DEFAULT-VALUE}.")
    int graceSeconds = 30;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description =
                    "Stop after this long; under Agones, from the allocation. Default: run until Ctrl-C or SIGTERM.")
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

    @Option(
            names = "--lan-name",
            paramLabel = "TEXT",
            description = "Answer searches of the local network, under this name. Needs --bind.")
    @Nullable
    String lanName;

    @Option(names = "--report", paramLabel = "FILE", description = "Write a JSON summary at exit.")
    @Nullable
    Path report;

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description = "Write every entity's position in every tick, as CSV.")
    @Nullable
    Path trace;

    boolean hasRooms() {
        return maxRooms != 1;
    }

    /** Checks the flags about rooms. It opens nothing. */
    RoomHostBuilder toHost(Supplier<ServerPlugin> plugins) {
        FlagChecks checks = match.checks;
        String needsRooms = "It is for a server with rooms, so add --max-rooms.";
        checks.require("--room-size", roomSize == null || hasRooms(), needsRooms);
        checks.require("--drain-seconds", drainSeconds == null || hasRooms(), needsRooms);
        checks.require("--drain-seconds", drainSeconds == null || drainSeconds >= 0, "Give a time of zero or more.");
        checks.require(
                "--trace",
                trace == null || !hasRooms(),
                "A trace is of one match. Trace a client, or use --record, which makes a file for each room.");
        RoomHostBuilder host = checks.apply("--max-rooms", maxRooms, RoomHost.of(plugins), RoomHostBuilder::maxRooms);
        return checks.apply("--room-size", roomSize, host, RoomHostBuilder::roomSize);
    }

    /** Checks every value, and fills in the defaults that depend on others. It opens nothing. */
    synchronized ServerPlugin toPlugin(NetGame game) {
        ServerPlugin plugin = match.toPlugin(game);
        FlagChecks checks = match.checks;
        checks.require("--seconds", seconds == null || seconds > 0, "Give a time above zero.");
        checks.require(
                "--metrics-port",
                metricsPort == null || (metricsPort >= 0 && metricsPort <= MAX_PORT),
                "Choose a port from 1 to " + MAX_PORT + ", or 0 for any free one.");
        checks.require("--server-id", serverId == null || key != null, "Only tokens are bound to it, so add --key.");
        checks.require("--server-id", serverId == null || !serverId.isBlank(), "Give it a name, or leave it out.");
        checks.require(
                "--grace-seconds",
                graceSeconds >= 2 && graceSeconds <= Duration.ofDays(1).toSeconds(),
                "Choose from 2 to 86400.");
        if (lanName != null) {
            InetAddress address = match.bindAddress();
            checks.require("--lan-name", !lanName.isBlank(), "Give it a name, or leave it out.");
            checks.require(
                    "--lan-name",
                    address.isAnyLocalAddress() || (address instanceof Inet4Address && !address.isLoopbackAddress()),
                    "A search could not lead to " + match.bind + ". Add --bind 0.0.0.0.");
        }
        checks.apply("--max-clients", maxClients, plugin, ServerPlugin::maxClients);
        checks.apply("--grace-seconds", Duration.ofSeconds(graceSeconds), plugin, ServerPlugin::gracePeriod);
        checks.apply("--view-radius", viewRadius, plugin, (server, radius) -> server.viewRadius(radius.floatValue()));
        checks.apply("--bytes-per-second", bytesPerSecond, plugin, ServerPlugin::bytesPerSecond);
        return checks.apply("--server-id", serverId, plugin, ServerPlugin::serverId);
    }
}
