package dev.presage.prediction;

import static dev.presage.fakeworld.FakeState.acknowledging;
import static dev.presage.fakeworld.Games.SPEED;
import static dev.presage.fakeworld.Games.WALKING;
import static dev.presage.fakeworld.Games.walkingRight;
import static dev.presage.pose.PoseAssertions.assertSamePose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.presage.fakeworld.FakeWorld;
import dev.presage.fakeworld.Games.Body;
import dev.presage.fakeworld.Games.Controls;
import dev.presage.game.MatchSettings;
import dev.presage.pose.VisualPose;
import dev.presage.smoothing.SmoothingSystem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReconciliationTest {
    @ParameterizedTest
    @ValueSource(ints = {20, 60})
    void aStateIsTheBaselineAndLaterInputsAreReplayed(int tickRate) {
        FakeWorld world = walkingRight(tickRate);
        world.input(Controls.class).turn = 1;
        world.ticks(10);
        float step = SPEED / tickRate;

        world.receive(acknowledging(4).at(4 * step + 20, 0).facing(0.5f));

        assertThat(world.predicted().x).isEqualTo(10 * step + 20);
        assertThat(world.predicted().angle).isCloseTo(0.5f + 6f / tickRate, within(1e-5f));
        world.input(Controls.class).moveX = 0;
        world.input(Controls.class).turn = 0;
        world.ticks(tickRate / 2);
        assertSamePose(world.visual(), world.predicted());
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 60})
    void eachStateRebuildsFromItsOwnBaseline(int tickRate) {
        FakeWorld world = walkingRight(tickRate).ticks(10);
        float step = SPEED / tickRate;

        world.receive(acknowledging(3).at(100, 0));
        assertThat(world.pendingTicks()).containsExactly(4L, 5L, 6L, 7L, 8L, 9L, 10L);
        assertThat(world.predicted().x).isEqualTo(100 + 7 * step);

        world.receive(acknowledging(7).at(-40, 0));
        assertThat(world.pendingTicks()).containsExactly(8L, 9L, 10L);
        assertThat(world.predicted().x).isEqualTo(-40 + 3 * step);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 60})
    void gameplayReadsTheRebuiltPoseWhileTheVisibleOneLags(int tickRate) {
        FakeWorld world = walkingRight(tickRate).ticks(10);
        float drawn = world.visual().x;

        world.receive(acknowledging(4).at(4 * SPEED / tickRate + 30, 0));

        assertThat(world.predicted().x).isEqualTo(drawn + 30);
        assertThat(world.visual().x).isEqualTo(drawn);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 60})
    void aSmallErrorConvergesWithoutMovingThePrediction(int tickRate) {
        FakeWorld world = FakeWorld.of(WALKING, MatchSettings.defaults().withTickRate(tickRate))
                .ticks(10);
        world.receive(acknowledging(4).at(40, 0));

        List<Float> drawn = new ArrayList<>();
        for (int frame = 0; frame < 13; frame++) {
            drawn.add(world.frame(Duration.ofMillis(10)).visual().x);
            assertThat(world.predicted().x).isEqualTo(40);
        }

        assertThat(drawn).isSorted().endsWith(40f);
        assertThat(drawn.get(0)).isBetween(1f, 15f);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 60})
    void aSnapKeepsUnacknowledgedInputs(int tickRate) {
        FakeWorld world = walkingRight(tickRate).ticks(10);
        float step = SPEED / tickRate;
        world.receive(acknowledging(2).at(2 * step + 10, 0));

        world.receive(acknowledging(4).at(900, 0).facing(2));

        assertThat(world.pendingTicks()).containsExactly(5L, 6L, 7L, 8L, 9L, 10L);
        assertThat(world.visual().x).isEqualTo(world.predicted().x).isEqualTo(900 + 6 * step);
        assertThat(world.visual().angle).isEqualTo(2);
        assertThat(world.ticks(1).visual().x).isEqualTo(900 + 7 * step);
        assertThat(world.world().getSystem(SmoothingSystem.class).snaps()).isEqualTo(1);
    }

    @Test
    void everyPredictedComponentRollsBack() {
        FakeWorld world = FakeWorld.of(WALKING).ticks(4);
        world.input(Controls.class).jump = true;
        world.ticks(6);
        assertThat(world.get(world.player(), Body.class).grounded).isFalse();

        world.receive(acknowledging(2).with(Body.class, body -> body.cooldownTicks = 20));

        Body body = world.get(world.player(), Body.class);
        assertThat(body.grounded).isTrue();
        assertThat(body.velocityY).isZero();
        assertThat(body.cooldownTicks).isEqualTo(12);
        assertThat(world.predicted().y).isZero();
    }

    @Test
    void aStaleOrRepeatedStateNeverMovesTheBaselineBack() {
        FakeWorld world = walkingRight(60).ticks(10);
        world.receive(acknowledging(6).at(30, 0));

        world.receive(acknowledging(4).at(500, 0));
        world.receive(acknowledging(6).at(700, 0));

        assertThat(world.predicted().x).isEqualTo(50);
        assertThat(world.pendingTicks()).startsWith(7L);
    }

    @Test
    void aStateFromBeforeThePendingInputsIsNotReplayed() {
        FakeWorld world = walkingRight(60).ticks(10).confirm().ticks(2);

        world.receive(acknowledging(7).at(500, 0));

        assertThat(world.predicted().x).isEqualTo(60);
        assertThat(world.receive(acknowledging(10).at(0, 0)).predicted().x).isEqualTo(10);
    }

    @Test
    void aCorrectionIsReportedWithItsTickSizeAndFields() {
        FakeWorld world = walkingRight(60).ticks(10);

        world.receive(acknowledging(2).at(10, 0));
        world.receive(acknowledging(4).at(27, 0));

        assertThat(world.corrections()).singleElement().satisfies(correction -> {
            assertThat(correction.tick()).isEqualTo(4);
            assertThat(correction.distance()).isEqualTo(7);
            assertThat(correction.differences())
                    .containsExactly(new FieldDifference(1, "PredictedPose.x", "50.0", "57.0"));
        });
    }

    @Test
    void replayIsSkippedWithinATolerance() {
        FakeWorld world = walkingRight(60);
        ReconciliationSystem reconciliation = world.world().getSystem(ReconciliationSystem.class);
        reconciliation.setTolerance(Tolerance.exact().withPosition(5).withField(Body.class, "velocityY", 50));
        world.ticks(10);

        world.receive(acknowledging(2).at(14, 0).with(Body.class, body -> body.velocityY = -40));
        assertThat(reconciliation.replayedTicks()).isZero();
        assertThat(world.predicted().x).isEqualTo(50);
        assertThat(world.pendingTicks()).startsWith(3L);

        world.receive(acknowledging(3).at(15, 0).with(Body.class, body -> body.jumps = 1));
        assertThat(reconciliation.replayedTicks()).isEqualTo(7);

        world.receive(acknowledging(4).at(26, 0));
        assertThat(world.predicted().x).isEqualTo(56);
    }

    @Test
    void aToleranceMayWidenWithLatency() {
        FakeWorld world = walkingRight(60);
        world.world()
                .getSystem(ReconciliationSystem.class)
                .setTolerance(Tolerance.exact().withPosition(5).widenedByLatency(2));
        world.ticks(32);

        assertThat(world.receive(acknowledging(2).at(19, 0)).corrections()).isEmpty();
        assertThat(world.receive(acknowledging(30).at(159, 0)).corrections()).hasSize(1);
    }

    @Test
    void reconciliationWorksWithoutTheOtherSystems() {
        FakeWorld world = FakeWorld.with(WALKING, MatchSettings.defaults(), new ReconciliationSystem());
        world.input(Controls.class).moveX = 1;
        world.recordInputs(10);

        world.receive(acknowledging(4).at(900, 0));

        assertThat(world.predicted().x).isEqualTo(930);
        assertThat(world.has(world.player(), VisualPose.class)).isFalse();
    }

    @Test
    void aStateFromBeyondThePredictionIsTakenAsItIs() {
        FakeWorld world = walkingRight(60).ticks(3);

        world.receive(acknowledging(8).at(77, 0)).ticks(7);

        assertThat(world.predicted().x).isEqualTo(87);
        assertThat(world.pendingTicks()).containsExactly(9L, 10L);
    }
}
