package dev.presage.cause.internal;

import static dev.presage.cause.internal.Yard.causes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.presage.client.ClientStats;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.Walking;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.Cause;
import dev.presage.prediction.PredictionSystem;
import dev.presage.prediction.ReconciliationSystem;
import dev.presage.prediction.Tolerance;
import dev.presage.transport.Link;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CauseTest {
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Duration A_WHILE = Duration.ofSeconds(10);

    @Test
    void aServerOnlySystemIsNamedWithTheFieldsThatDiffered() {
        Yard.match(Yard.rules().serverOnly(() -> new Yard.ShoveSystem(61))).play(match -> {
            FakeClient client = match.join("bot", new Walking.Bot(1));
            match.run(A_WHILE);

            assertThat(causes(client)).containsExactly("server change by ShoveSystem");
            assertThat(client.corrections().get(0).toString())
                    .contains("server change by ShoveSystem", "PredictedPose.y");
            assertThat(client.net().stats().corrections(Cause.Kind.SERVER_CHANGE))
                    .isEqualTo(client.corrections().size())
                    .isGreaterThan(8);
        });
    }

    @Test
    void aTeleportLeadsSeveralCauses() {
        Yard.match(Yard.rules().serverOnly(() -> new Yard.ShoveSystem(60)).serverOnly(Yard.RespawnSystem::new))
                .play(match -> {
                    FakeClient client = match.join("bot");
                    match.run(A_WHILE);

                    assertThat(client.corrections())
                            .isNotEmpty()
                            .allSatisfy(correction -> assertThat(correction.toString())
                                    .contains("teleport by RespawnSystem and server change by ShoveSystem"));
                });
    }

    @Test
    void hooksHandlersAndOtherCodeAreNamed() {
        NetGameBuilder rules = Yard.rules()
                .onLeave((world, player, reason) -> world.getSystem(Simulation.class)
                        .players()
                        .forEach(each -> world.getMapper(PredictedPose.class).get(each.entity()).y++));
        Yard.match(rules).play(match -> {
            FakeClient client = match.join("alice");
            match.join("bob").leave();
            match.run(SECOND);
            client.net().send(new Yard.Nudge(5));
            match.run(SECOND);
            client.serverPose().x++;
            match.run(SECOND);

            assertThat(client.corrections().stream()
                            .map(correction -> correction.cause().source()))
                    .containsExactly("the onLeave hook", "the handler of client event Nudge", "code between ticks");
        });
    }

    @Test
    void aDeletedSpawnIsTracedToItsDeleter() {
        Yard.match(Yard.rules().serverOnly(Yard.RainSystem::new)).play(match -> {
            FakeClient client = match.join("bot", new Walking.Bot(1));
            match.run(A_WHILE);

            assertThat(causes(client)).containsExactly("server change by RainSystem");
        });
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void aSoundGameHasNoUnexplainedCorrectionWhateverTheLinkDoes(long seed) {
        Yard.match(Yard.rules().serverOnly(Yard.RainSystem::new))
                .link(Link.BAD)
                .seed(seed)
                .play(match -> {
                    FakeClient client = match.join("bot", new Walking.Bot(seed)).setFrameRate(20 + 25 * (double) seed);
                    for (int round = 1; round <= 6; round++) {
                        Duration length = Duration.ofMillis(round * 450L);
                        client.outage(length);
                        match.run(Duration.ofSeconds(5));
                        client.stall(length.dividedBy(4));
                        match.run(SECOND).stallServer(length.dividedBy(3)).run(Duration.ofSeconds(2));
                    }
                    client.changeAddress();
                    match.run(A_WHILE);

                    ClientStats stats = client.net().stats();
                    assertThat(client.corrections())
                            .noneMatch(correction -> correction.cause().kind() == Cause.Kind.UNEXPLAINED);
                    assertThat(stats.reconnects()).isPositive();
                    assertThat(stats.corrections(Cause.Kind.LATE_INPUT)).isPositive();
                    assertThat(stats.corrections(Cause.Kind.NOT_DIAGNOSED)).isLessThan(stats.corrections() / 10);
                });
    }

    @Test
    void skippedTicksAreAServerStall() {
        Yard.match(Yard.rules()).play(match -> {
            FakeClient client = match.join("alice");
            client.input(Walking.Controls.class).moveX = 1;
            match.run(SECOND).stallServer(Duration.ofMillis(500)).run(A_WHILE);

            assertThat(causes(client)).containsExactly("server stall");
        });
    }

    @Test
    void aBugIsUnexplainedEvenWhenEveryInputIsLateButEqualToItsSubstitute() {
        Yard.match(Yard.rules().simulate(Yard.SpinSystem::new)).play(match -> {
            FakeClient client = match.join("alice");
            for (int i = 0; i < 5; i++) {
                client.outage(Duration.ofMillis(200));
                match.run(SECOND);
            }

            assertThat(client.net().stats().lateInputs()).isGreaterThan(10);
            assertThat(causes(client)).containsExactly("unexplained in SpinSystem");
        });
    }

    @Test
    void aServerChangeInEveryTickHidesNoBug() {
        Yard.match(Yard.rules().simulate(Yard.SpinSystem::new).serverOnly(() -> new Yard.ShoveSystem(1)))
                .play(match -> {
                    FakeClient client = match.join("bot", new Walking.Bot(1));
                    match.run(SECOND);

                    assertThat(client.corrections())
                            .hasSizeGreaterThan(20)
                            .allSatisfy(correction -> assertThat(correction.toString())
                                    .contains("unexplained in SpinSystem and server change by ShoveSystem"));
                });
    }

    @Test
    void whatAnotherPlayerDoesToASharedEntityIsNoBug() {
        Yard.match(Yard.rules()).play(match -> {
            FakeClient alice = match.join("alice");
            match.join("bob", new Walking.Bot(2));
            match.run(A_WHILE);

            assertThat(causes(alice)).containsExactly("other player in BellSystem");
        });
    }

    @Test
    void anEntityThatComesIntoViewOrLeavesItIsNoBug() {
        Yard.match(Yard.rules()).server(plugin -> plugin.viewRadius(200)).play(match -> {
            FakeClient client = match.join("alice");
            for (int tick = 0; tick < 600; tick++) {
                client.input(Walking.Controls.class).moveX = tick / 100 % 2 == 0 ? 1 : -1;
                client.input(Walking.Controls.class).tap = tick % 4 == 0;
                match.run(SECOND.dividedBy(60));
            }

            assertThat(causes(client)).containsExactly("visibility");
        });
    }

    @Test
    void skippedReplaysDoNotLoseTheCause() {
        Yard.match(Yard.rules().serverOnly(() -> new Yard.ShoveSystem(600)))
                .clients(plugin -> plugin.reconciliation(new ReconciliationSystem().setTolerance(Tolerance.exact())))
                .play(match -> {
                    FakeClient client = match.join("alice");
                    match.run(A_WHILE.plus(SECOND));

                    assertThat(causes(client)).containsExactly("server change by ShoveSystem");
                });
    }

    @Test
    void switchingPredictionOffAndOnIsNoCorrection() {
        Yard.match(Yard.rules()).link(Walking.roundTrip(200)).play(match -> {
            FakeClient client = match.join("bot", new Walking.Bot(1));
            for (int i = 0; i < 20; i++) {
                client.world().getSystem(PredictionSystem.class).setPredicting(i % 2 == 0);
                match.run(SECOND);
            }

            assertThat(client.corrections()).isEmpty();
        });
    }

    @Test
    void causesComeAgainAfterARestart() {
        Yard.match(Yard.rules().serverOnly(() -> new Yard.ShoveSystem(20))).play(match -> {
            FakeClient client = match.join("alice");
            long before = match.run(SECOND).restartServer().run(A_WHILE).tick();
            long explained = client.net().stats().corrections(Cause.Kind.SERVER_CHANGE);
            match.run(A_WHILE);

            assertThat(client.net().stats().corrections(Cause.Kind.SERVER_CHANGE) - explained)
                    .isCloseTo((match.tick() - before) / 20, within(1L));
            assertThat(client.net().stats().corrections(Cause.Kind.UNEXPLAINED)).isZero();
        });
    }
}
