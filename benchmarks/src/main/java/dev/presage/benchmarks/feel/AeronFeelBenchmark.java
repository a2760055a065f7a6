package dev.presage.benchmarks.feel;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Table;
import dev.presage.transport.Link;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Short runs over real Aeron on loopback, beside the same runs on the virtual clock. It takes about two minutes. */
public final class AeronFeelBenchmark implements Benchmark {
    private static final Duration REMOTE_LENGTH = Duration.ofSeconds(20);
    private static final Duration OWN_LENGTH = Duration.ofSeconds(12);
    private static final Duration KEYS_LENGTH = Duration.ofSeconds(10);
    private static final int VIRTUAL_SEEDS = 20;
    private static final int FRAME_RATE = 144;

    @Override
    public void run(PrintWriter out) {
        Table table = new Table(
                "Feel over real Aeron (real / virtual)",
                "Link",
                "Delay, ms",
                "Frozen, %",
                "p99 speed error, %",
                "Stray, circle",
                "Corrections a minute",
                "Presses lost or doubled",
                "Input wait, ms",
                "Time to lock, s",
                "Key to motion, ms",
                "Stalls of over " + AeronTestbed.HITCH.toMillis() + " ms");
        for (Goal goal : Goal.ALL) {
            // The virtual runs come first, so that the real ones meet compiled code.
            Figures virtual = Figures.measure(goal.link(), length -> Effort.virtual(VIRTUAL_SEEDS, length));
            AtomicInteger hitches = new AtomicInteger();
            Figures real = Figures.measure(goal.link(), length -> Effort.overAeron(length, hitches::incrementAndGet));
            table.row(
                    goal.name(),
                    FeelBenchmark.pair(real.remote.delayMillis(), virtual.remote.delayMillis(), 0),
                    FeelBenchmark.pair(real.remote.frozenPercent(), virtual.remote.frozenPercent(), 2),
                    FeelBenchmark.pair(real.remote.speedErrorPercent(), virtual.remote.speedErrorPercent(), 1),
                    FeelBenchmark.pair(real.remote.stray(), virtual.remote.stray(), 2),
                    FeelBenchmark.pair(real.own.correctionsPerMinute(), virtual.own.correctionsPerMinute(), 1),
                    FeelBenchmark.pair(real.own.pressesLostOrDoubled(), virtual.own.pressesLostOrDoubled(), 0),
                    FeelBenchmark.pair(real.own.waitMillis(), virtual.own.waitMillis(), 0),
                    FeelBenchmark.pair(real.own.lockSeconds(), virtual.own.lockSeconds(), 2),
                    FeelBenchmark.pair(real.key.meanMillis(), virtual.key.meanMillis(), 0),
                    hitches.toString());
        }
        table.print(out);
    }

    private record Figures(RemoteFigures remote, OwnMotion own, KeyToMotion key) {
        static Figures measure(Link link, Function<Duration, Effort> effort) {
            return new Figures(
                    RemoteFigures.measure(RemoteScene.standard(20, link), effort.apply(REMOTE_LENGTH)),
                    OwnMotion.measure(link, FRAME_RATE, effort.apply(OWN_LENGTH)),
                    KeyToMotion.measure(link, true, effort.apply(KEYS_LENGTH)));
        }
    }
}
