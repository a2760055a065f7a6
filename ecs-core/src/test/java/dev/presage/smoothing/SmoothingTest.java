package dev.presage.smoothing;

import static dev.presage.fakeworld.FakeState.acknowledging;
import static dev.presage.fakeworld.Games.WALKING;
import static dev.presage.fakeworld.Games.walkingRight;
import static dev.presage.pose.PoseAssertions.assertSamePose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.fakeworld.Games;
import dev.presage.game.MatchSettings;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.PredictionSystem;
import dev.presage.prediction.ReconciliationSystem;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmoothingTest {
    private final FakeWorld world = FakeWorld.of(WALKING).ticks(10);
    private final SmoothingSystem smoothing = world.world().getSystem(SmoothingSystem.class);

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 20, 60})
    void aCorrectionEasesOutOnACubicAtAnyFrameRate(int frameMillis) {
        world.receive(acknowledging(4).at(40, 0).facing(0.8f));

        for (int millis = 0; millis < 60; millis += frameMillis) {
            world.frame(Duration.ofMillis(frameMillis));
        }

        assertThat(world.visual().x).isCloseTo(40 - 40f / 8, within(1e-3f));
        assertThat(world.visual().angle).isCloseTo(0.8f - 0.1f, within(1e-4f));
    }

    @Test
    void aSecondCorrectionContinuesFromWhatIsOnScreen() {
        float drawn = world.receive(acknowledging(4).at(40, 0))
                .frame(Duration.ofMillis(30))
                .visual()
                .x;

        world.receive(acknowledging(6).at(10, 0));

        assertThat(world.visual().x).isCloseTo(drawn, within(1e-4f));
        assertThat(world.frame(Duration.ofMillis(121)).visual().x).isEqualTo(10);
    }

    @Test
    void rotationTurnsTheShortWay() {
        world.receive(acknowledging(2).facing(3.1f)).ticks(30);

        world.receive(acknowledging(4).facing(-3.1f)).frame(Duration.ofMillis(30));

        assertThat(Math.cos(world.visual().angle)).isLessThan(-0.99);
    }

    @Test
    void aRotationInSpaceEasesAlongTheShortestArc() {
        FakeWorld space =
                FakeWorld.of(Games.walking().threeDimensional().build()).ticks(10);

        space.receive(acknowledging(4)
                .at(0, 0, 16)
                .with(PredictedPose.class, pose -> pose.setRotation(0, 1, 0, (float) Math.toRadians(280))));
        space.frame(Duration.ofMillis(60));

        double degrees = Math.toDegrees(2 * Math.atan(space.visual().qy / space.visual().qw));
        assertThat(degrees).isCloseTo(-70, within(0.1));
        assertThat(space.visual().z).isCloseTo(14, within(1e-3f));
    }

    @Test
    void theOtherCurveClosesAFixedShareEachSixtieth() {
        smoothing.setCurve(SmoothingCurve.exponential(0.3));

        world.receive(acknowledging(4).at(40, 0)).ticks(2);

        assertThat(world.visual().x).isCloseTo(40 * (1 - 0.49f), within(1e-3f));
    }

    @Test
    void theSnapDistanceIsFiftyUnlessChanged() {
        assertThat(world.receive(acknowledging(1).at(49, 0)).visual().x).isZero();
        assertThat(world.ticks(10).receive(acknowledging(2).at(100, 0)).visual().x)
                .isEqualTo(100);

        smoothing.setSnapDistance(200);
        assertThat(world.receive(acknowledging(3).at(250, 0)).visual().x).isEqualTo(100);
    }

    @Test
    void aFastEntityBetweenTicksIsNoDivergence() {
        FakeWorld fast = walkingRight(10).ticks(5).frame(Duration.ofMillis(5));
        fast.world().getSystem(SmoothingSystem.class).setSnapDistance(5);
        float drawn = fast.visual().x;

        fast.receive(acknowledging(3).at(91, 0));

        assertThat(fast.predicted().x - drawn).isGreaterThan(25);
        assertThat(fast.visual().x).isCloseTo(drawn, within(1e-3f));
    }

    @Test
    void motionIsEvenBetweenTicks() {
        FakeWorld walking = walkingRight(20);

        for (int frame = 1; frame <= 100; frame++) {
            assertThat(walking.frame(Duration.ofMillis(7)).visual().x).isCloseTo(frame * 2.1f, within(1e-3f));
        }
    }

    @Test
    void aTeleportByTheServerSnapsAtAnyDistance() {
        world.receive(acknowledging(4).at(3, 0).teleported());

        assertThat(world.visual().x).isEqualTo(3);
        assertThat(smoothing.snaps()).isZero();
    }

    /** Teleports a little way at tick 3. */
    @All(PredictedPose.class)
    public static final class BlinkSystem extends IteratingSystem {
        private ComponentMapper<PredictedPose> poses;
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            if (simulation.tick() == 3) {
                poses.get(entity).teleport(20, 0);
            }
        }
    }

    @Test
    void aPredictedTeleportHasNoFrameInBetween() {
        FakeWorld blinking = FakeWorld.with(
                Games.walking().simulate(BlinkSystem::new).build(),
                MatchSettings.defaults(),
                new PredictionSystem(),
                new SmoothingSystem());

        List<Float> drawn = IntStream.range(0, 100)
                .mapToObj(frame -> blinking.frame(Duration.ofMillis(1)).visual().x)
                .toList();

        assertThat(drawn).containsOnly(0f, 20f).isSorted();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10, 25})
    void drawingNeverFeedsBackIntoSimulation(int frameMillis) {
        FakeWorld blind =
                FakeWorld.with(WALKING, MatchSettings.defaults(), new ReconciliationSystem(), new PredictionSystem());
        FakeWorld eased = FakeWorld.of(WALKING);
        FakeWorld raw = FakeWorld.of(WALKING);
        raw.world().getSystem(SmoothingSystem.class).setSmoothing(false);

        for (FakeWorld each : List.of(blind, eased, raw)) {
            for (int round = 1; round <= 20; round++) {
                each.input(Games.Controls.class).moveX = round % 3 - 1;
                each.input(Games.Controls.class).jump = round % 4 == 0;
                int step = each == blind ? 50 : frameMillis;
                for (int millis = 0; millis < 50; millis += step) {
                    each.frame(Duration.ofMillis(step));
                }
                each.receive(acknowledging(each.tick() - 2).at(round * 7, round % 5));
            }
        }

        assertThat(blind.corrections()).hasSize(20);
        assertThat(eased.corrections()).usingRecursiveComparison().isEqualTo(blind.corrections());
        assertThat(raw.corrections()).usingRecursiveComparison().isEqualTo(blind.corrections());
        assertSamePose(raw.visual(), blind.predicted());
    }
}
