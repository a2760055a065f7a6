package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.pose.PredictedPose;
import dev.presage.server.NetServer;
import dev.presage.transport.Link;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputLossTest {
    private static final Link DEAD = Link.CLEAN.withLoss(1);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aTapSurvivesTheLossOfItsPressOrItsRelease(boolean losePress) {
        FakeMatch.of(Walking.GAME).play(match -> {
            FakeClient client = match.join("client");
            Walking.Controls keys = client.input(Walking.Controls.class);

            client.setLink(losePress ? DEAD : Link.CLEAN, Link.CLEAN);
            keys.moveX = 1;
            keys.tap = true;
            match.run(Duration.ofMillis(80));
            client.setLink(losePress ? Link.CLEAN : DEAD, Link.CLEAN);
            keys.moveX = 0;
            match.run(Duration.ofMillis(80));
            client.setLink(Link.CLEAN);
            float stopped = match.run(Duration.ofMillis(300))
                    .server()
                    .getMapper(PredictedPose.class)
                    .get(client.player().entity())
                    .x;
            match.run(Duration.ofSeconds(1));

            assertThat(Walking.tapsOnServer(match, client)).isEqualTo(1);
            assertThat(client.predicted().x).isEqualTo(client.serverPose().x).isEqualTo(stopped);
        });
    }

    @Test
    void aMissingInputIsHeldForAMomentAndThenGoesNeutral() {
        FakeMatch.of(Walking.GAME).play(match -> {
            FakeClient client = match.join("client");
            client.input(Walking.Controls.class).moveX = 1;
            match.run(Duration.ofSeconds(1));
            float sent = client.predicted().x;

            client.setLink(DEAD, Link.CLEAN);
            match.run(Duration.ofSeconds(1));

            assertThat(client.serverPose().x - sent).isEqualTo(Walking.SPEED / 4);
        });
    }

    @ParameterizedTest
    @CsvSource({"700, 1, 0", "1500, 0, 1"})
    void aLatePressFiresOnceUnlessItIsOverASecondLate(int outageMillis, int fired, int dropped) {
        FakeMatch.of(Walking.GAME).play(match -> {
            FakeClient client = match.join("client");

            client.outage(Duration.ofMillis(outageMillis)).input(Walking.Controls.class).tap = true;
            match.run(Duration.ofSeconds(3));

            assertThat(Walking.tapsOnServer(match, client)).isEqualTo(fired);
            assertThat(client.get(client.entity(), Walking.Taps.class).count).isEqualTo(fired);
            assertThat(client.net().stats().droppedPresses()).isEqualTo(dropped);
            assertThat(match.server().getSystem(NetServer.class).stats().droppedPresses())
                    .isEqualTo(dropped);
        });
    }

    @Test
    void aPressMadeWhilePredictionIsPausedExpiresToo() {
        FakeMatch.of(Walking.GAME).play(match -> {
            FakeClient client = match.join("client").outage(Duration.ofSeconds(12));
            match.run(Duration.ofSeconds(3));

            client.input(Walking.Controls.class).tap = true;
            match.run(Duration.ofSeconds(20));

            assertThat(Walking.tapsOnServer(match, client)).isZero();
            assertThat(client.net().stats().droppedPresses()).isOne();
        });
    }

    @Test
    void aFastClockDoesNotMakeAPlayerFaster() {
        FakeMatch.of(Walking.GAME).play(match -> {
            FakeClient cheat = match.join("cheat").setClockRate(2);
            cheat.input(Walking.Controls.class).moveX = 1;

            match.run(Duration.ofSeconds(10));

            assertThat(cheat.serverPose().x).isBetween(1f, 10 * Walking.SPEED);
        });
    }
}
