package dev.presage.benchmarks.replication;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The server's time per snapshot for one client and for a crowd, by JMH, beside Colyseus in the same run. */
public final class SpeedBenchmark implements Benchmark {
    private static final double HALF = 0.5;

    @Override
    public void run(PrintWriter out) throws IOException, InterruptedException {
        Motion swarm = Swarm.allMoving(SnapshotTiming.ENTITIES);
        Optional<Colyseus.Result> colyseus =
                Colyseus.measure(swarm, reason -> out.printf("SKIPPED: Colyseus was not measured. %s%n%n", reason));
        double lone = medianMicros(1);
        double each = medianMicros(SnapshotTiming.CROWD) / SnapshotTiming.CROWD;
        Table table = new Table(
                "Server time per snapshot of swarm " + swarm.name, "Measure", "Median", "Ratio", "Target", "Result");
        String measure = "Capture and encode for one client";
        String target = "0.5 of Colyseus";
        if (colyseus.isPresent()) {
            double theirs = colyseus.get().micros();
            table.row(
                    Colyseus.PACKAGE + ", " + Table.number(colyseus.get().bytes(), 0) + " bytes",
                    micros(theirs),
                    "",
                    "",
                    "");
            table.row(
                    measure, micros(lone), Table.number(lone / theirs, 2), target, Table.verdict(lone / theirs, HALF));
        } else {
            table.row(measure, micros(lone), "", target, "SKIPPED");
        }
        table.row(
                "Each of " + SnapshotTiming.CROWD + " clients, acknowledged 1 to 4 late",
                micros(each),
                Table.number(each / lone, 2),
                "0.5 of one client",
                Table.verdict(each / lone, HALF));
        table.print(out);
    }

    private static String micros(double value) {
        return Table.number(value, 1) + " us";
    }

    private static double medianMicros(int clients) {
        try {
            RunResult result = new Runner(new OptionsBuilder()
                            .include(SnapshotTiming.class.getName())
                            .param("clients", Integer.toString(clients))
                            .verbosity(VerboseMode.SILENT)
                            .shouldFailOnError(true)
                            .build())
                    .runSingle();
            return result.getPrimaryResult().getStatistics().getPercentile(50);
        } catch (RunnerException e) {
            throw new IllegalStateException("JMH could not run: " + e.getMessage(), e);
        }
    }
}
