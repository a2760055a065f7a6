package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.client.ConnectionState;
import dev.presage.game.Simulation;
import dev.presage.prediction.PredictionSystem;
import dev.presage.server.NetServer;
import dev.presage.server.PlayerStats;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The player's own character on links and machines that misbehave. */
class OwnClockTest {
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final Walking.Bot bot = new Walking.Bot(3);
    private final PredictionSystem prediction = new PredictionSystem();
    private FakeMatch match;
    private FakeClient client;

    @AfterEach
    void close() {
        match.close();
    }

    @ParameterizedTest
    @CsvSource({"clean, 0, 25, 1", "typical, 0.5, 60, 1", "bad, 2, 110, 2", "'bad,reordering=false', 2, 110, 2"})
    void aLoneBotIsRarelyCorrectedAndItsInputWaitsLittle(
            String link, double correctionsPerMinute, double waitMillis, double lockSeconds) {
        connect(Link.parse(link));
        assertThat((double) match.elapsed().toMillis() / 1000).isLessThanOrEqualTo(lockSeconds);

        match.run(Duration.ofMinutes(10));

        assertThat((double) client.corrections().size()).isLessThanOrEqualTo(10 * correctionsPerMinute);
        assertThat(onServer().meanInputWaitMillis()).isLessThanOrEqualTo(waitMillis);
        assertSettlesWithEveryPress();
    }

