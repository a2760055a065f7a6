package dev.presage.benchmarks.peer;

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

/** Plays the same game on Presage and on Colyseus in turn, in many small rooms and in one large one. */
public record PeerBenchmark(Schedule schedule) implements Benchmark {
    private static final List<Layout> LAYOUTS = List.of(new Layout(50, 4), new Layout(1, 100));

    @Override
    public void run(PrintWriter out) throws IOException, InterruptedException {
        Contender presage = new PresageContender(Jars.current());
        Cable.requireAvailable();
        try (Launcher installation = new Launcher()) {
            Contender colyseus = ColyseusContender.install(installation);
            for (Layout layout : LAYOUTS) {
                String title = layout.describe() + " at " + Contender.TICK_RATE + " ticks and " + Contender.STATE_RATE
                        + " states a second, for " + schedule.describe() + ": " + presage.describe() + "; "
                        + colyseus.describe();
                new PeerTable(layout, play(presage, layout), play(colyseus, layout)).print(title, out);
            }
        }
    }

    private Outcome play(Contender contender, Layout layout) throws IOException, InterruptedException {
        try (Launcher launcher = new Launcher()) {
            Cable cable = Cable.lay(launcher);
            Program server = contender.startServer(launcher, cable.server, layout, schedule.lifetimeSeconds());
            String address = server.await("listening on (\\S+) ").group(1);
            Program bots = contender.startBots(launcher, cable.clients, address, layout.bots());
            bots.await("Every bot has started");
            Schedule.sleep(schedule.warmUp());
            // Each answer covers the time since the one before.
            bots.ask();
            TrafficMeter meter = new TrafficMeter(cable);
            Usage usage = Usage.over(schedule.measured(), server, bots);
            Traffic traffic = meter.perSecondForEachOf(layout.bots());
            return new Outcome(usage, traffic, Sightings.parse(bots.ask(), layout.roomSize()));
        }
    }
}
