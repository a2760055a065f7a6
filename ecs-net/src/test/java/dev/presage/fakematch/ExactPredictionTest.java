package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.game.MatchSettings;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;

class ExactPredictionTest {
    static Stream<org.junit.jupiter.params.provider.Arguments> ratesAndLatencies() {
        int[] frameRates = {30, 60, 144};
        return IntStream.of(10, 20, 30, 60, 77, 128, 240)
                .boxed()
                .flatMap(tickRate -> IntStream.of(0, 33, 200, 500)
                        .mapToObj(millis -> org.junit.jupiter.params.provider.Arguments.of(
                                tickRate, millis, frameRates[(tickRate + millis + millis / 100) % 3])));
    }

    @ParameterizedTest(name = "{0} Hz, {1} ms round trip, {2} frames a second")
    @org.junit.jupiter.params.provider.MethodSource("ratesAndLatencies")
    void aLoneBotIsNeverCorrectedInTenMinutes(int tickRate, int roundTripMillis, int frameRate) {
        FakeMatch.of(Walking.GAME)
                .settings(MatchSettings.defaults().withTickRate(tickRate))
                .link(Walking.roundTrip(roundTripMillis))
                .seed(tickRate + roundTripMillis)
                .play(match -> {
                    Walking.Bot bot = new Walking.Bot(tickRate);
                    FakeClient client = match.connect("bot", Walking.GAME, plugin -> {}, bot)
                            .setFrameRate(frameRate);

                    match.run(Duration.ofMinutes(10));
                    bot.playing = false;
                    match.run(Duration.ofSeconds(2));

                    assertThat(client.corrections()).isEmpty();
                    assertThat(client.net().stats().lateInputs()).isZero();
                    assertThat(client.net().stats().rejectedPackets()).isZero();
                    assertThat(Walking.tapsOnServer(match, client))
                            .isEqualTo(bot.taps)
                            .isGreaterThan(2000);
                    assertThat(client.predicted().x)
                            .isEqualTo(client.serverPose().x)
                            .isNotZero();
                });
    }
}
