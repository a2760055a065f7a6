package dev.presage.plainartemis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.artemis.ArchetypeBuilder;
import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.diagnostics.PredictionCheck;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.NetGame;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.plainartemis.Ships.Heading;
import dev.presage.plainartemis.Ships.Pos;
import dev.presage.plainartemis.Ships.Renderer;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.recording.Playback;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A game's own position component stands in for the pose, in simulation and on screen. */
class OwnPositionTest {
    private static final NetGame GAME = Ships.rules().build();

    @Test
    void aLonePlayerHasNoCorrections() {
        FakeMatch.of(GAME).link(Walking.roundTrip(200)).play(match -> {
            Walking.Bot bot = new Walking.Bot(3);
            FakeClient ann = match.join("ann", bot).setFrameRate(144);
            match.run(Duration.ofSeconds(15));
            bot.playing = false;
            match.run(Duration.ofSeconds(2));

            Pos truth = match.server().getMapper(Pos.class).get(ann.player().entity());
            assertThat(bot.taps).isGreaterThan(30);
            assertThat(ann.corrections()).isEmpty();
            assertThat(truth.xy.x).isNotEqualTo(10).isEqualTo(ann.get(ann.entity(), Pos.class).xy.x);
        });
    }

    @Test
    void thePredictionCheckPasses() {
        PredictionCheck.Result result = PredictionCheck.of(GAME)
                .bots(Walking.Bot::new)
                .frameSystem(Renderer::new)
                .seeds(1)
                .length(Duration.ofSeconds(4))
                .run();

        assertThat(result.replayComparisons()).isPositive();
    }

    @Test
    void aCorrectionReachesSimulationAtOnceAndTheRendererSmoothly() {
        Renderer renderer = new Renderer();
        FakeWorld world = FakeWorld.of(
                GAME.configured(setup -> setup.builder().with(setup.isServer() ? new Renderer() : renderer)));
        world.input(Controls.class).moveX = 1;
        world.ticks(10);

        world.receive(FakeState.acknowledging(4).with(Pos.class, pos -> pos.xy.x = 50));

        assertThat(world.predicted().x).isCloseTo(80, within(0.01f));
        assertThat(renderer.drawn.get(world.player()).x).isCloseTo(60, within(0.01f));
        world.ticks(20);
        assertThat(renderer.drawn.get(world.player()).x).isCloseTo(180, within(0.01f));
    }

    @Test
    void theRendererSeesEveryEntityWhereItIsDrawn() {
        FakeMatch.of(GAME).link(Link.BAD).play(match -> {
            Renderer renderer = new Renderer();
            FakeClient ann = match.join("ann", new Walking.Bot(1), renderer).setFrameRate(144);
            FakeClient bob = match.join("bob", new Walking.Bot(2));
            match.run(Duration.ofSeconds(1));
            Set<Float> headings = new HashSet<>();

            for (int sample = 0; sample < 300; sample++) {
                match.run(Duration.ofMillis(23));

                assertThat(renderer.drawn.size()).isGreaterThan(3);
                renderer.drawn.forEach((entity, place) -> assertThat(place.distanceTo(
                                ann.has(entity, Ships.Wall.class)
                                        ? new Pose().set(500, 0)
                                        : ann.get(entity, VisualPose.class)))
                        .isZero());
                headings.add(ann.get(ann.copyOf(bob.player().entity()), Heading.class)
                        .degrees());
            }
            assertThat(headings)
                    .hasSizeGreaterThan(100)
                    .allMatch(degrees -> degrees >= 0 && degrees < 360)
                    .anyMatch(degrees -> degrees > 180);
        });
    }

    @Test
    void aSpawnStartsWhereItsParentIsInThatTick() {
        FakeWorld world = FakeWorld.of(GAME);
        world.input(Controls.class).moveX = 1;
        world.ticks(3).input(Controls.class).tap = true;
        world.ticks(1);

        IntBag shots = world.world()
                .getAspectSubscriptionManager()
                .get(Aspect.all(List.of(Ships.Shot.class)))
                .getEntities();
        assertThat(shots.size()).isOne();
        assertThat(world.get(shots.get(0), PredictedPose.class).x).isEqualTo(world.predicted().x + 8);
    }

    @Test
    void insertedSeesThePlaceOfANewEntity() {
        FakeMatch.of(GAME).play(match -> {
            FakeClient bob = match.join("bob");
            Renderer renderer = new Renderer();
            FakeClient ann = match.join("ann", renderer);
            match.run(Duration.ofSeconds(1));

            assertThat(renderer.firstSeen.get(ann.entity()).x).isEqualTo(20);
            assertThat(renderer.firstSeen.get(ann.copyOf(bob.player().entity())).x)
                    .isEqualTo(10);
        });
    }

    @Test
    void aLevelEntityStaysOnItsSideAndSimulationReadsIt() {
        FakeMatch.of(GAME).play(match -> {
            Renderer renderer = new Renderer();
            FakeClient ann = match.join("ann", renderer);
            ann.input(Controls.class).moveX = 1;
            match.run(Duration.ofSeconds(3));

            assertThat(renderer.drawn).hasSize(2);
            assertThat(ann.serverPose().x).isEqualTo(500);
            assertThat(ann.corrections()).isEmpty();

            Simulation server = match.server().getSystem(Simulation.class);
            server.levels().change(server.settings().withSeed(2));
            match.run(Duration.ofSeconds(2));

            assertThat(ann.world().getSystem(Simulation.class).settings().seed())
                    .isEqualTo(2);
            assertThat(renderer.drawn.keySet())
                    .filteredOn(entity -> entity != ann.entity())
                    .singleElement()
                    .matches(entity -> ann.has(entity, Ships.Wall.class));
        });
    }

