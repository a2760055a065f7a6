package dev.presage.benchmarks;

import dev.presage.benchmarks.contact.ContactBenchmark;
import dev.presage.benchmarks.feel.AeronFeelBenchmark;
import dev.presage.benchmarks.feel.FeelBenchmark;
import dev.presage.benchmarks.feel.FeelCharts;
import dev.presage.benchmarks.load.CapacityBenchmark;
import dev.presage.benchmarks.load.CostBenchmark;
import dev.presage.benchmarks.load.Release;
import dev.presage.benchmarks.load.RoomsBenchmark;
import dev.presage.benchmarks.load.Soak;
import dev.presage.benchmarks.load.WireBenchmark;
import dev.presage.benchmarks.match.LevelBenchmark;
import dev.presage.benchmarks.match.MatchBenchmark;
import dev.presage.benchmarks.peer.PeerBenchmark;
import dev.presage.benchmarks.replication.BadMotionException;
import dev.presage.benchmarks.replication.BandwidthBenchmark;
import dev.presage.benchmarks.replication.CodecRun;
import dev.presage.benchmarks.replication.LargeStateBenchmark;
import dev.presage.benchmarks.replication.MotionFile;
import dev.presage.benchmarks.replication.ScalingBenchmark;
import dev.presage.benchmarks.replication.SpeedBenchmark;
import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.rig.Schedule;
import dev.presage.benchmarks.rig.UnavailableException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The benchmark jar's entry point. */
@Command(
        name = "presage-benchmarks",
        description = "Runs Presage's benchmarks, and prints each figure beside its target.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT)
public final class Main implements Callable<Integer> {
    private static final String VERBOSE = "--verbose";
    private static final int SHORTEST_SOAK_MINUTES = 5;

    /** These run only by name, since "capacity" and "cost" include them. */
    private static final Set<String> PARTS = Set.of("load", "wire");

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "Run only these: ${COMPLETION-CANDIDATES}.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--motion",
            paramLabel = "FILE",
            description = "Add a motion file to the bandwidth table. May be repeated.")
    private List<Path> motionFiles = new ArrayList<>();

    @Mixin
    private LoadFlags load = new LoadFlags();

    @Option(names = VERBOSE, scope = ScopeType.INHERIT, description = "Print a stack trace on failure.")
    private boolean verbose;

    /** Lists the benchmarks for the help. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return benchmarks(List.of(), new LoadFlags()).keySet().iterator();
        }
    }

    /** Every benchmark, in the order in which they run. */
    private static Map<String, Benchmark> benchmarks(List<Path> motionFiles, LoadFlags load) {
        Map<String, Benchmark> all = new LinkedHashMap<>();
        all.put(
                "bandwidth",
                new BandwidthBenchmark(
                        motionFiles.stream().map(MotionFile::read).toList()));
        all.put("speed", new SpeedBenchmark());
        all.put("scaling", new ScalingBenchmark());
        all.put("state", new LargeStateBenchmark());
        all.put("match", new MatchBenchmark());
        all.put("levels", new LevelBenchmark());
        all.put("feel", new FeelBenchmark());
        all.put("contact", new ContactBenchmark());
        all.put("feel-aeron", new AeronFeelBenchmark());
        Schedule schedule = load.schedule();
        Release release = load.release();
        all.put("cost", new CostBenchmark(load.botsOr(256), schedule, release));
        all.put("wire", new WireBenchmark(schedule, release));
        all.put("capacity", new CapacityBenchmark(load.botsOr(256, 512, 768, 1000), schedule));
        all.put("load", new CapacityBenchmark(load.botsOr(256), schedule));
        all.put("rooms", new RoomsBenchmark(schedule));
        all.put("peer", new PeerBenchmark(schedule));
        return all;
    }

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        Main main = new Main();
        CommandLine command = new CommandLine(main).setExecutionExceptionHandler(main::explain);
        String version = Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
        command.getCommandSpec().version("presage-benchmarks " + version);
        return command;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        load.check(command());
        Map<String, Benchmark> all = benchmarks(motionFiles, load);
        for (String name : names) {
            if (!all.containsKey(name)) {
                throw new ParameterException(
                        command(), "There is no benchmark named '" + name + "'. Choose from " + all.keySet() + ".");
            }
        }
        PrintWriter out = command().getOut();
        out.printf(
                "Java %s on %s %s, %d processors%n%n",
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors());
        List<String> everything =
                all.keySet().stream().filter(name -> !PARTS.contains(name)).toList();
        for (String name : names.isEmpty() ? everything : names) {
            try {
                Objects.requireNonNull(all.get(name)).run(out);
            } catch (UnavailableException e) {
                out.printf("The benchmark '%s' is skipped. %s%n%n", name, e.getMessage());
            }
        }
        out.flush();
        return CommandLine.ExitCode.OK;
    }

    @Command(
            name = "codec",
            description = "Replicates a motion file to one client, checks every value, and prints JSON.")
    void codec(
            @Option(
                            names = "--motion",
                            paramLabel = "FILE",
                            required = true,
                            description = "CSV with the header " + MotionFile.HEADER + ".")
                    Path file) {
        command().getOut().println(CodecRun.of(MotionFile.read(file)).toJson());
        command().getOut().flush();
    }

    @Command(name = "charts", description = "Draws the feel benchmark's charts as SVG.")
    void charts(
            @Option(names = "--out", paramLabel = "FOLDER", required = true, description = "Where to write them.")
                    Path folder) {
        try {
            FeelCharts.write(folder).forEach(command().getOut()::println);
        } catch (IOException e) {
            throw new ParameterException(
                    command(),
                    "Cannot write charts in " + folder + " (" + e + "). Name a folder that you may write to.",
                    e);
        }
        command().getOut().flush();
    }

    @Command(name = "soak", description = "Opens and closes rooms, and fails if heap, threads or shared memory grow.")
    int soak(
            @Option(
                            names = "--minutes",
                            paramLabel = "N",
                            defaultValue = "20",
                            description = "At least 5. Default: 20.")
                    int minutes)
            throws IOException, InterruptedException {
        if (minutes < SHORTEST_SOAK_MINUTES) {
            throw new ParameterException(
                    command(), "--minutes is too short to show a trend. Give at least " + SHORTEST_SOAK_MINUTES + ".");
        }
        return Soak.run(Duration.ofMinutes(minutes), command().getOut())
                ? CommandLine.ExitCode.OK
                : CommandLine.ExitCode.SOFTWARE;
    }

    private CommandLine command() {
        return Objects.requireNonNull(spec).commandLine();
    }

    private int explain(Exception failure, CommandLine failed, ParseResult parsed) {
        if (verbose) {
            failure.printStackTrace(failed.getErr());
        } else {
            failed.getErr()
                    .println(
                            failure instanceof BadMotionException
                                    ? failure.getMessage()
                                    : failure + " Add " + VERBOSE + " for the stack trace.");
        }
        failed.getErr().flush();
        return failure instanceof BadMotionException ? CommandLine.ExitCode.USAGE : CommandLine.ExitCode.SOFTWARE;
    }
}
