package dev.presage.benchmarks.contact;

import com.artemis.BaseSystem;
import dev.presage.benchmarks.report.Meter;
import dev.presage.demo.kickoff.Kickoff;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.Predicted;
import dev.presage.prediction.PredictedWorld;
import dev.presage.prediction.ReconciliationSystem;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.stream.LongStream;

/** Medians, in a match of 8 bots and 30 crates: reconciling 12 ticks on one client, and one step of the same bodies. */
record ReconcileCost(long reconcileNanos, long moduleStepNanos, long plainStepNanos, long moduleStepBytes) {
    static final int TICKS = 12;
    static final int PLAYERS = 8;
    static final int CRATES = 30;

    /** The jitter spreads the replays around that many ticks, and only those of exactly that many count. */
    private static final Link LINK = Link.NONE.withDelay(Duration.ofMillis(72)).withJitter(Duration.ofMillis(30));

    static ReconcileCost measure(Duration warmUp, Duration length) {
        try (FakeMatch match = Practice.start(Link.NONE, 1, CRATES);
                EngineSteps steps = new EngineSteps()) {
            for (int i = 1; i < PLAYERS; i++) {
                Practice.join(match, true, Practice.bot(i)).setFrameRate(60);
            }
            Timer timer = new Timer();
            FakeClient client = match.connect(
                            "timed",
                            Kickoff.GAME,
                            plugin -> plugin.reconciliation(timer),
                            timer.reconciliation,
                            Practice.bot(0))
                    .setLink(LINK);
            timer.reconciliation.setEnabled(false);
            LongStream.Builder module = LongStream.builder();
            LongStream.Builder plain = LongStream.builder();
            LongStream.Builder bytes = LongStream.builder();
            while (match.elapsed().compareTo(warmUp.plus(length)) < 0) {
                timer.counting = match.elapsed().compareTo(warmUp) >= 0;
                steps.stepCopyOf(match.runToTick(match.tick() + TICKS / 2).server(), TICKS);
                if (timer.counting) {
                    module.add(steps.moduleNanos());
                    plain.add(steps.plainNanos());
                    bytes.add(steps.moduleBytes());
                }
            }
            long[] replays = timer.nanos.build().toArray();
            int predicted =
                    Practice.entitiesWith(client.world(), Predicted.class).size();
            if (replays.length == 0 || predicted != PLAYERS + CRATES + 1) {
                throw new IllegalStateException("The client predicted " + predicted + " entities, and made "
                        + replays.length + " replays of " + TICKS + " ticks.");
            }
            return new ReconcileCost(Meter.median(replays), median(module), median(plain), median(bytes));
        }
    }

    private static long median(LongStream.Builder samples) {
        return Meter.median(samples.build().toArray());
    }

    /** Stands in the place of reconciliation, and runs it under a stopwatch. */
    private static final class Timer extends BaseSystem {
        private final ReconciliationSystem reconciliation = new ReconciliationSystem();
        private final LongStream.Builder nanos = LongStream.builder();
        private long lastBaseline;
        private boolean counting;

        @Override
        protected void processSystem() {
            long start = System.nanoTime();
            reconciliation.process();
            long spent = System.nanoTime() - start;
            long baseline = world.getSystem(PredictedWorld.class).baselineTick();
            if (counting && baseline != lastBaseline && reconciliation.replayedTicks() == TICKS) {
                nanos.add(spent);
            }
            lastBaseline = baseline;
        }
    }
}