    @Test
    void nobodySeesAFrameInsideALongJump() {
        FakeMatch.of(GAME).play(match -> {
            FakeClient ann = match.join("ann").setFrameRate(240);
            FakeClient bob = match.join("bob").setFrameRate(240);
            match.run(Duration.ofSeconds(1));
            ann.input(Controls.class).moveY = 1;
            List<Float> wrapped = new ArrayList<>();

            for (FakeClient watcher : List.of(ann, bob)) {
                Pos seen = watcher.get(watcher.copyOf(ann.player().entity()), Pos.class);
                match.runUntil(() -> seen.xy.y > 350, Duration.ofSeconds(5));
                match.runUntil(() -> seen.xy.y < 350, Duration.ofSeconds(5));
                wrapped.add(seen.xy.y);
                match.run(Duration.ofSeconds(1));
            }

            assertThat(wrapped).allMatch(y -> y < -380);
        });
    }

    @Test
    void aTeleportOfThePoseMovesTheComponentBeforeTheNextSystem() {
        @All({Controls.class, Pos.class})
        final class Respawn extends IteratingSystem {
            private ComponentMapper<PredictedPose> poses;
            private ComponentMapper<Pos> positions;

            @Override
            protected void process(int entity) {
                positions.get(entity).xy.x += 1;
                poses.get(entity).teleport(-7, 0);
            }
        }
        FakeWorld world = FakeWorld.of(NetGame.named("respawn")
                .input(Controls.class)
                .position(Pos.class, "xy.x", "xy.y")
                .angle(Heading.class, "degrees", 0, 360)
                .simulate(Respawn::new)
                .simulate(Ships.FlySystem::new)
                .onJoin((server, player) -> server.edit(player.spawn()).create(Heading.class))
                .build());
        world.input(Controls.class).moveX = 1;

        assertThat(world.ticks(3).predicted().x).isCloseTo(-2, within(0.001f));
    }

    @Test
    void anEntityFromAnArchetypeIsSentWhileItHasAPositionInView() {
        FakeMatch.of(GAME).server(server -> server.viewRadius(200)).play(match -> {
            FakeClient ann = match.join("ann");
            ComponentMapper<Pos> positions = match.server().getMapper(Pos.class);
            int rock =
                    match.server().create(new ArchetypeBuilder().add(Pos.class).build(match.server()));
            positions.get(rock).xy.y = 1000;
            match.run(Duration.ofSeconds(1));
            assertThat(ann.copyOf(rock)).isEqualTo(-1);

            positions.get(rock).xy.y = 100;
            match.run(Duration.ofSeconds(1));
            assertThat(ann.get(ann.copyOf(rock), Pos.class).xy.y).isEqualTo(100);

            positions.remove(rock);
            match.run(Duration.ofSeconds(1));
            assertThat(ann.has(ann.copyOf(rock), Pos.class)).isFalse();
            assertThat(ann.has(ann.copyOf(rock), VisualPose.class)).isFalse();
        });
    }

    @Test
    void lagCompensationGivesTheComponentAsItWasDrawn() {
        final class Referee extends BaseSystem {
            final List<Float> seen = new ArrayList<>();
            private Simulation simulation;
            private ComponentMapper<Controls> controls;

            @Override
            protected void processSystem() {
                List<Player> players = simulation.players();
                if (players.size() == 2 && controls.get(players.get(0).entity()).tap) {
                    int target = players.get(1).entity();
                    seen.add(players.get(0).seen(target, Pos.class).xy.x);
                    seen.add(players.get(0).seenPose(target).x);
                    seen.add(players.get(0).seen(target, Heading.class).degrees());
                }
            }
        }
        FakeMatch.of(Ships.rules().serverOnly(Referee::new).build())
                .link(Walking.roundTrip(200))
                .play(match -> {
                    FakeClient ann = match.join("ann");
                    FakeClient bob = match.join("bob");
                    bob.input(Controls.class).moveX = -1;
                    match.run(Duration.ofSeconds(2));
                    int target = ann.copyOf(bob.player().entity());
                    float x = ann.get(target, Pos.class).xy.x;
                    float degrees = ann.get(target, Heading.class).degrees();
                    assertThat(x - bob.serverPose().x).isGreaterThan(30);

                    ann.input(Controls.class).tap = true;
                    match.run(Duration.ofSeconds(1));

                    assertThat(match.server().getSystem(Referee.class).seen)
                            .usingElementComparator((one, other) -> Math.abs(one - other) < 0.5f ? 0 : 1)
                            .containsExactly(x, x, degrees);
                });
    }

    @Test
    void aRecordingVerifiesAndIsDrawnThroughTheComponent(@TempDir Path folder) {
        FakeMatch.of(GAME).record(folder.resolve("ships.rec")).play(match -> {
            match.join("ann").input(Controls.class).moveX = -1;
            match.run(Duration.ofSeconds(3));
        });
        Recording recording = Recording.open(folder.resolve("ships.rec"));
        Renderer renderer = new Renderer();
        World world = new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(GAME, recording))
                .with(renderer)
                .build());
        Playback playback = world.getSystem(Playback.class);

        playback.seek(120);
        playback.follow(1);
        world.process();
        int ship = world.getSystem(Simulation.class).localEntity();
        float start = renderer.drawn.get(ship).x;
        world.setDelta(0.005f);
        world.process();

        assertThat(recording.verify(GAME).isExact()).isTrue();
        assertThat(start).isLessThan(-100).isEqualTo(renderer.firstSeen.get(ship).x);
        assertThat(renderer.drawn.get(ship).x).isCloseTo(start - 1.5f, within(0.01f));
        world.dispose();
    }
}
