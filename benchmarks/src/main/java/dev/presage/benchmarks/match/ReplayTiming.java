package dev.presage.benchmarks.match;

import com.artemis.BaseSystem;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.prediction.PredictionSystem;
import dev.presage.prediction.ReconciliationSystem;
import java.time.Duration;
import java.util.stream.IntStream;

/** A client's world that keeps predicting ten ticks and then reconciling with ten inputs pending, and times both. */
final class ReplayTiming {
    static final int PENDING_INPUTS = 10;

    private static final MatchSettings SETTINGS = MatchSettings.defaults();
    private static final Duration ROUND = Duration.ofSeconds(PENDING_INPUTS).dividedBy(SETTINGS.tickRate());
    private static final int FIRST_REMOTE_ID = 1000;

    /** Notes when it ran, between two of Presage's systems. A world holds one system of a class. */
    private abstract static class Stopwatch extends BaseSystem {
        long nanos;

        @Override
        protected void processSystem() {
            nanos = System.nanoTime();
        }
    }

    private final Stopwatch before = new Stopwatch() {};
    private final Stopwatch between = new Stopwatch() {};
    private final Stopwatch after = new Stopwatch() {};
    private final ReconciliationSystem reconciliation = new ReconciliationSystem();
    private final FakeWorld world;
    private final int remotes;
    private long predictNanos;
    private long reconcileNanos;

    ReplayTiming(NetGame game, int remotes) {
        this.remotes = remotes;
        world = FakeWorld.with(
                game,
                SETTINGS,
                before,
                reconciliation,
                between,
                new PredictionSystem(),
                after,
                new InterpolationSystem());
    }

    /** What one predicted tick took in the last round. */
    long predictNanos() {
        return predictNanos;
    }

    long reconcileNanos() {
        return reconcileNanos;
    }

    /** Gives every remote entity a new state, and lets the world draw them. */
    void moveRemotes() {
        world.receive(IntStream.range(0, remotes)
                .mapToObj(i ->
                        FakeState.ofRemote(FIRST_REMOTE_ID + i, world.tick()).at(i, world.tick() % 1000))
                .toArray(FakeState[]::new));
    }

    void playRound() {
        FakeState agreed = FakeState.acknowledging(world.tick());
        boolean isFirst = world.tick() == 0;
        world.frame(ROUND);
        predictNanos = (after.nanos - between.nanos) / PENDING_INPUTS;
        world.receive(agreed);
        reconcileNanos = between.nanos - before.nanos;
        if (!isFirst && reconciliation.replayedTicks() != PENDING_INPUTS) {
            throw new IllegalStateException(
                    "A round replayed " + reconciliation.replayedTicks() + " ticks, not " + PENDING_INPUTS + ".");
        }
    }
}
