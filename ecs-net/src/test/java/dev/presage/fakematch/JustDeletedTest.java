package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.AlwaysPredicted;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import org.junit.jupiter.api.Test;

/** Artemis keeps a deleted entity's id and components until the tick ends, so games go on using them. */
class JustDeletedTest {
    /** Goes off at once. */
    public static final class Bomb extends Component {}

    /** Deletes first, and raises the effect after. */
    @All(Bomb.class)
    public static final class BombSystem extends IteratingSystem {
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            world.delete(entity);
            simulation.effect(entity, Shooting.Sound.BANG);
        }
    }

    /** Takes one step of the test in a tick. */
    private class Step extends BaseSystem {
        @Override
        protected void processSystem() {
            if (!steps.isEmpty()) {
                steps.remove().run();
            }
        }
    }

    private static final Duration SECOND = Duration.ofSeconds(1);

    private final Queue<Runnable> steps = new ArrayDeque<>();
    private final NetGame game = Walking.rules()
            .replicate(Bomb.class)
            .simulate(BombSystem::new)
            .serverOnly(Step::new)
            .serverOnly(() -> new Step() {})
            .build();

    @Test
    void anEffectOfADeletedEntityLeavesNothingToTheNextWithItsId() {
        FakeMatch.of(game).play(match -> {
            FakeClient client = match.join("client");
            World server = match.server();
            server.edit(server.create()).add(new Bomb()).add(new AlwaysPredicted());
            match.run(SECOND);

            int first = crate(server);
            int second = crate(server);
            match.run(SECOND);

            assertThat(client.copyOf(first)).isNotNegative();
            assertThat(client.copyOf(second)).isNotNegative();
        });
    }

    @Test
    void aComponentThatTheGameGaveADeletedEntityDoesNotStopTheServer() {
        FakeMatch.of(game).play(match -> {
            FakeClient client = match.join("client");
            World server = match.server();
            int gone = server.create();
            server.delete(gone);
            server.getMapper(Walking.Taps.class).create(gone);
            match.run(SECOND);

            crate(server);
            int second = crate(server);
            match.run(SECOND);

            assertThat(client.has(client.copyOf(second), Walking.Taps.class)).isFalse();
        });
    }

    @Test
    void controlOfWhatAnEarlierSystemDeletedEndsWithTheTick() {
        FakeMatch.of(game).play(match -> {
            FakeClient client = match.join("client");
            World server = match.server();
            int car = crate(server);
            match.run(SECOND);

            steps.add(() -> server.delete(car));
            steps.add(() -> client.player().control(car));
            match.run(SECOND);
            assertThat(client.player().entity()).isEqualTo(-1);

            FakeClient next = match.join("next");
            match.run(SECOND);
            assertThat(next.player().entity()).isEqualTo(car);
            assertThat(next.entity()).isNotNegative();
            assertThat(client.entity()).isEqualTo(-1);
            assertThat(Shooting.entityCount(client.world())).isEqualTo(2);
        });
    }

    private static int crate(World server) {
        int crate = server.create();
        server.edit(crate).create(PredictedPose.class);
        return crate;
    }
}
