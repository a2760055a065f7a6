package dev.presage.prediction;

import static dev.presage.fakeworld.FakeState.acknowledging;
import static dev.presage.fakeworld.Games.WALKING;
import static dev.presage.fakeworld.Games.walkingRight;
import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseSystem;
import com.artemis.annotations.All;
import com.artemis.systems.EntityProcessingSystem;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.fakeworld.Games;
import dev.presage.fakeworld.Games.Body;
import dev.presage.fakeworld.Games.Controls;
import dev.presage.game.MatchSettings;
import dev.presage.game.Rewindable;
import dev.presage.pose.PredictedPose;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 4, 25, 125, 500})
    void simulationRunsOnAFixedStepWhateverTheFrameRate(int frameMillis) {
        FakeWorld world = walkingRight(60);

        for (int millis = 0; millis < 1000; millis += frameMillis) {
            world.frame(Duration.ofMillis(frameMillis));
        }

        assertThat(world.tick()).isEqualTo(60);
        assertThat(world.predicted().x).isEqualTo(300);
    }

    @Test
    void aKeyShowsWithinATickAndAFrameAtAnyPhase() {
        for (int phase = 1; phase < 50; phase++) {
            FakeWorld world = FakeWorld.of(WALKING, MatchSettings.defaults().withTickRate(20))
                    .frame(Duration.ofMillis(phase));
            world.input(Controls.class).moveX = 1;
            int millis = 0;
            for (; world.visual().x == 0; millis += 7) {
                world.frame(Duration.ofMillis(7));
            }
            assertThat(millis).isLessThanOrEqualTo(57);
        }
    }

    @Test
    void aTapShorterThanATickFiresOnce() {
        FakeWorld world = FakeWorld.of(WALKING).frame(Duration.ofMillis(1));

        world.input(Controls.class).jump = true;
        world.frame(Duration.ofMillis(1));
        assertThat(world.input(Controls.class).jump).isFalse();
        world.ticks(100);

        assertThat(world.get(world.player(), Body.class).jumps).isEqualTo(1);
    }

    @Test
    void inputsAreRoundedBeforeTheyArePredicted() {
        FakeWorld world = FakeWorld.of(WALKING);
        world.input(Controls.class).moveX = 0.3f;

        world.ticks(1);

        assertThat(world.get(world.player(), Controls.class).moveX).isEqualTo(307f / 1024);
    }

    @Test
    void fullPendingInputsPausePredictionAndNoneIsOverwritten() {
        FakeWorld world = walkingRight(60).ticks(120);
        PredictionSystem prediction = world.world().getSystem(PredictionSystem.class);
        world.input(Controls.class).moveX = -1;

        world.ticks(5);
        assertThat(prediction.isPaused()).isTrue();
        assertThat(world.get(world.player(), PendingInputs.class).size()).isEqualTo(120);
        assertThat(world.predicted().x).isEqualTo(600);

        world.receive(acknowledging(10).at(0, 0));
        assertThat(prediction.isPaused()).isFalse();
        assertThat(world.predicted().x).isEqualTo(110 * 5 - 5 * 5);
    }

    @Test
    void confirmingLetsATestRunOnPastTheLimit() {
        FakeWorld world = walkingRight(60).ticks(100).confirm().ticks(100);

        assertThat(world.predicted().x).isEqualTo(1000);
    }

    @Test
    void predictionWorksWithoutTheOtherSystems() {
        FakeWorld world = FakeWorld.with(WALKING, MatchSettings.defaults(), new PredictionSystem());
        world.input(Controls.class).moveX = 1;

        world.ticks(3).receive(acknowledging(1).at(500, 0));

        assertThat(world.predicted().x).isEqualTo(15);
        assertThat(world.pendingTicks()).containsExactly(1L, 2L, 3L);
    }

    /** Moves everything that it is given. */
    @All(Body.class)
    public static final class CountingSystem extends EntityProcessingSystem {
        int visits;

        @Override
        protected void process(com.artemis.Entity entity) {
            visits++;
        }
    }

    @Test
    void simulationSeesOnlyPredictedEntities() {
        FakeWorld world =
                FakeWorld.of(Games.walking().simulate(CountingSystem::new).build());
        world.receive(FakeState.ofRemote(7, 0).at(5, 5).with(Body.class, body -> {}));

        world.ticks(60);

        assertThat(world.has(world.remote(7), Body.class)).isTrue();
        assertThat(world.has(world.remote(7), PredictedPose.class)).isFalse();
        assertThat(world.world().getSystem(CountingSystem.class).visits).isEqualTo(60);
    }

    /** Keeps more state than a first buffer holds. */
    public static final class Odometer extends BaseSystem implements Rewindable {
        long ticks;

        @Override
        protected void processSystem() {
            ticks++;
        }

        @Override
        public void save(ByteBuffer state) {
            state.putLong(ticks).put(new byte[500]);
        }

        @Override
        public void restore(ByteBuffer state) {
            ticks = state.getLong();
        }
    }

    @Test
    void stateOutsideComponentsRollsBackThroughItsHook() {
        FakeWorld world =
                FakeWorld.of(Games.walking().simulate(Odometer::new).build()).ticks(10);

        world.receive(acknowledging(2)).receive(acknowledging(7)).ticks(1);

        assertThat(world.world().getSystem(Odometer.class).ticks).isEqualTo(11);
    }
}
