package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.game.NetGame;
import dev.presage.pose.PredictedPose;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A pose that is not finite, and spawns whose player has gone. */
class BadValuesAndLeaversTest {
    /** Makes the pose NaN or infinite on a tap. */
    @All({Controls.class, PredictedPose.class})
    static final class SlipSystem extends IteratingSystem {
        private final float value;
        private ComponentMapper<Controls> controls;
        private ComponentMapper<PredictedPose> poses;

        SlipSystem(float value) {
            this.value = value;
        }

        @Override
        protected void process(int entity) {
            if (controls.get(entity).tap) {
                poses.get(entity).set(value, value).angle = value;
            }
        }
    }

    @All(PredictedPose.class)
    static final class RepairSystem extends IteratingSystem {
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            PredictedPose pose = poses.get(entity);
            if (!Float.isFinite(pose.x)) {
                pose.set(0, 0).angle = 0;
            }
            pose.y += 0.01f;
        }
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY})
    void aPoseThatIsNotFiniteIsReportedAndNeverDrawn(float value) {
        NetGame game = Walking.rules()
                .simulate(() -> new SlipSystem(value))
                .serverOnly(RepairSystem::new)
                .build();
        String log = Warnings.during(() -> FakeMatch.of(game).play(match -> {
            FakeClient ada = match.join("ada");
            ada.input(Controls.class).tap = true;
            ada.input(Controls.class).moveX = 1;
            for (int frame = 0; frame < 120; frame++) {
                match.run(Duration.ofMillis(16));
                assertThat(ada.visual().x + ada.visual().y + ada.visual().angle).isFinite();
            }
            assertThat(ada.visual().distanceTo(ada.predicted())).isLessThan(6);
        }));

        assertThat(log).containsOnlyOnce("PredictedPose of entity").contains(Float.toString(value));
    }

    @Test
    void aReleasedSpawnStaysWhenItsPlayerLeavesAndAnOwnedOneGoes() {
        FakeMatch.of(Shooting.GAME).play(match -> {
            FakeClient ada = match.join("ada");
            FakeClient bob = match.join("bob");
            Shooting.gunOf(match, ada).pellets = 3;
            Shooting.gunOf(match, ada).lifeTicks = 1000;
            ada.input(Controls.class).tap = true;
            match.run(Duration.ofSeconds(1));
            IntBag shots = match.server()
                    .getAspectSubscriptionManager()
                    .get(Aspect.all(List.of(Shooting.Shot.class)))
                    .getEntities();
            int released = shots.get(0);
            int handedOn = shots.get(1);
            int kept = shots.get(2);
            ada.player().release(released);
            bob.player().own(handedOn);
            bob.player().release(handedOn);

            ada.leave();
            match.run(Duration.ofSeconds(1));

            assertThat(bob.copyOf(released)).isNotNegative();
            assertThat(bob.copyOf(handedOn)).isNotNegative();
            assertThat(bob.copyOf(kept)).isEqualTo(-1);
        });
    }
}
