package dev.presage.serverapp.internal;

import dev.presage.game.NetGame;
import dev.presage.lan.LanMatch;
import dev.presage.security.ServerKey;
import dev.presage.server.RoomHostBuilder;
import dev.presage.server.ServerPlugin;
import dev.presage.server.ServerStats;
import dev.presage.serverapp.internal.cli.CommonOptions;
import dev.presage.serverapp.internal.cli.Shutdown;
import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.serverapp.internal.config.ConfigFile;
import dev.presage.serverapp.internal.hosting.GameCatalog;
import dev.presage.serverapp.internal.hosting.HostedRooms;
import dev.presage.serverapp.internal.hosting.HostedServer;
import dev.presage.serverapp.internal.hosting.LanListing;
import dev.presage.serverapp.internal.hosting.RecordingNames;
import dev.presage.serverapp.internal.hosting.RunningServer;
import dev.presage.serverapp.internal.hosting.ServerStatus;
import dev.presage.serverapp.internal.monitoring.AgonesReporter;
import dev.presage.serverapp.internal.monitoring.MetricsEndpoint;
import dev.presage.serverapp.internal.output.OutputFiles;
import dev.presage.serverapp.internal.output.OutputKind;
import dev.presage.serverapp.internal.output.ReportFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs one match or a host of rooms, until its time is up, a signal comes or a rule fails. */
@Command(
        name = "presage-server",
        description = "Runs one match of a Presage game, or many in rooms.",
        subcommands = {KeygenCommand.class, TokenCommand.class, ReplayCommand.class})
@SuppressWarnings("NullAway.Init") // picocli injects the spec
final class ServeCommand implements Callable<Integer> {
    /** Lets an image change the default address, which a config file and the flag still override. */
    private static final String BIND_VARIABLE = "PRESAGE_DEFAULT_BIND";

    private final Shutdown shutdown;
    private final Map<String, String> environment;

    @Mixin(name = "settings")
    final ServerSettings settings = new ServerSettings();

    @Option(
            names = "--config",
            paramLabel = "FILE",
            order = 100,
            description = "TOML with the flags' names as keys. Flags win.")
    @Nullable
    Path config;

    @Option(names = "--print-config", order = 101, description = "Print the settings in effect as TOML, and exit.")
    boolean printConfig;

    @Mixin
    final CommonOptions common = new CommonOptions();

    @Spec
    CommandSpec spec;

    private @Nullable ServerKey key;

    ServeCommand(Shutdown shutdown, Map<String, String> environment) {
        this.shutdown = shutdown;
        this.environment = environment;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        ConfigFile keys = readConfig();
        String defaultBind = environment.getOrDefault(BIND_VARIABLE, "").strip();
        if (settings.match.bind == null && !defaultBind.isEmpty()) {
            settings.match.bind = defaultBind;
            settings.match.checks.addOrigins(Map.of("--bind", BIND_VARIABLE));
        }
        NetGame game = settings.match.gameIn(GameCatalog.load(settings.match.gameJar));
        ServerPlugin plugin = settings.toPlugin(game);
        RoomHostBuilder rooms = settings.toHost(() -> withKey(settings.toPlugin(game)));
        InetAddress bindAddress = settings.match.bindAddress();
        OptionalInt agonesPort = AgonesReporter.portIn(environment);
        if (printConfig) {
            HostedServer.tryStart(game, settings.match.settings());
            // What follows depends on this machine, and is easier to mend with the full paths in view.
            spec.commandLine().getOut().print(keys.format());
            requireOwn(bindAddress);
        }
        checkFiles();
        key = settings.key == null ? null : TokenCommand.readKey(settings.key);
        Path recording = settings.hasRooms() ? checkRoomRecordings(plugin) : settings.match.applyRecord(plugin);
        if (printConfig) {
            return 0;
        }
        if (settings.hasRooms()) {
            // No room opens before a client comes, which would be late to learn of a wrong option.
            HostedServer.tryStart(game, settings.match.settings());
            serve(trace -> new HostedRooms(rooms, recording), bindAddress, agonesPort, recording);
        } else {
            serve(trace -> HostedServer.start(withKey(plugin), trace::watch), bindAddress, agonesPort, recording);
        }
        return 0;
    }

    /**
     * Gives a subcommand the values of its own flags that stand before it or in the config file, and names the flags
     * that it has no use for.
     */
    void passDownTo(CommandSpec subcommand) {
        readConfig();
        for (OptionSpec flag : spec.options()) {
            OptionSpec own = subcommand.findOption(flag.longestName());
            if (own != null && own.getValue() == null) {
                own.setValue(flag.getValue());
            }
            boolean given = spec.commandLine().getParseResult().hasMatchedOption(flag);
            boolean used =
                    own != null && (own.type() == boolean.class || Objects.equals(own.getValue(), flag.getValue()));
            if (given && !used && !flag.longestName().equals("--config")) {
                spec.commandLine()
                        .getErr()
                        .println(flag.longestName() + " before " + subcommand.name() + " is ignored"
                                + (own == null
                                        ? ", since it is a flag of the server."
                                        : ", since the one after it wins."));
            }
        }
    }

    private ConfigFile readConfig() {
        ConfigFile keys = new ConfigFile(
                Objects.requireNonNull(spec.mixins().get("settings")).options());
        if (config != null) {
            settings.match.checks.addOrigins(
                    keys.read(config, spec.commandLine().getParseResult()::hasMatchedOption));
        }
        return keys;
    }

    private ServerPlugin withKey(ServerPlugin plugin) {
        return key == null ? plugin : plugin.key(key);
    }

