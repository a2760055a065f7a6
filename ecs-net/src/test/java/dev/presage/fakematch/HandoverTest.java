package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.client.ClientPlugin;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.NetGame;
import dev.presage.game.Predicted;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.PendingInputs;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class HandoverTest {
    /** Moves by itself. */
    public static final class Drifting extends Component {}

    /** Moves drifters along x. */
    @All({Drifting.class, PredictedPose.class})
    public static final class DriftSystem extends IteratingSystem {
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            poses.get(entity).x += Walking.SPEED * world.delta;
        }
    }

    private static final NetGame GAME =
            Walking.rules().replicate(Drifting.class).simulate(DriftSystem::new).build();
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final FakeMatchBuilder drifting = FakeMatch.of(GAME).link(Walking.roundTrip(200));

    @Test
    void theSwitchBetweenPredictedAndInterpolatedDoesNotJump() {
        drifting.play(match -> {
            FakeClient client = match.join("client");
            int raft = raft(match);
            match.run(SECOND);
            VisualPose drawn = client.get(client.copyOf(raft), VisualPose.class);
            PredictedPose truth = match.server().getMapper(PredictedPose.class).get(raft);
            assertThat(drawn.x).isLessThan(truth.x - 30);

            client.player().predict(raft);
            assertThat(longestFrameStep(match, drawn)).isLessThan(10);
            assertThat(drawn.x).isGreaterThan(truth.x + 25);

            client.player().release(raft);
            assertThat(longestFrameStep(match, drawn)).isLessThan(10);
            assertThat(drawn.x).isLessThan(truth.x - 30);
            assertThat(client.corrections()).isEmpty();
        });
    }

    @Test
    void everyClientPredictsAnEntityMarkedForIt() {
        drifting.play(match -> {
            int raft = raft(match);
            match.server().edit(raft).create(AlwaysPredicted.class);
            List<FakeClient> clients = List.of(match.join("a"), match.join("b"));

            match.run(Duration.ofSeconds(10));

            assertThat(clients).allSatisfy(client -> {
                assertThat(client.has(client.copyOf(raft), Predicted.class)).isTrue();
                assertThat(client.corrections()).isEmpty();
            });
        });
    }

    @Test
    void controlMovesToAVehicleToNothingAndToAnotherPlayer() {
        drifting.play(match -> {
            FakeClient driver = match.join("driver");
            FakeClient thief = match.join("thief");
            int walker = driver.player().entity();
            int raft = raft(match);
            driver.input(Walking.Controls.class).moveY = 1;
            match.run(SECOND);

            driver.player().control(raft);
            float leftAt = match.server().getMapper(PredictedPose.class).get(walker).y;
            match.run(SECOND.multipliedBy(2));
            assertThat(driver.entity()).isEqualTo(driver.copyOf(raft));
            assertThat(driver.has(driver.entity(), PendingInputs.class)).isTrue();
            assertThat(driver.serverPose().y).isCloseTo(600, within(6f));
            assertThat(driver.get(driver.copyOf(walker), VisualPose.class).y).isCloseTo(leftAt, within(0.02f));
            assertThat(driver.has(driver.copyOf(walker), PendingInputs.class)).isFalse();

            thief.player().control(raft);
            float stolenAt = thief.serverPose().y;
            match.run(SECOND.multipliedBy(5));
            assertThat(driver.entity()).isEqualTo(-1);
            assertThat(thief.predicted().y).isEqualTo(stolenAt);

            thief.leave();
            driver.player().spawn();
            match.run(SECOND);
            assertThat(driver.has(driver.copyOf(raft), VisualPose.class)).isTrue();
            assertThat(driver.has(driver.entity(), Predicted.class)).isTrue();
        });
    }

    @Test
    void aClientThatIgnoresRemoteEntitiesStillPredictsItsOwn() {
        drifting.link(Link.TYPICAL).play(match -> {
            FakeClient light = match.connect("light", GAME, ClientPlugin::ignoreRemoteEntities, new Walking.Bot(1));
            FakeClient full = match.join("full", new Walking.Bot(2));
            int raft = raft(match);
            light.player().predict(raft);
            match.run(SECOND);
            assertThat(light.has(light.copyOf(raft), Predicted.class)).isTrue();

            light.player().release(raft);
            match.run(SECOND.multipliedBy(10));

            assertThat(Shooting.entityCount(light.world())).isEqualTo(1);
            assertThat(Shooting.entityCount(full.world())).isEqualTo(3);
            assertThat(light.net().stats().rejectedPackets()).isZero();
            assertThat(light.get(light.entity(), Walking.Taps.class).count).isGreaterThan(30);
            assertThat(light.net().stats().bytesReceivedPerSecond())
                    .isCloseTo(full.net().stats().bytesReceivedPerSecond(), within(300.0));
        });
    }

    private static int raft(FakeMatch match) {
        int raft = match.server().create();
        match.server().edit(raft).add(new PredictedPose()).add(new Drifting()).add(new Walking.Taps());
        return raft;
    }

    private static float longestFrameStep(FakeMatch match, VisualPose drawn) {
        float longest = 0;
        for (int millis = 0; millis < 1500; millis++) {
            float before = drawn.x;
            match.run(Duration.ofMillis(1));
            longest = Math.max(longest, Math.abs(drawn.x - before));
        }
        return longest;
    }
}
