package dev.presage.benchmarks.load;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Table;
import dev.presage.benchmarks.rig.Host;
import dev.presage.benchmarks.rig.Jars;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.Memory;
import dev.presage.benchmarks.rig.Schedule;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;

/** Loads a new server on loopback with each number of bots in turn, until one is too many. */
public record CapacityBenchmark(List<Integer> steps, Schedule schedule) implements Benchmark {
    private static final int MOST_LATE_PERCENT = 2;
    private static final int ONE_CORE_PERCENT = 100;

    @Override
    public void run(PrintWriter out) throws IOException, InterruptedException {
        Jars jars = Jars.current();
        Table table = new Table(
                "Bots and " + CrowdedMatch.DESCRIPTION + ", for " + schedule.describe(),
                "Bots",
                "Joined",
                "Server, share of a core",
                "Load generator",
                "Late ticks",
                "From a cold start",
                "Resident memory",
                "Under " + MOST_LATE_PERCENT + "% late, within a core");
        for (int bots : steps.stream().sorted().toList()) {
            CrowdedMatch.Figures match = play(jars, bots);
            boolean carried = isCarried(bots, match);
            table.row(
                    Table.number(bots, 0),
                    Table.number(match.joined(), 0),
                    Table.percent(match.usage().serverPercent()),
                    Table.percent(match.usage().generatorPercent()),
                    Table.percent(match.warm().latePercent()),
                    Table.percent(match.cold().latePercent()),
                    Table.number(match.usage().serverMemory().residentBytes() / Memory.MB, 0, " MB"),
                    carried ? "met" : "MISSED");
            if (!carried) {
                break;
            }
        }
        table.print(out);
    }

    static boolean isCarried(int bots, CrowdedMatch.Figures match) {
        return match.joined() == bots
                && match.warm().latePercent() < MOST_LATE_PERCENT
                && match.usage().serverPercent() <= ONE_CORE_PERCENT;
    }

    private CrowdedMatch.Figures play(Jars jars, int bots) throws IOException, InterruptedException {
        try (Launcher launcher = new Launcher()) {
            return new CrowdedMatch(launcher, Host.LOOPBACK, Host.LOOPBACK, jars, bots, schedule).measure();
        }
    }
}
