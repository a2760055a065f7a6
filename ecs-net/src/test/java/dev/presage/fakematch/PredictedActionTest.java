package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Aspect;
import com.artemis.EntitySubscription;
import dev.presage.game.Simulation;
import dev.presage.prediction.ReconciliationSystem;
import dev.presage.prediction.Tolerance;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictedActionTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final Shooting.Watcher watcher = new Shooting.Watcher();
    private final FakeMatchBuilder shooting = FakeMatch.of(Shooting.GAME).link(Walking.roundTrip(200));

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 70})
    void projectilesAppearAtOnceAndBecomeTheServersWithoutATwin(int pellets) {
        shooting.play(match -> {
            FakeClient client = match.join("client", watcher);
            Shooting.gunOf(match, client).pellets = pellets;
            int corrections = settle(match, client);

            tap(client);
            match.run(Duration.ofMillis(35));
            assertThat(watcher.getEntityIds().size()).isEqualTo(pellets);
            int shot = watcher.getEntityIds().get(0);
            match.run(Duration.ofMillis(500));
            assertThat(client.world().getSystem(Simulation.class).networkId(shot))
                    .isPositive();
            match.run(SECOND);

            assertThat(watcher.appeared).isEqualTo(pellets);
            assertThat(watcher.longestStep).isLessThan(11);
            assertThat(watcher.longestStepBack).isZero();
            assertThat(watcher.heard).containsExactly("BANG");
            assertThat(client.corrections()).hasSize(corrections);
            assertThat(Shooting.entityCount(client.world())).isEqualTo(1);
        });
    }

    @Test
    void shotsThatLiveFromOneTickToTwoRoundTripsLeaveNothingBehind() {
        shooting.play(match -> {
            FakeClient client = match.join("client", watcher);
            FakeClient onlooker = match.join("onlooker");
            for (int life = 0; life <= 26; life++) {
                Shooting.gunOf(match, client).lifeTicks = life;
                int corrections = settle(match, client);

                for (int shot = 0; shot < 3; shot++) {
                    tap(client);
                    match.run(Duration.ofMillis(50));
                }
                match.run(SECOND);

                assertThat(client.corrections()).as("life %d", life).hasSize(corrections);
                assertThat(Shooting.entityCount(client.world())).isEqualTo(2);
                assertThat(Shooting.entityCount(onlooker.world())).isEqualTo(2);
            }
            assertThat(watcher.heard).containsOnly("BANG").hasSize(81);
        });
    }

    @Test
    void aSpawnAtTickTenThousandReplaysNoDeeperThanTheRoundTrip() {
        shooting.play(match -> {
            FakeClient client = match.join("client", watcher);
            Walking.Taps taps = match.server()
                    .getMapper(Walking.Taps.class)
                    .get(client.player().entity());
            ReconciliationSystem reconciliation = client.world().getSystem(ReconciliationSystem.class);
            match.runToTick(10_000);

            tap(client);
            int deepest = 0;
            for (int step = 0; step < 150; step++) {
                // The server keeps disagreeing, so there are replays before and after it confirms the spawn.
                taps.count++;
                match.run(Duration.ofMillis(10));
                deepest = Math.max(deepest, reconciliation.replayedTicks());
            }

            assertThat(watcher.appeared).isEqualTo(1);
            assertThat(watcher.longestStepBack).isZero();
            assertThat(deepest).as("ticks replayed, where the round trip is 12").isBetween(12, 18);
        });
    }

    @Test
    void anUnrelatedRollbackKeepsOneProjectileOnItsPath() {
        shooting.play(match -> {
            FakeClient client = match.join("client", watcher);
            match.run(SECOND);

            tap(client);
            match.server().getMapper(Walking.Taps.class).get(client.player().entity()).count = 50;
            match.run(SECOND);

            assertThat(client.corrections()).hasSize(1);
            assertThat(watcher.appeared).isEqualTo(1);
            assertThat(watcher.longestStepBack).isZero();
            assertThat(watcher.heard).containsExactly("BANG");
        });
    }

    @Test
    void aLatePressFiresTheSameProjectileOnAnotherTick() {
        shooting.play(match -> {
            FakeClient client = match.join("client", watcher);

            tap(client.setLink(Link.CLEAN.withLoss(1), Walking.roundTrip(200)));
            match.run(Duration.ofMillis(150));
            client.setLink(Walking.roundTrip(200));
            match.run(SECOND.multipliedBy(2));

            assertThat(client.corrections()).isNotEmpty();
            assertThat(watcher.appeared).isEqualTo(1);
            assertThat(watcher.heard).containsExactly("BANG");
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 17, 34, 50, 67, 84, 100})
    void aRefusedActionIsUndoneAndTheGameIsTold(int jamAfterMillis) {
        shooting.play(match -> {
            FakeClient client = match.join("client", watcher);
            match.run(SECOND);

            tap(client);
            match.run(Duration.ofMillis(jamAfterMillis));
            Shooting.gunOf(match, client).jammed = true;
            match.run(Duration.ofMillis(400));

            assertThat(watcher.appeared).isEqualTo(1);
            assertThat(watcher.getEntityIds().size()).isZero();
            assertThat(watcher.heard).startsWith("BANG").containsOnlyOnce("BANG", "cancel BANG", "refused");
            assertThat(Shooting.entityCount(client.world())).isEqualTo(1);
        });
    }

    @Test
    void anEffectThatOnlyAReplayCausesPlaysOnce() {
        shooting.play(match -> {
            FakeClient client = match.join("client", watcher);
            Shooting.gunOf(match, client).jammed = true;
            settle(match, client);

            Shooting.gunOf(match, client).jammed = false;
            tap(client);
            match.run(SECOND);

            assertThat(watcher.heard).containsExactlyInAnyOrder("CLICK", "cancel CLICK", "BANG");
            assertThat(watcher.appeared).isEqualTo(1);
        });
    }

    @Test
    void aShotThatTheServerEndsEarlyIsNotCalledRefused() {
        shooting.play(match -> {
            FakeClient client = match.join("client", watcher);
            EntitySubscription shots =
                    match.server().getAspectSubscriptionManager().get(Aspect.all(List.of(Shooting.Shot.class)));

            tap(client);
            match.runUntil(() -> !shots.getEntities().isEmpty(), SECOND)
                    .server()
                    .delete(shots.getEntities().get(0));
            match.run(Duration.ofMillis(300));

            assertThat(watcher.getEntityIds().size()).isZero();
            assertThat(watcher.heard).containsExactly("BANG");
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onABadLinkEveryShotSoundsOnceAndLeavesNothingBehind(boolean tolerant) {
        shooting.link(Link.BAD.withLoss(0.3))
                .clients(plugin -> plugin.reconciliation(
                        new ReconciliationSystem().setTolerance(tolerant ? Tolerance.exact() : null)))
                .play(match -> {
                    Walking.Bot bot = new Walking.Bot(2);
                    FakeClient client = match.join("client", watcher, bot);

                    match.run(Duration.ofMinutes(3));
                    bot.playing = false;
                    match.run(SECOND.multipliedBy(3));

                    assertThat(watcher.heard).containsOnly("BANG").hasSize(bot.taps);
                    assertThat(watcher.appeared).isEqualTo(bot.taps);
                    assertThat(Shooting.entityCount(client.world())).isEqualTo(1);
                });
    }

    @Test
    void aLeavingPlayersProjectilesGoWithThem() {
        shooting.play(match -> {
            FakeClient client = match.join("client");
            tap(client);
            match.run(Duration.ofMillis(300));
            assertThat(Shooting.entityCount(match.server())).isEqualTo(2);

            client.leave();
            match.run(Duration.ofMillis(200));

            assertThat(Shooting.entityCount(match.server())).isZero();
        });
    }

    private static void tap(FakeClient client) {
        client.input(Walking.Controls.class).tap = true;
    }

    private static int settle(FakeMatch match, FakeClient client) {
        match.run(Duration.ofMillis(500));
        return client.corrections().size();
    }
}
