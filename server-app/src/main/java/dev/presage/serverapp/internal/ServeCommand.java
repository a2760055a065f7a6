package dev.presage.serverapp.internal;

import dev.presage.game.NetGame;
import dev.presage.lan.LanMatch;
import dev.presage.server.ServerPlugin;
import dev.presage.server.ServerStats;
import dev.presage.serverapp.internal.cli.CommonOptions;
import dev.presage.serverapp.internal.cli.Shutdown;
import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.serverapp.internal.config.ConfigFile;
import dev.presage.serverapp.internal.hosting.GameCatalog;
import dev.presage.serverapp.internal.hosting.HostedServer;
import dev.presage.serverapp.internal.hosting.LanListing;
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
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs one match, until its time is up, a signal comes or a rule fails. */
@Command(
        name = "presage-server",
        description = "Runs one match of a Presage game.",
        subcommands = {KeygenCommand.class, TokenCommand.class, ReplayCommand.class})
@SuppressWarnings("NullAway.Init") // picocli injects the spec
final class ServeCommand implements Callable<Integer> {
    private static final Duration HEALTHY_TICK_GAP = Duration.ofSeconds(2);
    private static final long POLL_MILLIS = 20;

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
        InetAddress bindAddress = settings.match.bindAddress();
        OptionalInt agonesPort = AgonesReporter.portIn(environment);
        if (printConfig) {
            HostedServer.tryStart(game, settings.match.settings());
            // What follows depends on this machine, and is easier to mend with the full paths in view.
            spec.commandLine().getOut().print(keys.format());
            requireOwn(bindAddress);
        }
        checkFiles();
        if (settings.key != null) {
            plugin.key(TokenCommand.readKey(settings.key));
        }
        Path recording = settings.match.applyRecord(plugin);
        if (!printConfig) {
            serve(plugin, bindAddress, agonesPort, recording);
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

    private void serve(ServerPlugin plugin, InetAddress bindAddress, OptionalInt agonesPort, @Nullable Path recording)
            throws IOException, InterruptedException {
        ReportFile report = settings.report == null ? null : ReportFile.at(settings.report);
        try (MetricsEndpoint metrics = settings.metricsPort == null
                        ? null
                        : MetricsEndpoint.bind(new InetSocketAddress(bindAddress, settings.metricsPort));
                AgonesReporter agones = agonesPort.isEmpty() ? null : new AgonesReporter(agonesPort.getAsInt());
                ServerTrace trace = new ServerTrace(settings.trace)) {
            WarmUp.run(settings.key != null);
            HostedServer server = HostedServer.start(plugin, trace::watch);
            long startNanos = System.nanoTime();
            try (server;
                    LanListing listing = listOnLan(server)) {
                BooleanSupplier healthy = () -> server.hasTickedWithin(HEALTHY_TICK_GAP);
                if (metrics != null) {
                    metrics.start(server::status, healthy);
                }
                announce(server.address(), metrics, recording);
                if (agones != null) {
                    agones.start(healthy, settings.seconds != null);
                }
                while (!shutdown.isRequested()) {
                    if (agones != null && agones.awaitsAllocation()) {
                        startNanos = System.nanoTime();
                    } else if (settings.seconds != null && (System.nanoTime() - startNanos) / 1e9 >= settings.seconds) {
                        break;
                    }
                    server.checkAlive();
                    if (listing != null) {
                        listing.update();
                    }
                    Thread.sleep(POLL_MILLIS);
                }
            } finally {
                summarise(server.status(), report);
            }
            server.checkAlive();
        }
    }

    private @Nullable LanListing listOnLan(HostedServer server) {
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
        if (recording != null) {
            out.println("Recording to " + recording + ".");
        }
    }

    private void summarise(ServerStatus status, @Nullable ReportFile report) {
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
            report.write(figures);
        }
    }
}
