package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.artemis.Aspect;
import com.artemis.BaseEntitySystem;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.Entity;
import com.artemis.EntitySubscription;
import com.artemis.annotations.All;
import com.artemis.annotations.EntityId;
import com.artemis.systems.DelayedIteratingSystem;
import com.artemis.systems.IntervalEntityProcessingSystem;
import com.artemis.systems.IntervalIteratingSystem;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.PredictedWorld;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Simulation systems whose rules live in {@code inserted} and {@code removed}, or behind Artemis' timers. */
class RulesInCallbacksTest {
    private static final int DASHES = 6;

    /** Timers and counts. */
    public static final class Runner extends Component {
        @Replicated
        public int dashTicks;

        @Replicated
        public int finished;

        @Replicated
        public float rested;

        @Replicated
        public float fuseSeconds = 0.4f;

        @Replicated
        @EntityId
        public int dust = -1;
    }

    /** On a runner for the length of a dash. */
    public static final class Dash extends Component {}

    @All({Controls.class, Runner.class})
    static final class StartSystem extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<Dash> dashes;

        @Override
        protected void process(int entity) {
            if (controls.get(entity).tap) {
                dashes.create(entity);
            }
        }
    }

    /** Has rules, a spawn, a deletion, effects and an index of its own in its callbacks. */
    @All({Dash.class, Runner.class, PredictedPose.class})
    static final class DashSystem extends IteratingSystem {
        private final List<Integer> index = new ArrayList<>();
        private ComponentMapper<Runner> runners;
        private ComponentMapper<Dash> dashes;
        private ComponentMapper<PredictedPose> poses;
        private Simulation simulation;

        @Override
        protected void inserted(int entity) {
            index.add(entity);
            runners.get(entity).dashTicks = 12;
            runners.get(entity).dust = simulation.spawn(entity);
            simulation.effect(entity, "start");
        }

        @Override
        protected void process(int entity) {
            assertThat(index).containsOnlyOnce(entity).hasSize(getEntityIds().size());
            poses.get(entity).x += 10;
            if (--runners.get(entity).dashTicks == 0) {
                dashes.remove(entity);
            }
        }

        @Override
        protected void removed(int entity) {
            index.remove((Integer) entity);
            runners.get(entity).finished += 1 + simulation.random(entity).nextInt(1);
            world.delete(runners.get(entity).dust);
            simulation.effect(entity, "end");
        }
    }

    /** The same kind of rule, in a listener of the system's own. */
    static final class ListeningSystem extends BaseSystem {
        private ComponentMapper<Runner> runners;

        @Override
        protected void initialize() {
            world.getAspectSubscriptionManager()
                    .get(Aspect.all(List.of(Dash.class)))
                    .addSubscriptionListener(new EntitySubscription.SubscriptionListener() {
                        @Override
                        public void inserted(IntBag entities) {
                            runners.get(entities.get(0)).rested++;
                        }

                        @Override
                        public void removed(IntBag entities) {}
                    });
        }

        @Override
        protected void processSystem() {}
    }

    @All(VisualPose.class)
    static final class SpriteSystem extends BaseEntitySystem {
        int made;

        @Override
        protected void inserted(int entity) {
            made++;
        }

        @Override
        protected void processSystem() {}
    }

    static final class RestSystem extends IntervalIteratingSystem {
        private ComponentMapper<Runner> runners;

        RestSystem() {
            super(Aspect.all(List.of(Runner.class)), 0.11f);
        }

        @Override
        protected void process(int entity) {
            runners.get(entity).rested += getIntervalDelta();
        }
    }

    static final class CountSystem extends IntervalEntityProcessingSystem {
        CountSystem() {
            super(Aspect.all(List.of(Runner.class)), 0.1f);
        }

        @Override
        protected void process(Entity entity) {
            entity.getComponent(Runner.class).finished++;
        }
    }

    @All(Runner.class)
    static final class FuseSystem extends DelayedIteratingSystem {
        private ComponentMapper<Runner> runners;

        @Override
        protected float getRemainingDelay(int entity) {
            return runners.get(entity).fuseSeconds;
        }

        @Override
        protected void processDelta(int entity, float seconds) {
            runners.get(entity).fuseSeconds -= seconds;
        }

        @Override
        protected void processExpired(int entity) {
            runners.get(entity).fuseSeconds += 0.4f;
            runners.get(entity).dashTicks++;
        }
    }

    static Stream<Link> links() {
        return Stream.of(Link.CLEAN, Walking.roundTrip(500));
    }

    @ParameterizedTest
    @MethodSource("links")
    void aLonePlayersRulesRunOnceAndNeedNoCorrection(Link link) {
        NetGame game = runners()
                .replicate(Dash.class)
                .simulate(StartSystem::new)
                .simulate(DashSystem::new)
                .simulate(ListeningSystem::new)
                .build();
        FakeMatch.of(game).link(link).play(match -> {
            SpriteSystem sprites = new SpriteSystem();
            FakeClient ada = match.join("ada", sprites);
            List<String> heard = new ArrayList<>();
            ada.world().getSystem(PredictedWorld.class).onEffect(String.class, (entity, effect) -> heard.add(effect));
            for (int i = 0; i < DASHES; i++) {
                match.run(Duration.ofSeconds(1));
                ada.input(Controls.class).tap = true;
            }
            match.run(Duration.ofSeconds(2));

            assertThat(ada.corrections()).isEmpty();
            assertThat(ada.predicted().x).isEqualTo(DASHES * 120);
            assertThat(ada.get(ada.entity(), Runner.class))
                    .extracting(runner -> runner.finished, runner -> runner.rested, runner -> runner.dust)
                    .containsExactly(DASHES, (float) DASHES, -1);
            assertThat(heard).hasSize(2 * DASHES);
            assertThat(sprites.made)
                    .as("the runner's sprite, and each cloud of dust's")
                    .isEqualTo(1 + DASHES);
        });
    }

    @ParameterizedTest
    @MethodSource("links")
    void intervalAndDelayedSystemsKeepTheirPaceOnBothSides(Link link) {
        NetGame game = runners()
                .simulate(RestSystem::new)
                .simulate(CountSystem::new)
                .simulate(FuseSystem::new)
                .build();
        FakeMatch.of(game).link(link).play(match -> {
            match.run(Duration.ofMillis(370));
            FakeClient ada = match.join("ada");
            Runner runner =
                    match.server().getMapper(Runner.class).get(ada.player().entity());
            float rested = runner.rested;
            int counted = runner.finished;
            int expired = runner.dashTicks;

            match.runToTick(match.tick() + 600);

            assertThat(ada.corrections()).isEmpty();
            assertThat(runner.rested - rested).isCloseTo(10, within(0.5f));
            assertThat(runner.finished - counted).isEqualTo(100);
            assertThat(runner.dashTicks - expired).isBetween(24, 26);
        });
    }

    private static NetGameBuilder runners() {
        return NetGame.named("dash")
                .input(Controls.class)
                .replicate(Runner.class)
                .onJoin((world, player) -> world.edit(player.spawn()).create(Runner.class));
    }
}
