package dev.presage.plainartemis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.ArtemisPlugin;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.InvocationStrategy;
import com.artemis.SuperMapper;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.annotations.All;
import com.artemis.annotations.EntityId;
import com.artemis.annotations.Wire;
import com.artemis.link.EntityLinkManager;
import com.artemis.link.LinkAdapter;
import com.artemis.systems.IteratingSystem;
import dev.presage.diagnostics.PredictionCheck;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.game.internal.GameDefinition;
import dev.presage.pose.PredictedPose;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import dev.presage.schema.Replicated;
import dev.presage.server.ServerPlugin;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Objects, plugins, links and what an invocation strategy did, in every world of a game. */
class WorldSetupTest {
    record Wind(float perTick) {}

    /** Names an entity, and is not replicated. */
    public static final class Quarry extends Component {
        @EntityId
        public int target = -1;
    }

    /** Names an entity on both sides. */
    public static final class Leash extends Component {
        @Replicated
        @EntityId
        public int pet = -1;
    }

    @All(PredictedPose.class)
    static final class WindSystem extends IteratingSystem {
        @Wire
        private Wind wind;

        @Wire(name = "gust")
        private Wind gust;

        private Weather weather;
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            poses.get(entity).y += wind.perTick() + gust.perTick() + weather.drift;
        }
    }

    static final class Weather extends BaseSystem {
        final float drift = 0.5f;

        @Override
        protected void processSystem() {}
    }

    static final class WeatherPlugin implements ArtemisPlugin {
        @Override
        public void setup(WorldConfigurationBuilder builder) {
            builder.with(new Weather());
        }
    }

    private static final NetGame GAME = Walking.rules()
            .simulate(WindSystem::new)
            .configure(setup -> setup.register(Wind.class, new Wind(1))
                    .register("gust", new Wind(0.25f))
                    .builder()
                    .with(new WeatherPlugin()))
            .build();

    @Test
    void everyWorldHasItsOwnObjectsAndPlugins(@TempDir Path folder) {
        FakeMatch.of(GAME).record(folder.resolve("wind.rec")).play(match -> {
            FakeClient ann = match.join("ann");
            match.run(Duration.ofSeconds(2));

            assertThat(ann.predicted().y).isGreaterThan(200);
            assertThat(ann.corrections()).isEmpty();
            assertThat(ann.world().getRegistered(Wind.class))
                    .isEqualTo(new Wind(1))
                    .isNotSameAs(match.server().getRegistered(Wind.class));
        });
        Recording recording = Recording.open(folder.resolve("wind.rec"));
        World playback = new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(GAME, recording))
                .build());

        assertThat(recording.verify(GAME).isExact()).isTrue();
        assertThat(playback.getSystem(Weather.class)).isNotNull();
        assertThat(PredictionCheck.of(GAME)
                        .bots(Walking.Bot::new)
                        .seeds(1)
                        .length(Duration.ofSeconds(2))
                        .run()
                        .serverComparisons())
                .isPositive();
        playback.dispose();
    }

    @Test
    void aTestGivesAFakeItsOwnObject() {
        NetGame calm = GAME.configured(setup -> setup.register(Wind.class, new Wind(0)));

        assertThat(FakeWorld.of(calm).ticks(4).predicted().y).isEqualTo(3);
        assertThat(FakeWorld.of(GAME).ticks(4).predicted().y).isEqualTo(7);
    }

    @Test
    void fluidEntitiesBelongToTheWorldThatIsRunning() {
        final class Drift extends BaseSystem {
            @Override
            protected void processSystem() {
                assertThat(SuperMapper.Fluid.world()).isSameAs(world);
            }
        }
        List<Boolean> hooks = new ArrayList<>();
        NetGame game = Walking.rules()
                .configure(setup -> setup.builder().with(new SuperMapper()))
                .simulate(Drift::new)
                .onJoin((world, player) -> hooks.add(SuperMapper.Fluid.world() == world))
                .build();

        FakeMatch.of(game).play(match -> {
            match.join("ann");
            match.join("bob");
        });

        assertThat(hooks).containsExactly(true, true);
        assertThat(GameDefinition.of(game).warnings()).isEmpty();
    }

    @Test
    void fluidEntitiesThatAnotherWorldTakesOverDrawAWarning() {
        final class Interrupted extends BaseSystem {
            @Override
            protected void processSystem() {
                new SuperMapper().process();
            }
        }
        NetGame game = Walking.rules()
                .simulate(SuperMapper::new)
                .simulate(Interrupted::new)
                .build();

        FakeWorld.of(game).ticks(1);

        assertThat(GameDefinition.of(game).warnings())
                .singleElement()
                .asString()
                .contains("one world at a time");
    }

    @Test
    void anInvokerSurroundsFrameAndTickSystemsAndReplays() {
        Map<Class<?>, LongSummaryStatistics> nanos = new HashMap<>();
        NetGame profiled = GAME.configured(setup -> setup.invokeSystemsWith(system -> {
            long start = System.nanoTime();
            system.process();
            nanos.computeIfAbsent(system.getClass(), type -> new LongSummaryStatistics())
                    .accept(System.nanoTime() - start);
        }));
        FakeWorld world = FakeWorld.of(profiled);
        nanos.clear();

        world.ticks(5).receive(FakeState.acknowledging(2));

        assertThat(nanos.get(WindSystem.class).getCount()).isEqualTo(5 + 3);
        assertThat(nanos.get(Weather.class).getCount()).isEqualTo(6);
    }

    @Test
    void aStrategyIsRefusedWithTheWayToKeepItsWorkWhereverItIsSet() {
        ArtemisPlugin profiler = builder -> builder.register(new InvocationStrategy());
        WorldConfigurationBuilder first = new WorldConfigurationBuilder().register(new InvocationStrategy());

        assertThatThrownBy(() -> first.with(ServerPlugin.listen(GAME, 0)).build())
                .hasMessageContaining("invokeSystemsWith");
        assertThatThrownBy(() ->
                        FakeWorld.of(GAME.configured(setup -> setup.builder().with(profiler))))
                .hasMessageContainingAll("com.artemis.InvocationStrategy", "invokeSystemsWith");
    }

    @Test
    void theServersLinkManagerRunsInTicksSoThatARecordingVerifies(@TempDir Path folder) {
        @All({Controls.class, Quarry.class})
        final class Hunt extends IteratingSystem {
            private ComponentMapper<Controls> controls;
            private ComponentMapper<Quarry> quarries;
            private ComponentMapper<PredictedPose> poses;

            @Override
            protected void process(int entity) {
                int target = quarries.get(entity).target;
                poses.get(entity).y = target < 0 ? 9 : 0;
                if (controls.get(entity).tap) {
                    world.delete(target);
                }
            }
        }
        NetGame game = Walking.rules()
                .configure(setup -> setup.builder().with(new EntityLinkManager()))
                .serverOnly(Hunt::new)
                .onJoin((world, player) -> world.edit(player.entity()).create(Quarry.class).target = world.create())
                .build();

        FakeMatch.of(game).record(folder.resolve("hunt.rec")).play(match -> {
            FakeClient ann = match.join("ann");
            ann.input(Controls.class).tap = true;
            match.run(Duration.ofSeconds(1));
            assertThat(ann.serverPose().y).isEqualTo(9);
        });

        assertThat(Recording.open(folder.resolve("hunt.rec")).verify(game).isExact())
                .isTrue();
    }

    @Test
    void aLinkListenerThatIsARuleHearsWhatTheServersDoes() {
        @All({Controls.class, Leash.class})
        final class Pets extends IteratingSystem {
            private ComponentMapper<Controls> controls;
            private ComponentMapper<Leash> leashes;
            private ComponentMapper<PredictedPose> poses;
            private Simulation simulation;
            private EntityLinkManager links;

            @Override
            protected void initialize() {
                links.register(Leash.class, new LinkAdapter() {
                    @Override
                    public void onLinkEstablished(int owner, int pet) {
                        poses.get(owner).y += 1;
                    }

                    @Override
                    public void onTargetDead(int owner, int pet) {
                        poses.get(owner).y += 100;
                    }
                });
            }

            @Override
            protected void process(int entity) {
                Leash leash = leashes.get(entity);
                if (controls.get(entity).tap && leash.pet < 0) {
                    leash.pet = simulation.spawn(entity);
                } else if (controls.get(entity).tap) {
                    world.delete(leash.pet);
                }
            }
        }
        NetGame game = NetGame.named("pets")
                .input(Controls.class)
                .replicate(Leash.class)
                .simulate(EntityLinkManager::new)
                .simulate(Pets::new)
                .onJoin((world, player) -> world.edit(player.spawn()).create(Leash.class))
                .build();

        FakeMatch.of(game).link(Walking.roundTrip(200)).play(match -> {
            FakeClient ann = match.join("ann", new Walking.Bot(1));
            match.join("bob", new Walking.Bot(2));
            match.run(Duration.ofSeconds(8));

            assertThat(ann.serverPose().y).isGreaterThan(1000);
            assertThat(ann.corrections()).isEmpty();
        });
    }
}
