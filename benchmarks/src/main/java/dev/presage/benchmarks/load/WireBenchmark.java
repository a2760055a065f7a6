package dev.presage.benchmarks.load;

import static java.lang.Double.NaN;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Table;
import dev.presage.benchmarks.rig.Cable;
import dev.presage.benchmarks.rig.Jars;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.Metrics;
import dev.presage.benchmarks.rig.Schedule;
import dev.presage.benchmarks.rig.StockServer;
import dev.presage.benchmarks.rig.Traffic;
import dev.presage.benchmarks.rig.TrafficMeter;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;

/** Counts the bytes on the wire in a small match of whole headless clients, for today's jars and the release's. */
public record WireBenchmark(Schedule schedule, Release release) implements Benchmark {
    private static final int BOTS = 8;
    private static final double TARGET_RATIO = 0.85;

    /** Bytes do not wait for the compiler, only for the clocks to lock. */
    private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(10);

    /** Eight JVMs share the machine, and their compilers would make them miss frames. */
    private static final String CLIENT_JVM = "-Xmx128m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    /** One bot's, in a second. */
    private record Figures(Traffic wire, double payloadDown, double payloadUp) {
        static final Figures UNMEASURED = new Figures(new Traffic(NaN, NaN, NaN, NaN), NaN, NaN);
    }

    @Override
    public void run(PrintWriter out) throws IOException, InterruptedException {
        Jars current = Jars.current();
        Cable.requireAvailable();
        compare(current, release.jars(out), schedule, out);
    }

    static void compare(Jars current, Optional<Jars> released, Schedule longSchedule, PrintWriter out)
            throws IOException, InterruptedException {
        Schedule schedule = longSchedule.withWarmUpOfAtMost(LONGEST_WARM_UP);
        Figures today = play(current, schedule);
        Figures before = released.isPresent() ? play(released.get(), schedule) : Figures.UNMEASURED;
        Table table = new Table(
                "One of " + BOTS + " arena bots, each a whole client, for " + schedule.describe(),
                "A second",
                "Today",
                Release.VERSION,
                "Ratio",
                "Target",
                "Result");
        row(table, "Bytes on the wire, down", today.wire.bytesDown(), before.wire.bytesDown(), true);
        row(table, "Bytes on the wire, up", today.wire.bytesUp(), before.wire.bytesUp(), true);
        row(table, "Payload, down", today.payloadDown, before.payloadDown, false);
        row(table, "Payload, up", today.payloadUp, before.payloadUp, false);
        row(table, "Datagrams, down", today.wire.packetsDown(), before.wire.packetsDown(), false);
        row(table, "Datagrams, up", today.wire.packetsUp(), before.wire.packetsUp(), false);
        table.print(out);
    }

    private static Figures play(Jars jars, Schedule schedule) throws IOException, InterruptedException {
        try (Launcher launcher = new Launcher()) {
            Cable cable = Cable.lay(launcher);
            StockServer server = new StockServer(launcher, cable.server, jars, "-Xmx256m", "--game arena", schedule);
            for (int seed = 1; seed <= BOTS; seed++) {
                String flags = " --headless --bot --seed " + seed + " --seconds " + schedule.lifetimeSeconds();
                launcher.jar(cable.clients, CLIENT_JVM, jars.client(), server.connectFlag + flags)
                        .await("Connected to");
            }
            Schedule.sleep(schedule.warmUp());
            Metrics before = server.metrics();
            TrafficMeter meter = new TrafficMeter(cable);
            Schedule.sleep(schedule.measured());
            Traffic wire = meter.perSecondForEachOf(BOTS);
            Metrics played = server.metrics().since(before);
            if (played.clients() != BOTS) {
                throw new IOException("Only " + played.clients() + " of " + BOTS
                        + " bots stayed in the match. Run this when the machine is less busy.");
            }
            // The counters are refreshed only now and then, so their own ticks are the clock that fits them.
            double botSeconds = BOTS * played.dueTicks() / StockServer.TICK_RATE;
            return new Figures(wire, played.bytesSent() / botSeconds, played.bytesReceived() / botSeconds);
        }
    }

    private static void row(Table table, String measure, double today, double before, boolean judged) {
        double ratio = today / before;
        table.row(
                measure,
                Table.number(today, 0, ""),
                Table.number(before, 0, ""),
                Table.number(ratio, 2, ""),
                judged ? Table.number(TARGET_RATIO, 2) : "",
                judged ? Table.verdict(ratio, TARGET_RATIO) : "");
    }
}
