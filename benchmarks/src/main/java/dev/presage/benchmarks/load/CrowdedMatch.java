package dev.presage.benchmarks.load;

import dev.presage.benchmarks.rig.Host;
import dev.presage.benchmarks.rig.Jars;
import dev.presage.benchmarks.rig.Launcher;
import dev.presage.benchmarks.rig.Metrics;
import dev.presage.benchmarks.rig.Program;
import dev.presage.benchmarks.rig.Schedule;
import dev.presage.benchmarks.rig.StockServer;
import dev.presage.benchmarks.rig.Usage;
import java.io.IOException;
import java.time.Duration;

/** One large arena on a stock server, filled with the stock client's light bots and warmed up. */
final class CrowdedMatch {
    static final String DESCRIPTION = "2,000 characters over real UDP, in a 1 GiB heap";
    static final String HEAP = "-Xmx1g";

    private static final String WORLD = "--world-size 8192 --view-radius 800 --snapshot-rate 20 --npcs 2000";

    /**
     * What a match cost.
     *
     * @param joined the bots that the server still had at the end
     * @param cold the server's counters for as long as the warm-up lasts, but from the start of the first bot
     * @param warm those for the measured time
     */
    record Figures(int joined, Metrics cold, Metrics warm, Usage usage) {}

    private final Schedule schedule;
    private final StockServer server;
    private final Program bots;
    private final Metrics cold;

    CrowdedMatch(Launcher launcher, Host serverHost, Host botsHost, Jars jars, int count, Schedule schedule)
            throws IOException, InterruptedException {
        this.schedule = schedule;
        server = new StockServer(launcher, serverHost, jars, HEAP, WORLD + " --max-clients " + count, schedule);
        long startNanos = System.nanoTime();
        bots = launcher.jar(
                botsHost,
                HEAP,
                jars.client(),
                server.connectFlag + " --bots " + count + " --seconds " + schedule.lifetimeSeconds());
        StockServer.awaitJoins(bots);
        long joinedNanos = System.nanoTime();
        sleepUntilWarmUpAfter(startNanos);
        cold = server.metrics();
        sleepUntilWarmUpAfter(joinedNanos);
    }

    Figures measure() throws IOException, InterruptedException {
        Metrics before = server.metrics();
        Usage usage = Usage.over(schedule.measured(), server.program, bots);
        Metrics warm = server.metrics().since(before);
        return new Figures(warm.clients(), cold, warm, usage);
    }

    private void sleepUntilWarmUpAfter(long sinceNanos) throws InterruptedException {
        Schedule.sleep(schedule.warmUp().minus(Duration.ofNanos(System.nanoTime() - sinceNanos)));
    }
}
