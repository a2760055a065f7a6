package dev.presage.benchmarks.load;

import dev.presage.benchmarks.report.Table;
import dev.presage.benchmarks.rig.Host;
import dev.presage.benchmarks.rig.Jars;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.Memory;
import dev.presage.benchmarks.rig.Program;
import dev.presage.security.ServerKey;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;

/** Opens and closes recorded rooms on a keyed stock server for a long time, and checks that nothing is left behind. */
public final class Soak {
    private static final int ROUNDS = 10;

    /** Until then classes are loading, and pools are filling. */
    private static final int WARM_ROUNDS = 2;

    /** Enough for every room to close, its connections to end, and spare threads to retire. */
    private static final Duration REST = Duration.ofSeconds(15);

    /** The server remembers each player for five minutes, and the JVM's own caches settle slowly. */
    private static final long HEAP_ALLOWANCE_BYTES = 1_000_000;

    private record Sample(long heapBytes, long threads, long sharedBytes) {}

    private Soak() {}

    /** Returns whether every figure stayed flat. */
    public static boolean run(Duration length, PrintWriter out) throws IOException, InterruptedException {
        Jars jars = Jars.current();
        try (Launcher launcher = new Launcher()) {
            ServerKey key = ServerKey.generate();
            key.write(launcher.folder.resolve("server.key"));
            Files.createDirectory(launcher.folder.resolve("recordings"));
            Program server = launcher.jar(
                    Host.LOOPBACK,
                    "-Xmx96m",
                    jars.server(),
                    "--port 0 --max-rooms 50 --room-size " + RoomChurn.ROOM_SIZE
                            + " --grace-seconds 2 --key server.key --record recordings --report report.json --seconds "
                            + length.plusMinutes(10).toSeconds());
            RoomChurn churn = new RoomChurn(server.await("listening on (\\S+)").group(1), key);
            List<Sample> samples = sample(server, churn, length, out);
            server.stop();
            out.printf("%nThe server's report: %s%n", Files.readString(launcher.folder.resolve("report.json")));
            Table table =
                    new Table("Soak, with every room closed", "Measure", "Once warm", "Most after that", "Result");
            boolean heap = judge(table, "Live heap, bytes", samples, Sample::heapBytes, HEAP_ALLOWANCE_BYTES);
            boolean threads = judge(table, "Threads", samples, Sample::threads, 0);
            boolean shared = judge(table, "Shared memory, bytes", samples, Sample::sharedBytes, 0);
            table.row(
                            "Bots that failed, of " + churn.started(),
                            "",
                            Long.toString(churn.failed()),
                            Table.verdict((double) churn.failed(), 0))
                    .print(out);
            return heap
                    && threads
                    && shared
                    && churn.failed() == 0
                    && server.process().exitValue() == 0;
        }
    }

    private static List<Sample> sample(Program server, RoomChurn churn, Duration length, PrintWriter out)
            throws IOException, InterruptedException {
        List<Sample> samples = new ArrayList<>();
        long startNanos = System.nanoTime();
        for (int round = 1; round <= ROUNDS; round++) {
            Duration due = length.multipliedBy(round).dividedBy(ROUNDS);
            churn.run(due.minusNanos(System.nanoTime() - startNanos).minus(REST));
            TimeUnit.SECONDS.sleep(REST.toSeconds());
            Sample sample = new Sample(server.liveHeapBytes(), server.threads(), Memory.sharedFileBytes(server));
            samples.add(sample);
            out.printf(
                    "Round %d of %d, after %d bots, of which %d failed: %d bytes of live heap, %d threads, %d bytes of shared memory%n",
                    round,
                    ROUNDS,
                    churn.started(),
                    churn.failed(),
                    sample.heapBytes,
                    sample.threads,
                    sample.sharedBytes);
            out.flush();
        }
        return samples;
    }

    private static boolean judge(
            Table table, String measure, List<Sample> samples, ToLongFunction<Sample> figure, long allowance) {
        long warm = figure.applyAsLong(samples.get(WARM_ROUNDS - 1));
        long most = samples.stream().skip(WARM_ROUNDS).mapToLong(figure).max().orElseThrow();
        boolean flat = most <= warm + allowance;
        table.row(measure, Table.number((double) warm, 0), Table.number((double) most, 0), flat ? "flat" : "GROWS");
        return flat;
    }
}