    private @Nullable Path checkRoomRecordings(ServerPlugin spare) {
        Path target = settings.match.record;
        if (target != null) {
            settings.match.checks.apply("--record", RecordingNames.forRoom(target, 1), spare, ServerPlugin::record);
        }
        return target;
    }

    private void requireOwn(InetAddress address) {
        try {
            new DatagramSocket(0, address).close();
        } catch (SocketException e) {
            throw new UsageException(
                    settings.match.checks.originOf("--bind") + ": this machine cannot listen on " + settings.match.bind
                            + " (" + e.getMessage() + "). Give one of its addresses, or 0.0.0.0 for all.",
                    e);
        }
    }

    private void checkFiles() {
        Map<String, Path> files = new LinkedHashMap<>();
        for (var option : spec.options()) {
            if (option.<Object>getValue() instanceof Path file) {
                files.put(option.longestName(), file);
            }
        }
        OutputFiles.requireDistinct(files);
        if (settings.trace != null) {
            OutputKind.TRACE.check(settings.trace);
        }
        if (settings.report != null) {
            OutputKind.REPORT.check(settings.report);
        }
    }

    private void serve(
            Function<ServerTrace, RunningServer> start,
            InetAddress bindAddress,
            OptionalInt agonesPort,
            @Nullable Path recording)
            throws IOException, InterruptedException {
        ReportFile report = settings.report == null ? null : ReportFile.at(settings.report);
        try (MetricsEndpoint metrics = settings.metricsPort == null
                        ? null
                        : MetricsEndpoint.bind(new InetSocketAddress(bindAddress, settings.metricsPort));
                AgonesReporter agones = agonesPort.isEmpty() ? null : new AgonesReporter(agonesPort.getAsInt());
                ServerTrace trace = new ServerTrace(settings.trace)) {
            WarmUp.run(settings.key != null);
            RunningServer server = start.apply(trace);
            try (server;
                    LanListing listing = listOnLan(server)) {
                ServerLifetime lifetime = new ServerLifetime(server, settings, shutdown, agones);
                if (metrics != null) {
                    metrics.start(server);
                }
                announce(server.address(), metrics, recording);
                if (agones != null) {
                    agones.start(server, settings.maxRooms, settings.seconds != null);
                }
                lifetime.await(listing == null ? () -> {} : listing::update);
            } finally {
                summarise(server, report);
            }
            server.checkAlive();
        }
    }

    private @Nullable LanListing listOnLan(RunningServer server) {
        String name = settings.lanName;
        return name == null
                ? null
                : new LanListing(
                        server,
                        players -> LanMatch.of(String.valueOf(settings.match.game), name, players, settings.maxClients)
                                .needingToken(settings.key != null));
    }

    private void announce(InetSocketAddress address, @Nullable MetricsEndpoint metrics, @Nullable Path recording) {
        PrintWriter out = spec.commandLine().getOut();
        String host = settings.match.bindHost();
        out.println("Presage server for " + settings.match.game + " listening on " + host + ":" + address.getPort()
                + " (UDP), at " + settings.match.tickRate + " ticks and " + settings.match.snapshotRate
                + " snapshots a second.");
        out.println(
                address.getAddress().isLoopbackAddress()
                        ? "Only this machine can join. To let other machines in, add --bind 0.0.0.0 and open that UDP port."
                        : "Other machines can join once the firewall lets in that UDP port.");
        out.println(
                settings.key == null
                        ? "This is an open server: anyone who reaches it can join, and nothing is encrypted. To change that, see keygen and --key."
                        : "Only clients with a token can join, and traffic is encrypted.");
        if (metrics != null) {
            out.println("Metrics are at http://" + host + ":" + metrics.port()
                    + "/metrics, and the health check at /health.");
        }
        if (settings.hasRooms()) {
            out.println(
                    "Up to " + settings.maxRooms + " rooms open as clients come. A client names one with --room CODE.");
        }
        if (recording != null) {
            out.println(
                    settings.hasRooms()
                            ? "Each room is recorded to a file of its own, named after " + recording + "."
                            : "Recording to " + recording + ".");
        }
    }

    private void summarise(RunningServer server, @Nullable ReportFile report) {
        ServerStatus status = server.status();
        ServerStats stats = status.stats();
        spec.commandLine()
                .getOut()
                .println("Stopped after " + stats.ticks() + " ticks, " + status.lateTicks()
                        + " of them late. Most players at once: " + stats.clientsPeak() + ".");
        if (report != null) {
            Map<String, Number> figures = new LinkedHashMap<>();
            figures.put("ticks", stats.ticks());
            figures.put("lateTicks", status.lateTicks());
            figures.put("skippedTicks", stats.skippedTicks());
            figures.put("tickMicrosP99", status.frameMicrosP99());
            figures.put("clientsPeak", stats.clientsPeak());
            figures.put("rejectedPackets", stats.rejectedPackets());
            figures.put("lateInputs", stats.lateInputs());
            figures.put("bytesSent", stats.bytesSent());
            figures.put("bytesReceived", stats.bytesReceived());
            figures.put("wireBytesSent", stats.wireBytesSent());
            figures.put("wireBytesReceived", stats.wireBytesReceived());
            figures.put("deferredSends", stats.deferredSends());
            figures.put("droppedSends", stats.droppedSends());
            figures.put(
                    "roomsPeak",
                    server instanceof HostedRooms rooms ? rooms.host().roomsPeak() : 1);
            if (server instanceof HostedRooms rooms) {
                figures.put("roomsOpened", rooms.roomsOpened());
                figures.put("roomsFailed", rooms.roomsFailed());
            }
            report.write(figures);
        }
    }
}
