package dev.presage.interpolation;

import static dev.presage.interpolation.Watching.ID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.presage.easing.internal.PoseMath;
import dev.presage.fakeworld.FakeState;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.internal.Angles;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteMotionTest {
    private static final DoubleFunction<Pose> LINE = tick -> new Pose().set((float) (5 * tick), 0);
    private static final DoubleFunction<Pose> CIRCLE =
            tick -> new Pose().set((float) (50 * Math.cos(tick / 10)), (float) (50 * Math.sin(tick / 10)));
    private static final DoubleFunction<Pose> CORNER =
            tick -> new Pose().set((float) (5 * Math.min(tick, 61.5)), (float) (5 * Math.max(0, tick - 61.5)));

    @Test
    void anEntityIsDrawnInThePastBetweenTheTwoStatesAroundTheRenderTime() {
        Watching watching = new Watching().playTo(120, along(LINE));

        assertThat(watching.renderTick()).isBetween(116.0, 117.0);
        watching.assertFollows(0, 120, LINE, 0.001f);
    }

    @Test
    void aLateStateIsSortedIn() {
        Watching watching = new Watching(new InterpolationSystem().setFixedDelay(Duration.ofMillis(200)));
        watching.playTo(64, (tick, state) -> tick == 60 ? null : state.at(0, 0));

        watching.world.receive(FakeState.ofRemote(ID, 60).at(0, 30));
        watching.playTo(90, (tick, state) -> state.at(0, 0));

        watching.assertFollows(
                50, 70, tick -> new Pose().set(0, (float) Math.max(0, 30 - 10 * Math.abs(tick - 60))), 0.01f);
    }

    @Test
    void aCircleIsDrawnRoundWhereLinearBlendingCutsAcross() {
        Watching curved = new Watching().playTo(120, along(CIRCLE));
        Watching linear =
                new Watching(new InterpolationSystem().setFixedDelayInSnapshots(1.5)).playTo(120, along(CIRCLE));

        curved.assertFollows(12, 110, CIRCLE, 0.01f);
        assertThat(linear.frames).anyMatch(frame -> frame.pose().distanceTo(new Pose()) < 49.5);
    }

    @Test
    void aCircleInSpaceIsDrawnRound() {
        DoubleFunction<Pose> tilted = tick -> {
            Pose flat = CIRCLE.apply(tick);
            return new Pose().set(flat.x, 0.6f * flat.y, 0.8f * flat.y);
        };

        new Watching().playTo(120, along(tilted)).assertFollows(12, 110, tilted, 0.01f);
    }

    @Test
    void aFallIsDrawnAtItsTrueSpeed() {
        DoubleFunction<Pose> fall = tick -> new Pose().set(0, (float) (-0.2 * tick * tick));

        new Watching().playTo(60, along(fall)).assertFollows(9, 55, fall, 0.01f);
    }

    @Test
    void aCornerBendsNeitherSide() {
        Watching watching = new Watching().playTo(120, along(CORNER));

        watching.assertFollows(0, 60, CORNER, 0.001f);
        watching.assertFollows(63, 110, CORNER, 0.001f);
    }

    @ParameterizedTest
    @CsvSource({"60, 0", "61, 0", "62.5, 0", "60, 12", "61, 20", "62, 40"})
    void aStopIsNeverOvershot(double stopTick, double brakingTicks) {
        DoubleFunction<Pose> path = tick -> {
            double left = Math.max(0, stopTick - tick);
            double distance = left >= brakingTicks ? left - brakingTicks / 2 : left * left / brakingTicks / 2;
            return new Pose().set((float) (-5 * distance), 0);
        };

        List<Float> drawn = new Watching()
                .playTo(120, along(path)).frames.stream()
                        .map(frame -> frame.pose().x)
                        .toList();

        assertThat(drawn).isSorted().allMatch(x -> x <= 0);
    }

    @ParameterizedTest
    @CsvSource({"500, 450", "100, 330", "0, 300"})
    void withNoNewerStateMotionGoesOnToTheLimitAndThenHolds(int limitMillis, float heldX) {
        Watching watching =
                new Watching(new InterpolationSystem().setExtrapolationLimit(Duration.ofMillis(limitMillis)));

        watching.playTo(150, along(LINE, tick -> tick <= 60));

        watching.assertFollows(0, 150, tick -> LINE.apply(Math.min(tick, heldX / 5)), 0.01f);
    }

    @Test
    void deadReckoningFollowsASteadyTurn() {
        new Watching().playTo(90, along(CIRCLE, tick -> tick <= 60)).assertFollows(60, 85, CIRCLE, 0.05f);
    }

    @Test
    void deadReckoningBrakesToAStopAndDoesNotReverse() {
        DoubleFunction<Pose> braking = tick -> new Pose().set((float) (-0.1 * Math.pow(Math.max(0, 70 - tick), 2)), 0);

        new Watching().playTo(120, along(braking, tick -> tick <= 60)).assertFollows(60, 110, braking, 0.01f);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 500})
    void freshStatesAreBlendedInWithoutAJump(int limitMillis) {
        Watching watching =
                new Watching(new InterpolationSystem().setExtrapolationLimit(Duration.ofMillis(limitMillis)));

        watching.playTo(150, along(CORNER, tick -> tick <= 60 || tick >= 78));

        assertThat(watching.speedsBetween(0, 150)).allMatch(speed -> speed < 15);
        watching.assertFollows(100, 140, CORNER, 0.001f);
    }

    @Test
    void withNoErrorFadeFreshStatesShowAtOnce() {
        Watching watching = new Watching(new InterpolationSystem().setErrorFade(Duration.ZERO));

        watching.playTo(150, along(CORNER, tick -> tick <= 60 || tick >= 78));

        watching.assertFollows(78, 140, CORNER, 0.001f);
    }

    @Test
    void anEntityAtRestIsNotExtrapolated() {
        DoubleFunction<Pose> stopping = tick -> LINE.apply(Math.min(tick, 57));

        new Watching().playTo(150, along(stopping, tick -> tick <= 60)).assertFollows(0, 150, stopping, 0.001f);
    }

    @Test
    void anEntityThatStartsMovingDoesNotSlideFromAStaleState() {
        DoubleFunction<Pose> starting = tick -> LINE.apply(Math.max(0, tick - 600));
        Watching watching = new Watching(new InterpolationSystem().setFixedDelay(Duration.ofMillis(200)));

        watching.playTo(700, along(starting, tick -> tick <= 3 || tick > 600));

        watching.assertFollows(0, 600, starting, 0);
        assertThat(watching.speedsBetween(590, 680)).allMatch(speed -> speed < 6);
        watching.assertFollows(630, 680, starting, 0.001f);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTeleportAfterALongRestHasNoFrameInBetween(boolean restIsRepeated) {
        Watching watching =
                new Watching().playTo(600, (tick, state) -> restIsRepeated || tick == 0 ? state.at(0, 0) : null);

        watching.playTo(601, (tick, state) -> state.at(20, 0).teleported()).playTo(660, (tick, state) -> state);

        watching.assertFollows(0, 660, tick -> new Pose().set(tick < 600 ? 0 : 20, 0), 0);
    }

    @Test
    void aTeleportEndsDeadReckoningAndIsNotTakenForSpeed() {
        Watching watching = new Watching().playTo(72, along(LINE, tick -> tick <= 60));

        watching.playTo(120, (tick, state) -> tick == 72 ? state.at(-900, 0).teleported() : null);

        watching.assertFollows(0, 120, tick -> tick < 72 ? LINE.apply(tick) : new Pose().set(-900, 0), 0.001f);
    }

    @Test
    void anEntityUpdatedRarelyAndUnevenlyMovesAtAnEvenSpeed() {
        DoubleFunction<Pose> winding =
                tick -> new Pose().set((float) (200 * Math.cos(tick / 40)), (float) (200 * Math.sin(tick / 40)));
        Set<Long> sent = new HashSet<>();
        SplittableRandom random = new SplittableRandom(1);
        for (long tick = 0; tick < 1200; tick += 3 * random.nextInt(3, 9)) {
            sent.add(tick);
        }

        Watching watching = new Watching().playTo(1200, along(winding, sent::contains));

        assertThat(watching.speedsBetween(150, 1190)).allMatch(speed -> speed > 4.5 && speed < 5.5);
        watching.assertFollows(150, 1190, winding, 5);
    }

    @Test
    void aSpawnAndADespawnShowAtTheirTicksAndNothingIsDrawnBeyond() {
        Watching watching = new Watching().playTo(60, along(LINE, tick -> tick >= 30));

        watching.playTo(61, (tick, state) -> state.despawned()).playTo(120, (tick, state) -> null);

        assertThat(watching.frames.get(0).tick()).isBetween(30.0, 30.26);
        assertThat(watching.frames.get(watching.frames.size() - 1).tick()).isBetween(59.74, 60.0);
        watching.assertFollows(30, 60, LINE, 0.001f);
        assertThat(watching.world.remote(ID)).isEqualTo(-1);
    }

    @Test
    void anAngleTakesTheShortWayAndASteadySpinGoesOn() {
        Watching watching = new Watching()
                .playTo(90, (tick, state) -> tick <= 60 ? state.facing(Angles.shortestTurn(0, 0.2f * tick)) : null);

        for (Watching.Frame frame : watching.frames) {
            assertThat(Angles.shortestTurn(frame.pose().angle, (float) (0.2 * frame.tick())))
                    .isCloseTo(0, within(0.001f));
        }
    }

    @Test
    void aSuddenTurnAboutIsNotExtrapolated() {
        Watching watching =
                new Watching().playTo(90, (tick, state) -> tick <= 60 ? state.facing(tick == 60 ? 3 : 0) : null);

        assertThat(watching.between(60, 90)).allMatch(frame -> frame.pose().angle == 3);
    }

    @Test
    void aRotationInSpaceTakesTheShortestArcAndGoesOn() {
        Watching watching = new Watching()
                .playTo(
                        90,
                        (tick, state) -> tick > 60
                                ? null
                                : state.with(
                                        PredictedPose.class,
                                        pose -> pose.setRotation(0.6f, 0, 0.8f, Angles.shortestTurn(0, 0.2f * tick))));

        for (Watching.Frame frame : watching.frames) {
            Pose error = new Pose().setRotation(0.6f, 0, 0.8f, (float) (0.2 * frame.tick()));
            PoseMath.difference(error, frame.pose(), error);
            assertThat(Math.abs(error.qw)).isGreaterThan(0.99999f);
        }
    }

    @Test
    void switchedOffTheNewestStateIsDrawnAsItIs() {
        Watching watching = new Watching().playTo(60, along(LINE));

        watching.system.setInterpolating(false);
        watching.playTo(90, along(LINE, tick -> tick <= 66));
        assertThat(watching.visual().x).isEqualTo(330);

        watching.system.setInterpolating(true);
        watching.playTo(180, along(LINE)).assertFollows(130, 170, LINE, 0.001f);
    }

    @Test
    void aDelayLongerThanTheHistoryShowsTheOldestStateRatherThanNothing() {
        Watching watching = new Watching(new InterpolationSystem().setFixedDelay(Duration.ofSeconds(3)));

        watching.playTo(301, along(LINE));

        assertThat(watching.visual().x).isBetween(5f * 230, 5f * 240);
    }

    @Test
    void aBadSettingIsRefusedWithItsRange() {
        InterpolationSystem system = new InterpolationSystem();

        assertThatThrownBy(() -> system.setAdaptiveDelay(Double.NaN)).hasMessageContaining("from 0 to 0.5");
        assertThatThrownBy(() -> system.setFixedDelay(Duration.ofMillis(-1))).hasMessageContaining("fixed delay");
        assertThatThrownBy(() -> system.setFixedDelayInSnapshots(-1)).hasMessageContaining("from 0 to 100");
        assertThatThrownBy(() -> system.setExtrapolationLimit(Duration.ofDays(1)))
                .hasMessageContaining("0 to 10 s");
        assertThatThrownBy(() -> system.setErrorFade(Duration.ofDays(1))).hasMessageContaining("error fade");
    }

    private static Watching.Script along(DoubleFunction<Pose> path) {
        return along(path, tick -> true);
    }

    private static Watching.Script along(DoubleFunction<Pose> path, LongPredicate arrives) {
        return (tick, state) -> {
            Pose pose = path.apply((double) tick);
            return arrives.test(tick) ? state.at(pose.x, pose.y, pose.z) : null;
        };
    }
}