    @ParameterizedTest
    @CsvSource({"bad, 10", "'clean,jitter=100ms', 10", "delay=300ms, 7"})
    void theMarginShrinksAgainWhenTheLinkRecovers(String link, int seconds) {
        play(Link.CLEAN);
        client.setLink(Link.parse(link));
        match.run(Duration.ofSeconds(10));

        client.setLink(Link.CLEAN);
        match.run(Duration.ofSeconds(seconds));

        assertThat(meanMarginMillis()).isBetween(0.0, 25.0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void oneHiccupHardlyWidensTheMargin(boolean ofTheLink) {
        play(Link.CLEAN);

        if (ofTheLink) {
            client.outage(Duration.ofMillis(90));
        } else {
            client.stall(Duration.ofMillis(90));
        }
        match.run(SECOND);

        assertThat(meanMarginMillis()).isBetween(0.0, 30.0);
    }

    @Test
    void theMarginGrowsWithJitterAndLoss() {
        play(Link.CLEAN);
        double cleanMargin = meanMarginMillis();

        client.setLink(Link.CLEAN.withJitter(Duration.ofMillis(60)).withLoss(0.1));
        match.run(Duration.ofSeconds(5));

        assertThat(meanMarginMillis()).isGreaterThan(cleanMargin + 25);
    }

    @ParameterizedTest
    @ValueSource(ints = {130, 200, 400, 550})
    void controlReturnsWithinASecondOfASuddenRiseInLatency(int roundTripMillis) {
        play(Link.CLEAN);

        client.setLink(Walking.roundTrip(roundTripMillis));

        assertInControlAfter(SECOND);
        assertSettlesWithEveryPress();
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 500, 1000})
    void aSuddenDropInLatencyCostsNoCorrectionAndNoPause(int roundTripMillis) {
        play(Walking.roundTrip(roundTripMillis));

        client.setLink(Walking.roundTrip(20));

        assertInControlAfter(Duration.ZERO);
        assertThat(client.corrections()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLinkThatIsSlowOneWayNeedsNoWiderMargin(boolean slowUpstream) {
        play(Link.CLEAN);
        Link slow = Link.NONE.withDelay(Duration.ofMillis(250));

        client.setLink(slowUpstream ? slow : Link.NONE, slowUpstream ? Link.NONE : slow);

        assertInControlAfter(SECOND);
        assertThat(meanMarginMillis()).isBetween(0.0, 25.0);
    }

    @Test
    void aBadDownlinkLeavesTheMarginAlone() {
        play(Link.CLEAN);

        client.setLink(Link.CLEAN, Link.BAD);

        assertInControlAfter(Duration.ZERO);
        assertThat(meanMarginMillis()).isBetween(0.0, 25.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.99, 0.999, 1.001, 1.01})
    void aDriftingClockIsFollowed(double rate) {
        play(Link.CLEAN);

        client.setClockRate(rate);
        match.run(Duration.ofMinutes(3));

        assertThat(client.corrections()).isEmpty();
        assertThat(onServer().lateInputs()).isZero();
        assertThat(meanMarginMillis()).isBetween(0.0, 25 + 10_000 * Math.abs(rate - 1));
    }

    @ParameterizedTest
    @CsvSource({"50, 100", "100, 20", "300, 100", "500, 0"})
    void inputDelayShowsAKeyThatMuchLaterWithNoCorrection(int delayMillis, int roundTripMillis) {
        prediction.setInputDelay(Duration.ofMillis(delayMillis));
        play(Walking.roundTrip(roundTripMillis));
        assertInControlAfter(Duration.ZERO);
        assertThat(client.corrections()).isEmpty();

        bot.setEnabled(false);
        client.input(Walking.Controls.class).moveX = 0;
        match.run(SECOND);
        float restX = client.visual().x;
        Duration pressed = match.elapsed();
        client.input(Walking.Controls.class).moveX = 1;
        match.runUntil(() -> client.visual().x > restX, SECOND);

        assertThat(match.elapsed().minus(pressed).toMillis()).isBetween(delayMillis - 1L, delayMillis + 35L);
    }

    @Test
    void anInputDelayLongerThanAJitteryRoundTripKeepsAnEvenPace() {
        prediction.setInputDelay(Duration.ofMillis(450));
        play(Link.BAD);

        assertInControlAfter(Duration.ZERO);
        assertThat(client.corrections()).isEmpty();
    }

    @Test
    void inputDelayCanBeChangedInPlay() {
        play(Link.CLEAN);

        prediction.setInputDelay(Duration.ofMillis(400));
        assertInControlAfter(SECOND);
        prediction.setInputDelay(Duration.ZERO);
        assertInControlAfter(SECOND);

        assertThat(meanMarginMillis()).isBetween(0.0, 25.0);
        assertSettlesWithEveryPress();
    }

    @ParameterizedTest
    @ValueSource(ints = {700, 1500, 3000, 8000})
    void afterAVeryLongFrameControlReturnsWithinASecondAndTheLogSaysItOnce(int millis) {
        play(Link.CLEAN);

        String log = Warnings.during(() -> {
            client.stall(Duration.ofMillis(millis + 500L));
            assertInControlAfter(Duration.ofMillis(millis + 1500L));
        });

        assertThat(log).containsOnlyOnce("A frame took");
        assertThat(log.lines().filter(line -> line.contains("Prediction is paused")))
                .hasSizeLessThan(2);
        assertThat(client.net().stats().reconnects()).isZero();
        assertThat(meanMarginMillis()).isBetween(0.0, 25.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 1500, 3000, 8000})
    void afterAServerStallControlReturnsWithinASecondAndTheLogSaysItOnce(int millis) {
        play(Link.CLEAN);

        String log = Warnings.during(() -> {
            match.stallServer(Duration.ofMillis(millis));
            assertInControlAfter(Duration.ofMillis(millis + 1000L));
        });

        assertThat(log).containsOnlyOnce("The server stalled");
        assertThat(log.lines().filter(line -> line.contains("Prediction is paused")))
                .hasSizeLessThan(2);
        assertThat(meanMarginMillis()).isBetween(0.0, 25.0);
    }

    /** Inputs never change once sent, so the server first plays those of the stall, up to the pending limit. */
    @ParameterizedTest
    @CsvSource({"300, 0", "800, 1000", "1500, 1700", "3000, 2200", "8000, 2200"})
    void aServerWhoseHostClampsItsDeltaIsFollowedOnceTheSentInputsAreUsed(int stallMillis, int returnMillis) {
        play(Link.CLEAN);
        FrameSchedule serverFrames = match.serverFrames;

        serverFrames.clockRate = 20.0 / stallMillis;
        match.stallServer(Duration.ofMillis(stallMillis)).run(Duration.ofMillis(stallMillis));
        serverFrames.clockRate = 1;

        assertInControlAfter(Duration.ofMillis(returnMillis));
        assertThat(meanMarginMillis()).isBetween(0.0, 25.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 400, 3000})
    void aClientWhoseHostClampsItsDeltaCatchesUpWithinASecond(int millis) {
        play(Link.CLEAN);

        client.setClockRate(20.0 / millis).stall(Duration.ofMillis(millis));
        match.run(Duration.ofMillis(millis));
        client.setClockRate(1);

        assertInControlAfter(SECOND);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 1500, 5000})
    void controlReturnsWithinASecondOfAnOutage(int millis) {
        play(Link.CLEAN);

        client.outage(Duration.ofMillis(millis));

        assertInControlAfter(Duration.ofMillis(millis + 1000L));
        assertThat(meanMarginMillis()).isBetween(0.0, 25.0);
    }

    @ParameterizedTest
    @CsvSource({"4, 40, 0", "16, 17, 50"})
    void unevenFramesMakeNoInputLate(int shortestMillis, int longestMillis, int hitchMillis) {
        play(Link.CLEAN);
        SplittableRandom random = new SplittableRandom(1);
        long lateWhileLearning = 0;

        for (int frame = 0; frame < 3000; frame++) {
            boolean hitch = hitchMillis > 0 && frame % 100 == 0;
            client.setFrameRate(1000 / (hitch ? hitchMillis : random.nextDouble(shortestMillis, longestMillis)));
            long frames = client.net().stats().frames();
            match.runUntil(() -> client.net().stats().frames() > frames, SECOND);
            lateWhileLearning = frame == 250 ? onServer().lateInputs() : lateWhileLearning;
        }

        assertThat(onServer().lateInputs()).isEqualTo(lateWhileLearning);
        assertSettlesWithEveryPress();
    }

    @ParameterizedTest
    @ValueSource(strings = {"typical,loss=30%", "bad,loss=30%", "bad,loss=30%,reordering=false"})
    void atThirtyPercentLossThePlayerStaysConnectedAndNeverDiverges(String link) {
        play(Link.parse(link));
        List<ConnectionState> changes = new ArrayList<>();
        client.net().onStateChange(changes::add);

        match.run(Duration.ofMinutes(5));

        assertThat(changes).isEmpty();
        assertThat(client.net().stats().snaps()).isZero();
        assertThat(client.corrections()).hasSizeLessThan(25);
        assertSettlesWithEveryPress();
    }

    private void connect(Link link) {
        match = FakeMatch.of(Walking.GAME)
                .link(link)
                .clients(plugin -> plugin.prediction(prediction))
                .start();
        client = match.join("bot", bot);
    }

    private void play(Link link) {
        connect(link);
        match.run(Duration.ofSeconds(5));
    }

    /** From then on every input is in time, nothing is corrected, and prediction keeps pace with the clock. */
    private void assertInControlAfter(Duration wait) {
        match.run(wait);
        long lateInputs = onServer().lateInputs();
        Simulation simulation = client.world().getSystem(Simulation.class);
        int corrections = 0;
        for (int i = 0; i < 40; i++) {
            long tick = simulation.tick();
            match.run(Duration.ofMillis(250));
            assertThat(simulation.tick() - tick)
                    .as("ticks in quarter second %d", i)
                    .isBetween(13L, 17L);
            // News of the last late input takes a while to come back.
            corrections = i == 1 ? client.corrections().size() : corrections;
        }
        assertThat(onServer().lateInputs()).as("late inputs").isEqualTo(lateInputs);
        assertThat(client.corrections()).hasSize(corrections);
        assertThat(client.net().state()).isEqualTo(ConnectionState.CONNECTED);
    }

    private void assertSettlesWithEveryPress() {
        bot.playing = false;
        match.run(Duration.ofSeconds(3));
        assertThat(Walking.tapsOnServer(match, client)).isEqualTo(bot.taps);
        assertThat(client.predicted().distanceTo(client.serverPose())).isZero();
    }

    private double meanMarginMillis() {
        double sum = 0;
        for (int i = 0; i < 20; i++) {
            match.run(Duration.ofMillis(50));
            sum += client.net().stats().inputMarginMillis();
        }
        return sum / 20;
    }

    private PlayerStats onServer() {
        return match.server()
                .getSystem(NetServer.class)
                .statsOf(client.player())
                .orElseThrow();
    }
}
