package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseSystem;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Exclude;
import com.artemis.systems.IteratingSystem;
import dev.presage.client.ClientPlugin;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.Predicted;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.Cause;
import dev.presage.prediction.PredictedWorld;
import dev.presage.prediction.PredictionSystem;
import dev.presage.prediction.ReconciliationSystem;
import dev.presage.smoothing.SmoothingSystem;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.timeline.ClientTimeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Each of the four systems gives way to a short one that uses only the public API, and the rest goes on working. */
class ReplacedSystemTest {
    private record Bell(long tick) {}

    private static final NetGame GAME =
            Walking.rules().serverEvent(Bell.class, EventTiming.AT_TICK).build();

    static final class OwnPrediction extends BaseSystem {
        private PredictedWorld predicted;

        @Override
        protected void processSystem() {
            while (predicted.isInputDue() && !predicted.pendingInputs().isFull()) {
                predicted.recordInput();
            }
            while (predicted.canStep()) {
                predicted.step();
            }
        }
    }

    static final class OwnReconciliation extends BaseSystem {
        private PredictedWorld predicted;

        @Override
        protected void processSystem() {
            if (predicted.hasNewBaseline()) {
                predicted.pendingInputs().pruneThrough(predicted.baselineTick());
                predicted.beginReplay();
                while (predicted.canStep()) {
                    predicted.step();
                }
                predicted.endReplay();
            }
        }
    }

    @All({Predicted.class, PredictedPose.class})
    static final class OwnSmoothing extends IteratingSystem {
        private ComponentMapper<PredictedPose> poses;
        private ComponentMapper<VisualPose> visuals;

        @Override
        protected void process(int entity) {
            visuals.create(entity).set(poses.get(entity));
        }
    }

    @All(SnapshotHistory.class)
    @Exclude(Predicted.class)
    static final class OwnInterpolation extends IteratingSystem {
        private final PredictedPose pose = new PredictedPose();
        private ClientTimeline timeline;
        private ComponentMapper<SnapshotHistory> histories;
        private ComponentMapper<VisualPose> visuals;

        @Override
        protected void begin() {
            timeline.setRenderTick(timeline.newestSnapshotTick() - 6);
        }

        @Override
        protected void process(int entity) {
            int index = histories.get(entity).indexAt(timeline.renderTick());
            if (index >= 0 && histories.get(entity).readPose(index, pose)) {
                visuals.create(entity).set(pose);
            }
        }
    }

    @Test
    void prediction() {
        playWith(plugin -> plugin.prediction(new OwnPrediction()), PredictionSystem.class);
    }

    @Test
    void reconciliation() {
        playWith(plugin -> plugin.reconciliation(new OwnReconciliation()), ReconciliationSystem.class);
    }

    @Test
    void smoothing() {
        playWith(plugin -> plugin.smoothing(new OwnSmoothing()), SmoothingSystem.class);
    }

    @Test
    void interpolation() {
        playWith(plugin -> plugin.interpolation(new OwnInterpolation()), InterpolationSystem.class);
    }

    private static void playWith(Consumer<ClientPlugin> replacement, Class<? extends BaseSystem> replaced) {
        FakeMatch.of(GAME).clients(replacement).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            assertThat(ada.world().getSystem(replaced)).isNull();

            assertInputShowsAtOnce(match, ada);
            assertAShoveIsOneCorrection(match, ada);
            assertOthersAreShownWhole(match, ada, bob);
            assertTimedThingsFollowTheRenderTick(match, ada, bob);
        });
    }

    private static void assertInputShowsAtOnce(FakeMatch match, FakeClient ada) {
        ada.input(Controls.class).moveX = 1;
        match.run(Duration.ofMillis(40));
        assertThat(ada.visual().x).isPositive();
        assertThat(ada.serverPose().x).isZero();
        match.run(Duration.ofSeconds(1));
        ada.input(Controls.class).moveX = 0;
        match.run(Duration.ofSeconds(1));
        assertThat(ada.predicted().x).isEqualTo(ada.serverPose().x);
        assertThat(ada.corrections()).isEmpty();
    }

    private static void assertAShoveIsOneCorrection(FakeMatch match, FakeClient ada) {
        ada.serverPose().y = 30;
        match.run(Duration.ofSeconds(1));
        assertThat(ada.visual().y).isEqualTo(30);
        assertThat(ada.corrections())
                .extracting(correction -> correction.cause().kind())
                .containsExactly(Cause.Kind.SERVER_CHANGE);
    }

    private static void assertOthersAreShownWhole(FakeMatch match, FakeClient ada, FakeClient bob) {
        bob.input(Controls.class).tap = true;
        bob.serverPose().x = 64;
        match.run(Duration.ofSeconds(2));
        int copy = ada.copyOf(bob.player().entity());
        assertThat(ada.get(copy, VisualPose.class).x).isEqualTo(64);
        assertThat(ada.get(copy, Walking.Taps.class).count).isEqualTo(1);
    }

    private static void assertTimedThingsFollowTheRenderTick(FakeMatch match, FakeClient ada, FakeClient bob) {
        ClientTimeline timeline = ada.world().getSystem(ClientTimeline.class);
        List<Double> lateness = new ArrayList<>();
        ada.net().onEvent(Bell.class, bell -> lateness.add(timeline.renderTick() - bell.tick()));
        ada.player().send(new Bell(match.tick()));
        int copy = ada.copyOf(bob.player().entity());
        bob.leave();
        match.run(Duration.ofSeconds(1));
        assertThat(lateness)
                .singleElement()
                .satisfies(ticks -> assertThat(ticks).isBetween(0.0, 4.0));
        assertThat(ada.has(copy, VisualPose.class)).isFalse();
    }
}
