package dev.presage.benchmarks.load;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Table;
import dev.presage.benchmarks.rig.Host;
import dev.presage.benchmarks.rig.Jars;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.Memory;
import dev.presage.benchmarks.rig.Program;
import dev.presage.benchmarks.rig.Schedule;
import dev.presage.benchmarks.rig.StockServer;
import dev.presage.benchmarks.rig.Usage;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.regex.Matcher;

/** Plays many small arenas in one stock server, on loopback. */
public record RoomsBenchmark(Schedule schedule) implements Benchmark {
    private static final int BOTS = 200;
    private static final int MAX_MB = 512;

    @Override
    public void run(PrintWriter out) throws IOException, InterruptedException {
        Jars jars = Jars.current();
        try (Launcher launcher = new Launcher()) {
            String lifetime = " --seconds " + schedule.lifetimeSeconds();
            Program server = launcher.jar(
                    Host.LOOPBACK, "-Xmx96m", jars.server(), "--port 0 --max-rooms 50 --room-size 4" + lifetime);
            String address = server.await("listening on (\\S+) ").group(1);
            Program bots = launcher.jar(
                    Host.LOOPBACK,
                    "-Xmx1g",
                    jars.client(),
                    "--connect " + address + " --bots " + BOTS + " --rooms 50" + lifetime);
            int joined = StockServer.awaitJoins(bots);
            Schedule.sleep(schedule.warmUp());
            Usage usage = Usage.over(schedule.measured(), server, bots);
            bots.stop();
            table(joined, usage, stopForLatePercent(server)).print(out);
        }
    }

    private Table table(int joined, Usage usage, double latePercent) {
        double files = (double) usage.serverMemory().sharedFileBytes() / Memory.MB;
        double memory = usage.serverMemory().privateBytes() / Memory.MB + files;
        return new Table(
                        "50 rooms of 4 bots over real UDP, in a 96 MiB heap, for " + schedule.describe(),
                        "Measure",
                        "Figure",
                        "Target",
                        "Result")
                .row("Bots that joined", Table.number(joined, 0), Table.number(BOTS, 0), Table.verdict(BOTS, joined))
                .row(
                        "Server's share of a core at full load",
                        Table.percent(usage.serverPercent()),
                        "100%",
                        Table.verdict(usage.serverPercent(), 100))
                .row(
                        "Resident memory with all of Aeron's files",
                        Table.number(memory, 0, " MB"),
                        MAX_MB + " MB",
                        Table.verdict(memory, MAX_MB))
                .row("Of that, Aeron's files", Table.number(files, 0, " MB"), "", "")
                .row("Late ticks from a cold start", Table.percent(latePercent), "", "");
    }

    private static double stopForLatePercent(Program server) throws IOException, InterruptedException {
        server.stop();
        Matcher ticks = server.await("Stopped after (\\d+) ticks, (\\d+) of them late");
        return 100 * Double.parseDouble(ticks.group(2)) / Double.parseDouble(ticks.group(1));
    }
}
