package dev.presage.benchmarks.load;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.rig.Cable;
import dev.presage.benchmarks.rig.Jars;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.Program;
import dev.presage.benchmarks.rig.Schedule;
import dev.presage.benchmarks.rig.Traffic;
import dev.presage.benchmarks.rig.TrafficMeter;
import dev.presage.benchmarks.rig.Usage;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/** Loads today's server, the release's and a bare UDP server in turn, so that their times can be compared. */
public record CostBenchmark(List<Integer> botCounts, Schedule schedule, Release release) implements Benchmark {
    @Override
    public void run(PrintWriter out) throws IOException, InterruptedException {
        Jars current = Jars.current();
        Cable.requireAvailable();
        Optional<Jars> released = release.jars(out);
        for (int bots : botCounts) {
            Cost today = stock(current, bots);
            Cost before = released.isPresent() ? stock(released.get(), bots) : Cost.UNMEASURED;
            Cost floor = bare(today.traffic(), bots);
            new CostTable(bots, schedule, today, before, floor).print(out);
        }
        WireBenchmark.compare(current, released, schedule, out);
    }

    private Cost stock(Jars jars, int bots) throws IOException, InterruptedException {
        try (Launcher launcher = new Launcher()) {
            Cable cable = Cable.lay(launcher);
            CrowdedMatch match = new CrowdedMatch(launcher, cable.server, cable.clients, jars, bots, schedule);
            TrafficMeter meter = new TrafficMeter(cable);
            CrowdedMatch.Figures figures = match.measure();
            return new Cost(
                    figures.joined(),
                    figures.usage(),
                    meter.perSecondForEachOf(bots),
                    figures.cold().latePercent(),
                    figures.warm().latePercent());
        }
    }

    private Cost bare(Traffic each, int clients) throws IOException, InterruptedException {
        try (Launcher launcher = new Launcher()) {
            Cable cable = Cable.lay(launcher);
            String address = cable.server.address();
            long lifetime = schedule.lifetimeSeconds();
            BareLoad down = BareLoad.matching(address, 0, clients, each.packetsDown(), each.bytesDown(), lifetime);
            Program server = launcher.main(cable.server, CrowdedMatch.HEAP, BareServer.class, down.arguments());
            int port = Integer.parseInt(server.await("on port (\\d+)\\.").group(1));
            BareLoad up = BareLoad.matching(address, port, clients, each.packetsUp(), each.bytesUp(), lifetime);
            Program generator = launcher.main(cable.clients, CrowdedMatch.HEAP, BareClients.class, up.arguments());
            int joined = Integer.parseInt(server.await("(\\d+) clients joined").group(1));
            Schedule.sleep(schedule.warmUp());
            TrafficMeter meter = new TrafficMeter(cable);
            Usage usage = Usage.over(schedule.measured(), server, generator);
            return new Cost(joined, usage, meter.perSecondForEachOf(clients), Double.NaN, Double.NaN);
        }
    }
}
