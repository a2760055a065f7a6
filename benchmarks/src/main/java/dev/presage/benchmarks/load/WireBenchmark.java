package dev.presage.benchmarks.load;

import static java.lang.Double.NaN;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Table;
import dev.presage.benchmarks.rig.Cable;
import dev.presage.benchmarks.rig.Jars;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.Metrics;
import dev.presage.benchmarks.rig.Program;
import dev.presage.benchmarks.rig.Schedule;
import dev.presage.benchmarks.rig.StockServer;
import dev.presage.benchmarks.rig.Traffic;
import dev.presage.benchmarks.rig.TrafficMeter;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;

/** Counts the bytes on the wire in a small match of whole headless clients, for today's jars and the release's. */
public record WireBenchmark(Schedule schedule, Release release) implements Benchmark {
    private static final int BOTS = 8;
    private static final double TARGET_RATIO = 0.85;

    /** A client sends at most once a frame, so one that misses frames would look thrifty. */
    private static final double FRAME_RATE_TOLERANCE = 0.05;

    /** Bytes do not wait for the compiler, only for the clocks to lock. */
    private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(10);

    /** Eight JVMs share the machine, and their compilers would make them miss frames. */
    private static final String CLIENT_JVM = "-Xmx128m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    /** One bot's, in a second. */
    private record Figures(Traffic wire, double payloadDown, double payloadUp, double frames) {
        static final Figures UNMEASURED = new Figures(new Traffic(NaN, NaN, NaN, NaN), NaN, NaN, NaN);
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
        boolean uneven = Math.abs(today.frames / before.frames - 1) > FRAME_RATE_TOLERANCE;
        row(table, "Bytes on the wire, down", today.wire.bytesDown(), before.wire.bytesDown(), !uneven);
        row(table, "Bytes on the wire, up", today.wire.bytesUp(), before.wire.bytesUp(), !uneven);
        row(table, "Payload, down", today.payloadDown, before.payloadDown, false);
        row(table, "Payload, up", today.payloadUp, before.payloadUp, false);
        row(table, "Datagrams, down", today.wire.packetsDown(), before.wire.packetsDown(), false);
        row(table, "Datagrams, up", today.wire.packetsUp(), before.wire.packetsUp(), false);
        row(table, "Frames", today.frames, before.frames, false);
        table.print(out);
        if (uneven) {
            out.printf("The bots' frame rates differ, so the bytes are not judged. Run this on a quieter machine.%n%n");
        }
    }

    private static Figures play(Jars jars, Schedule schedule) throws IOException, InterruptedException {
        try (Launcher launcher = new Launcher()) {
            Cable cable = Cable.lay(launcher);
            StockServer server = new StockServer(launcher, cable.server, jars, "-Xmx256m", "--game arena", schedule);
            List<Program> bots = new ArrayList<>();
            for (int seed = 1; seed <= BOTS; seed++) {
                String flags = " --headless --bot --seed " + seed + " --seconds " + schedule.lifetimeSeconds();
                Program bot = launcher.jar(cable.clients, CLIENT_JVM, jars.client(), server.connectFlag + flags);
                bot.await("Connected to");
                bots.add(bot);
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
            return new Figures(
                    wire, played.bytesSent() / botSeconds, played.bytesReceived() / botSeconds, stopForFrameRate(bots));
        }
    }

    private static double stopForFrameRate(List<Program> bots) throws IOException, InterruptedException {
        double seconds = 0;
        double frames = 0;
        for (Program bot : bots) {
            bot.stop();
            Matcher summary = bot.await("for ([\\d.]+) s: (\\d+) frames");
            seconds += Double.parseDouble(summary.group(1));
            frames += Double.parseDouble(summary.group(2));
        }
        return frames / seconds;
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
