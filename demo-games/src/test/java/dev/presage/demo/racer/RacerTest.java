package dev.presage.demo.racer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.demo.common.Matches;
import dev.presage.demo.common.Name;
import dev.presage.demo.common.Npc;
import dev.presage.demo.common.Options;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.MatchSettings;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RacerTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    @ParameterizedTest(name = "{0} Hz")
    @ValueSource(ints = {10, 60, 240})
    void aLoneBotLapsAndBumpsWithoutACorrection(int tickRate) {
        Matches.bare(Racer.GAME, tickRate).play(match -> {
            FakeClient bot = match.join("bot", new RacerBot(tickRate));
            List<RacerEffect> effects = Matches.effects(bot, RacerEffect.class);

            match.run(Duration.ofMinutes(4));

            assertThat(bot.corrections()).isEmpty();
            int laps = bot.get(bot.entity(), Laps.class).completed;
            assertThat(laps).isGreaterThan(8);
            assertThat(effects)
                    .contains(RacerEffect.BUMP)
                    .filteredOn(RacerEffect.LAP::equals)
                    .hasSize(laps);
        });
    }

    @Test
    void theServersCarsKeepLapping() {
        FakeMatch.of(Racer.GAME)
                .settings(MatchSettings.defaults().withOption(Options.NPCS, 20))
                .play(match -> {
                    match.run(Duration.ofMinutes(2));

                    assertThat(IntStream.of(Matches.entitiesWith(match.server(), Npc.class)))
                            .hasSize(20)
                            .allMatch(
                                    car -> match.server().getMapper(Laps.class).get(car).completed >= 3);
                });
    }

    @ParameterizedTest(name = "at y = {0}")
    @CsvSource({"250, 450", "440, 220"})
    void theSurfaceSetsTheTopSpeed(float y, float topSpeed) {
        Matches.bare(Racer.GAME).play(match -> {
            FakeClient driver = match.join("driver");
            Matches.put(match, driver, 420, y, 0);
            driver.input(RacerControls.class).throttle = 1;

            match.run(SECOND.multipliedBy(3));

            assertThat(driver.get(driver.entity(), Car.class).velocityX).isBetween(0.97f * topSpeed, topSpeed);
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theHandbrakeTurnsACornerIntoASkid(boolean handbrake) {
        Matches.bare(Racer.GAME).play(match -> {
            FakeClient driver = match.join("driver");
            RacerControls input = driver.input(RacerControls.class);
            input.throttle = 0.7f;
            match.run(SECOND.multipliedBy(2));
            input.steer = 1;
            input.handbrake = handbrake;

            match.run(Duration.ofMillis(300));

            assertThat(driver.get(driver.entity(), Car.class).skidding).isEqualTo(handbrake);
        });
    }

    @Test
    void theGateHoldsACarUntilItOpensWithoutACorrection() {
        Matches.bare(Racer.GAME).play(match -> {
            FakeClient driver = match.join("driver");
            Matches.put(match, driver, 1160, 1100, 0);
            Gate gate = driver.get(Matches.entitiesWith(driver.world(), Gate.class)[0], Gate.class);
            match.runUntil(() -> gate.openness == 1, SECOND.multipliedBy(7));
            match.runUntil(() -> gate.openness == 0, SECOND.multipliedBy(7));
            int corrections = driver.corrections().size();
            driver.input(RacerControls.class).throttle = 1;

            match.run(SECOND);
            assertThat(driver.predicted().x).isBetween(1161f, Gate.SHUT.minX() - Car.RADIUS);
            match.run(SECOND.multipliedBy(3));

            assertThat(driver.predicted().x).isGreaterThan(Gate.SHUT.maxX());
            assertThat(driver.corrections()).hasSize(corrections);
        });
    }

    @Test
    void crossingTheLineBackAndForthIsNoLap() {
        Matches.bare(Racer.GAME).play(match -> {
            FakeClient driver = match.join("driver");
            for (int i = 0; i < 3; i++) {
                driver.input(RacerControls.class).throttle = 1;
                match.runUntil(() -> driver.predicted().x > 1250, SECOND.multipliedBy(5));
                driver.input(RacerControls.class).throttle = -1;
                match.runUntil(() -> driver.predicted().x < 1150, SECOND.multipliedBy(5));
            }
            Laps laps = Matches.onServer(match, driver, Laps.class);
            assertThat(laps.startTick).isPositive();
            assertThat(laps.completed).isZero();
        });
    }

    @Test
    void aRammedCarIsPushedByACorrection() {
        Matches.bare(Racer.GAME).play(match -> {
            FakeClient ahead = match.join("ahead");
            FakeClient behind = match.join("behind");
            float start = ahead.predicted().x;
            behind.input(RacerControls.class).throttle = 1;

            match.run(SECOND.multipliedBy(2));

            assertThat(ahead.predicted().x).isGreaterThan(start + 50).isGreaterThan(behind.serverPose().x);
            assertThat(ahead.corrections()).isNotEmpty();
        });
    }

    @Test
    void aSpectatorsCarDrivesOnAndCanBeTakenBackWithoutAJump() {
        Matches.bare(Racer.GAME).play(match -> {
            FakeClient driver = match.join("driver", new RacerBot(1));
            List<Watching> told = Matches.events(driver, Watching.class);
            match.run(SECOND);
            int car = driver.player().entity();

            driver.net().send(new ChangeSeat(true));
            assertThat(longestDrawnStep(match, driver, car)).isBetween(1f, 20f);
            assertThat(driver.entity()).isEqualTo(-1);
            assertThat(driver.has(driver.copyOf(car), Npc.class)).isTrue();
            assertThat(told)
                    .containsExactly(new Watching(
                            match.server().getSystem(Simulation.class).networkId(car)));

            driver.net().send(new ChangeSeat(false));
            assertThat(longestDrawnStep(match, driver, car)).isBetween(1f, 20f);
            assertThat(driver.entity()).isEqualTo(driver.copyOf(car));
            assertThat(driver.get(driver.entity(), Name.class).text).isEqualTo("driver");
        });
    }

    @Test
    void playersWhoSwapCarsAndLeaveLeaveNoExtraCar() {
        FakeMatch.of(Racer.GAME)
                .settings(MatchSettings.defaults().withOption(Options.NPCS, 1))
                .play(match -> {
                    FakeClient first = match.join("first");
                    FakeClient second = match.join("second");
                    int firstCar = first.player().entity();
                    first.net().send(new ChangeSeat(false));
                    match.run(SECOND);
                    second.net().send(new ChangeSeat(false));
                    match.run(SECOND);
                    assertThat(second.player().entity()).isEqualTo(firstCar);

                    first.leave();
                    match.run(SECOND);
                    second.leave();
                    match.run(SECOND);

                    assertThat(Matches.entitiesWith(match.server(), Car.class))
                            .hasSize(1)
                            .isEqualTo(Matches.entitiesWith(match.server(), Npc.class));
                });
    }

    /** At top speed a car moves 7.5 units a frame, and its predicted and interpolated poses are over 60 apart. */
    private static float longestDrawnStep(FakeMatch match, FakeClient client, int serverCar) {
        Pose last = new Pose().set(client.get(client.copyOf(serverCar), VisualPose.class));
        float longest = 0;
        for (int i = 0; i < 200; i++) {
            match.run(Duration.ofMillis(10));
            Pose drawn = client.get(client.copyOf(serverCar), VisualPose.class);
            longest = Math.max(longest, drawn.distanceTo(last));
            last.set(drawn);
        }
        return longest;
    }
}
