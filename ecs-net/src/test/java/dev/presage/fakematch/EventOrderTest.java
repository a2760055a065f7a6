package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.annotations.EntityId;
import dev.presage.game.EventTiming;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.recording.Playback;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Timed events against the state that they were sent with. Run more seeds with {@code -Devents.seeds=1000}. */
class EventOrderTest {
    /** Of whatever an event names. */
    public static final class Health extends Component {
        @Replicated
        public int points;
    }

    record Hurt(@EntityId int victim, int points) {}

    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final List<Link> LINKS = List.of(
            Link.NONE,
            Link.TYPICAL,
            Link.BAD,
            Link.BAD.withLoss(0.3),
            Link.TYPICAL.withBursts(0.01, Duration.ofMillis(400)));

    private final Queue<Runnable> steps = new ArrayDeque<>();
    private final NetGameBuilder rules = Walking.rules()
            .replicate(Health.class)
            .serverEvent(Hurt.class, EventTiming.AT_TICK)
            .serverOnly(Step::new)
            .serverOnly(() -> new Step() {});

    /** Takes one step of the test in a tick. */
    private class Step extends BaseSystem {
        @Override
        protected void processSystem() {
            if (!steps.isEmpty()) {
                steps.remove().run();
            }
        }
    }

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("events.seeds", 5));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eventsKeepTheirPlaceUnderSpawnsDeletionsViewChangesAndLoss(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        EventOrder order = new EventOrder();
        NetGame game = order.addTo(Walking.rules()).visibility(order::canSee).build();
        MatchSettings settings =
                MatchSettings.defaults().withSnapshotRate(List.of(7, 20, 60).get(random.nextInt(3)));
        FakeMatch.of(game)
                .seed(seed)
                .settings(settings)
                .link(LINKS.get((int) (seed % LINKS.size())))
                .play(match -> {
                    FakeClient client = match.connect("ada", game, plugin -> {}, new Walking.Bot(seed));
                    order.watch(client.world());
                    order.start(seed);
                    for (int round = 0; round < 150; round++) {
                        order.change(match.server());
                        order.poke(client);
                        if (round == 50) {
                            client.changeAddress();
                        } else if (round == 100) {
                            client.outage(Duration.ofMillis(random.nextInt(4000)));
                        }
                        match.run(Duration.ofMillis(random.nextInt(300)));
                    }
                    order.stop(match.server());
                    match.run(SECOND.multipliedBy(8));

                    order.assertHeld();
                    assertThat(order.foundDeleted())
                            .as("events that found a victim deleted in their tick")
                            .isPositive();
                    assertThat(Shooting.entityCount(client.world()))
                            .as("entities left")
                            .isEqualTo(1);
                });
    }

    @Test
    void anEventWaitsForItsEntityWhenTheBudgetDefersMost() {
        NetGame game = rules.serverOnly(() -> new BaseSystem() {
                    @Override
                    protected void processSystem() {
                        var entities = world.getAspectSubscriptionManager()
                                .get(Aspect.all(List.of(Health.class)))
                                .getEntities();
                        for (int i = 0; i < entities.size(); i++) {
                            world.getMapper(PredictedPose.class).get(entities.get(i)).y += world.getSystem(
                                            Simulation.class)
                                    .random(entities.get(i))
                                    .nextFloat(-5, 5);
                        }
                    }
                })
                .build();
        FakeMatch.of(game)
                .link(Link.TYPICAL)
                .server(server -> server.bytesPerSecond(4000))
                .play(match -> {
                    FakeClient client = match.join("ada");
                    World server = match.server();
                    int[] crowd = new int[400];
                    Arrays.setAll(crowd, i -> create(server, 10 * i));
                    int unnamed = crowd[398];
                    List<Integer> named = healthsHeard(client);
                    List<Integer> beside = new ArrayList<>();
                    client.net()
                            .onEvent(
                                    Hurt.class,
                                    hurt -> beside.add(client.get(client.copyOf(unnamed), Health.class).points));
                    match.run(SECOND.multipliedBy(10));

                    for (int points = 1; points <= 10; points++) {
                        server.getMapper(Health.class).get(unnamed).points = points;
                        hurt(server, crowd[399], points);
                        match.runUntil(
                                () -> named.size()
                                        == server.getMapper(Health.class).get(unnamed).points,
                                SECOND);
                    }

                    assertThat(named).isEqualTo(beside).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
                });
    }

    @Test
    void anEventAboutWhatIsOutOfViewOrNotReplicatedIsNotHeldUp() {
        FakeMatch.of(rules.build()).server(server -> server.viewRadius(100)).play(match -> {
            FakeClient client = match.join("ada");
            List<Integer> heard = healthsHeard(client);

            hurt(match.server(), create(match.server(), 5000), 1);
            match.server()
                    .getSystem(Simulation.class)
                    .broadcast(new Hurt(match.server().create(), 2));
            match.server().getSystem(Simulation.class).broadcast(new Hurt(1_000_000, 3));
            match.run(Duration.ofMillis(200));

            assertThat(heard).containsExactly(-1, -1, -1);
        });
    }

    @Test
    void aKillFindsThePlayersOwnCharacterThatAnEarlierSystemDeleted() {
        FakeMatch.of(rules.build()).link(Link.BAD).play(match -> {
            FakeClient client = match.join("ada");
            World server = match.server();
            int victim = client.player().entity();
            server.edit(victim).create(Health.class).points = 7;
            List<Integer> heard = healthsHeard(client);
            match.run(SECOND);

            steps.add(() -> server.delete(victim));
            steps.add(() -> server.getSystem(Simulation.class).broadcast(new Hurt(victim, 0)));
            match.run(SECOND.multipliedBy(3));

            assertThat(heard).containsExactly(7);
            assertThat(Shooting.entityCount(client.world())).isZero();
        });
    }

    @Test
    void anEntityMadeAndDeletedAtOnceIsNotMistakenForTheNextWithItsId() {
        FakeMatch.of(rules.build()).play(match -> {
            FakeClient client = match.join("ada");
            World server = match.server();
            List<Integer> heard = healthsHeard(client);

            steps.add(() -> {
                int brief = create(server, 0);
                hurt(server, brief, 1);
                server.delete(brief);
            });
            steps.add(() -> {});
            steps.add(() -> hurt(server, create(server, 0), 2));
            match.run(SECOND);

            assertThat(heard).containsExactly(-1, 2);
        });
    }

    @Test
    void aRecordingNamesWhatWasJustMadeAndWhatWasJustDeleted(@TempDir Path folder) {
        Path file = folder.resolve("match.presage");
        NetGame game = rules.build();
        FakeMatch.of(game).record(file).play(match -> {
            match.join("ada");
            match.join("bob");
            World server = match.server();
            int[] victim = new int[1];
            steps.add(() -> {
                victim[0] = create(server, 0);
                hurt(server, victim[0], 5);
            });
            match.run(SECOND);
            steps.add(() -> {
                server.delete(victim[0]);
                hurt(server, victim[0], 0);
            });
            match.run(SECOND);
        });
        World viewer = new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(game, Recording.open(file)))
                .build());
        List<Integer> heard = healthsHeard(viewer);

        viewer.setDelta(1 / 60f);
        while (!viewer.getSystem(Playback.class).isAtEnd()) {
            viewer.process();
        }

        assertThat(heard).containsExactly(5, 5);
        assertThat(Shooting.entityCount(viewer)).isEqualTo(2);
        viewer.dispose();
    }

    private static List<Integer> healthsHeard(FakeClient client) {
        return healthsHeard(client.world());
    }

    /** The health that each event finds on its victim, or -1 if it finds no victim. */
    private static List<Integer> healthsHeard(World world) {
        List<Integer> heard = new ArrayList<>();
        world.getSystem(Simulation.class)
                .onEvent(
                        Hurt.class,
                        hurt -> heard.add(
                                hurt.victim() < 0
                                        ? -1
                                        : world.getMapper(Health.class).get(hurt.victim()).points));
        return heard;
    }

    private static int create(World server, float x) {
        int entity = server.create();
        server.edit(entity).add(new Health()).create(PredictedPose.class).x = x;
        return entity;
    }

    private static void hurt(World server, int victim, int points) {
        server.getMapper(Health.class).get(victim).points = points;
        server.getSystem(Simulation.class).broadcast(new Hurt(victim, points));
    }
}
