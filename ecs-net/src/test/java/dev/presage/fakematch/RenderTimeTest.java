package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.artemis.BaseEntitySystem;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.pose.internal.Angles;
import dev.presage.server.ServerPlugin;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.timeline.ClientTimeline;
import dev.presage.transport.Link;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Remote entities over real connections: the delay, and the render time through faults. */
class RenderTimeTest {
    private static final float SPEED = 300;
    private static final float RADIUS = 200;

    private final InterpolationSystem interpolation = new InterpolationSystem();
    private final Recorder recorder = new Recorder();
    private FakeMatch match;
    private FakeClient client;

    /** Moves every entity round a circle, each at its own place. */
    @All(PredictedPose.class)
    private static final class Circling extends IteratingSystem {
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            PredictedPose pose = poses.get(entity);
            pose.angle = Angles.shortestTurn(0, pose.angle + world.delta * SPEED / RADIUS);
            pose.set(RADIUS * (float) Math.cos(pose.angle), RADIUS * (float) Math.sin(pose.angle));
        }
    }

    /** Keeps the speed of the render time and of the first entity in each frame, as shares of the true ones. */
    @All(VisualPose.class)
    private static final class Recorder extends BaseEntitySystem {
        private final List<Double> clockSpeeds = new ArrayList<>();
        private final List<Float> speeds = new ArrayList<>();
        private final Pose last = new Pose();
        private ClientTimeline timeline;
        private ComponentMapper<VisualPose> visuals;
        private double lastTick;
        private int updates;
        private long newestStateTick;

        @Override
        protected void processSystem() {
            if (!getEntityIds().isEmpty()) {
                int entity = getEntityIds().get(0);
                clockSpeeds.add((timeline.renderTick() - lastTick) / 60 / world.delta);
                speeds.add(visuals.get(entity).distanceTo(last) / world.delta / SPEED);
                lastTick = timeline.renderTick();
                last.set(visuals.get(entity));
                SnapshotHistory history = world.getMapper(SnapshotHistory.class).get(entity);
                updates += history.tick(history.size() - 1) > newestStateTick ? 1 : 0;
                newestStateTick = history.tick(history.size() - 1);
            }
        }

        void clear() {
            clockSpeeds.clear();
            speeds.clear();
            updates = 0;
        }
    }

    @AfterEach
    void close() {
        match.close();
    }

    @ParameterizedTest
    @CsvSource({
        "clean, 60, 17, 25",
        "clean, 20, 50, 58",
        "clean, 5, 200, 208",
        "clean, 25, 50, 58",
        "'clean,jitter=60ms', 20, 60, 80",
        "'clean,loss=20%', 20, 90, 130"
    })
    void theDelayAdaptsToSnapshotRateJitterAndLoss(String link, int snapshotRate, double least, double most) {
        play(Link.parse(link), snapshotRate);

        match.run(Duration.ofSeconds(20));

        assertThat(delayMillis()).isBetween(least, most);
    }

    @Test
    void aLowFrameRateIsNotTakenForLoss() {
        play(Link.CLEAN, 60);

        client.setFrameRate(13);
        match.run(Duration.ofSeconds(20));

        assertThat(delayMillis()).isBetween(17.0, 25.0);
    }

    @Test
    void theDialTradesDelayAgainstDeadReckoning() {
        play(Link.BAD, 20);
        List<Double> delays = new ArrayList<>();

        for (double share : new double[] {0.3, 0.03, 0}) {
            interpolation.setAdaptiveDelay(share);
            match.run(Duration.ofSeconds(15));
            delays.add(delayMillis());
        }

        assertThat(delays.get(1)).isBetween(delays.get(0) + 20, delays.get(2) - 20);
    }

    @Test
    void aFixedDelayIsATimeOrANumberOfSnapshotIntervals() {
        interpolation.setFixedDelay(Duration.ofMillis(100));
        play(Link.BAD, 20);
        match.run(Duration.ofSeconds(10));
        assertThat(delayMillis()).isCloseTo(100, within(3.0));

        interpolation.setFixedDelayInSnapshots(1.5);
        match.run(Duration.ofSeconds(1));
        assertThat(delayMillis()).isCloseTo(75, within(3.0));
    }

    @ParameterizedTest
    @CsvSource({
        "bad, bad",
        "clean, bad",
        "bad, clean",
        "clean, delay=250ms",
        "delay=250ms, clean",
        "bad, 'bad,loss=30%'"
    })
    void renderTimeChangesSpeedByAFewPercentAtMostAndMotionStaysEven(String before, String after) {
        play(Link.parse(before), 20);

        client.setLink(Link.parse(after));
        match.run(Duration.ofSeconds(30));

        assertThat(recorder.clockSpeeds).allMatch(speed -> speed > 0.95 && speed < 1.05);
        assertThat(recorder.speeds).allMatch(speed -> speed > 0.94 && speed < 1.06);
    }

    /** This step needs about as much more delay as makes the clock fall back, so which it does is down to luck. */
    @Test
    void suddenHeavyLossIsSteeredThroughOrMakesRenderTimeFallBackBriefly() {
        play(Link.CLEAN, 20);

        client.setLink(Link.parse("bad,loss=30%"));
        match.run(Duration.ofSeconds(30));

        assertThat(recorder.clockSpeeds).allMatch(speed -> speed > 0.49 && speed < 1.05);
        assertThat(recorder.clockSpeeds.stream().filter(speed -> speed <= 0.95)).hasSizeLessThan(144);
        assertThat(recorder.speeds).allMatch(speed -> speed > 0.47 && speed < 1.06);
    }

    @ParameterizedTest
    @CsvSource({"bad, clean, 7", "clean, delay=250ms, 10", "clean, delay=600ms, 3", "delay=600ms, clean, 2"})
    void theDelayFollowsAStepInLatency(String before, String after, int seconds) {
        play(Link.parse(before), 20);

        client.setLink(Link.parse(after));
        match.run(Duration.ofSeconds(seconds));

        assertThat(delayMillis()).isBetween(50.0, 60.0);
        assertThat(recorder.clockSpeeds).allMatch(speed -> speed >= 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.998, 1.002})
    void aDriftingClockIsFollowed(double rate) {
        play(Link.CLEAN, 20);

        client.setClockRate(rate);
        match.run(Duration.ofMinutes(3));

        assertThat(behindServerMillis()).isBetween(90.0, 125.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 700, 1500, 5000})
    void afterAnOutageEntitiesGlideBackAndTheDelayIsAsItWas(int millis) {
        play(Link.CLEAN, 20);

        client.outage(Duration.ofMillis(millis));
        match.run(Duration.ofMillis(millis + 1000L));

        assertThat(recorder.speeds).allMatch(speed -> speed < 5);
        assertRecovered();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void renderTimeRecoversFromAStallOfEitherSide(boolean ofServer) {
        play(Link.CLEAN, 20);

        if (ofServer) {
            match.stallServer(Duration.ofSeconds(3));
        } else {
            client.stall(Duration.ofSeconds(3));
        }
        match.run(Duration.ofSeconds(4));

        assertRecovered();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 200})
    void renderTimeRecoversWhenOneSidesClockLosesSeconds(double rate) {
        play(Link.CLEAN, 20);

        client.setClockRate(rate);
        match.run(Duration.ofMillis(rate < 1 ? 3000 : 15));
        client.setClockRate(1);
        match.run(Duration.ofSeconds(2));

        assertRecovered();
    }

    @Test
    void entitiesThatAByteBudgetUpdatesAFewTimesASecondMoveSmoothly() {
        play(Link.TYPICAL, 20, 200, server -> server.bytesPerSecond(5000));
        match.run(Duration.ofSeconds(5));
        recorder.clear();

        match.run(Duration.ofSeconds(20));

        assertThat(recorder.updates / 20.0).isBetween(2.0, 8.0);
        assertThat(recorder.speeds.stream().filter(speed -> Math.abs(speed - 1) > 0.1))
                .hasSizeLessThan(recorder.speeds.size() / 20);
    }

    @Test
    void drawingMakesNoGarbage() {
        play(Link.BAD, 20, 200, server -> {});
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        interpolation.setEnabled(false);
        long bytes = 0;

        for (int frame = 0; frame < 1000; frame++) {
            match.run(Duration.ofMillis(7));
            long before = threads.getCurrentThreadAllocatedBytes();
            interpolation.process();
            bytes += threads.getCurrentThreadAllocatedBytes() - before;
        }

        // The JIT compiler's own work may be charged to this thread; one object a frame would be 16,000 bytes.
        assertThat(bytes).isLessThan(8000);
    }

    private void play(Link link, int snapshotRate) {
        play(link, snapshotRate, 1, server -> {});
    }

    private void play(Link link, int snapshotRate, int entities, Consumer<ServerPlugin> options) {
        NetGame game = NetGame.named("circling")
                .serverOnly(Circling::new)
                .onStart(world -> IntStream.range(0, entities)
                        .forEach(i -> world.edit(world.create()).create(PredictedPose.class).angle = i))
                .build();
        match = FakeMatch.of(game)
                .settings(MatchSettings.defaults().withSnapshotRate(snapshotRate))
                .server(options)
                .link(link)
                .clients(plugin -> plugin.interpolation(interpolation))
                .start();
        client = match.join("onlooker", recorder).setFrameRate(144);
        match.run(Duration.ofSeconds(10));
        recorder.clear();
    }

    private void assertRecovered() {
        assertThat(recorder.clockSpeeds).allMatch(speed -> speed >= 0);
        recorder.clear();
        match.run(Duration.ofSeconds(2));
        assertThat(recorder.speeds).allMatch(speed -> speed > 0.94 && speed < 1.06);
        assertThat(behindServerMillis()).isBetween(85.0, 125.0);
    }

    private double delayMillis() {
        return client.net().stats().interpolationDelayMillis();
    }

    private double behindServerMillis() {
        return (double) match.elapsed().toMillis() - recorder.lastTick * 1000 / 60;
    }
}
