package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.annotations.All;
import com.artemis.annotations.EntityId;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.game.InputSystem;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.PredictionSystem;
import dev.presage.recording.Recording;
import dev.presage.schema.Replicated;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a player sees of entities on two timelines, and what lag compensation makes of it. */
class DrawnTogetherTest {
    private static final Duration FRAME = Duration.ofSeconds(1).dividedBy(60);

    /** Stands on a turntable. */
    public static final class Rider extends Component {
        @Replicated
        @EntityId
        public int on = -1;
    }

    /** Slides to and fro, and turns. */
    public static final class Turntable extends Component {}

    @All({Turntable.class, PredictedPose.class})
    static final class TurnSystem extends IteratingSystem {
        private ComponentMapper<PredictedPose> poses;
        private Simulation simulation;

        @Override
        protected void process(int entity) {
            poses.get(entity).set(300 * (float) StrictMath.sin(simulation.tick() / 100.0), 0).angle =
                    simulation.tick() / 60f;
        }
    }

    /** Keeps each rider 40 units from its turntable's centre. */
    @All({Rider.class, PredictedPose.class})
    static final class CarrySystem extends IteratingSystem {
        private ComponentMapper<PredictedPose> poses;
        private ComponentMapper<Rider> riders;

        @Override
        protected void process(int entity) {
            if (riders.get(entity).on >= 0) {
                poses.get(entity).set(seatOn(poses.get(riders.get(entity).on)));
            }
        }
    }

    private static Pose seatOn(Pose table) {
        return new Pose()
                .set(table.x + 40 * (float) Math.cos(table.angle), table.y + 40 * (float) Math.sin(table.angle));
    }

    static Stream<Link> links() {
        return Stream.of(Link.CLEAN, Link.BAD);
    }

    @ParameterizedTest
    @MethodSource("links")
    void aRiderIsDrawnOnItsCarrierWhicheverOfThemIsPredicted(Link link) {
        NetGameBuilder rules = Walking.rules()
                .replicate(Rider.class)
                .replicate(Turntable.class)
                .simulate(TurnSystem::new)
                .serverOnly(CarrySystem::new);
        assertThat(meanOffsets(rules.build(), link).get(0)).isGreaterThan(15);
        assertThat(meanOffsets(rules.ridesOn(Rider.class, rider -> rider.on).build(), link))
                .allSatisfy(offset -> assertThat(offset).isLessThan(1));
    }

    /** Ada predicts the turntable but not Bob, who rides it; Bob predicts himself but not the turntable. */
    private static List<Double> meanOffsets(NetGame game, Link link) {
        try (FakeMatch match = FakeMatch.of(game).link(link).start()) {
            List<FakeClient> clients = List.of(match.join("ada"), match.join("bob"));
            int bob = clients.get(1).player().entity();
            int table = match.server()
                    .edit(match.server().create())
                    .add(new PredictedPose())
                    .add(new Turntable())
                    .getEntityId();
            clients.get(0).player().predict(table);
            match.server().edit(bob).create(Rider.class).on = table;
            match.run(Duration.ofSeconds(2));
            double[] sums = new double[2];
            for (int frame = 0; frame < 600; frame++) {
                match.run(FRAME);
                Arrays.setAll(
                        sums,
                        i -> sums[i]
                                + Bumping.drawn(clients.get(i), bob)
                                        .distanceTo(seatOn(Bumping.drawn(clients.get(i), table))));
            }
            return List.of(sums[0] / 600, sums[1] / 600);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aProjectileWaitsAtTheRemoteTargetUntilTheServerEndsItOrFliesItOn(boolean hits) {
        NetGame game = Shooting.rules()
                .replicate(Bumping.Solid.class)
                .stopsAt(Shooting.Shot.class, Bumping.Solid.class, solid -> true, 20)
                .build();
        FakeMatch.of(game).link(Link.TYPICAL).play(match -> {
            Shooting.Watcher watcher = new Shooting.Watcher();
            FakeClient ada = match.join("ada", watcher);
            Bumping.addBall(match.server(), 200, 0);
            match.run(Duration.ofSeconds(1));
            ada.input(Controls.class).tap = true;
            EntitySubscription shots =
                    match.server().getAspectSubscriptionManager().get(Aspect.all(List.of(Shooting.Shot.class)));
            for (int frame = 0; frame < 90; frame++) {
                match.run(FRAME);
                if (hits
                        && !shots.getEntities().isEmpty()
                        && match.server()
                                        .getMapper(PredictedPose.class)
                                        .get(shots.getEntities().get(0))
                                        .x
                                >= 180) {
                    match.server().delete(shots.getEntities().get(0));
                }
            }

            assertThat(watcher.appeared).isEqualTo(1);
            assertThat(watcher.longestStepBack).isZero();
            assertThat(watcher.lastX.values())
                    .singleElement()
                    .satisfies(x -> assertThat(x).isBetween(hits ? 179.9f : 380, hits ? 180.1f : 620));
        });
    }

    /** Notes, for each tap or in every tick, where the server says that player 1 saw player 2. */
    static final class Judge extends BaseSystem {
        final List<Pose> seen = new ArrayList<>();
        private final boolean everyTick;
        private ComponentMapper<Controls> controls;
        private ComponentMapper<PredictedPose> poses;
        private Simulation simulation;

        Judge(boolean everyTick) {
            this.everyTick = everyTick;
        }

        @Override
        protected void processSystem() {
            List<Player> players = simulation.players();
            if (players.size() == 2 && (everyTick || controls.get(players.get(0).entity()).tap)) {
                Pose pose = players.get(0).seenPose(players.get(1).entity());
                if (pose != null) {
                    seen.add(new Pose().set(pose));
                    // So that a recording depends on it.
                    poses.get(players.get(0).entity()).angle = pose.x / 1000;
                }
            }
        }
    }

    /** Taps now and then, and notes where the target was on screen. */
    static final class Shooter extends InputSystem<Controls> {
        final List<Pose> aimed = new ArrayList<>();
        IntSupplier target = () -> -1;
        private int frames;

        Shooter() {
            super(Controls.class);
        }

        @Override
        protected void sample(Controls input) {
            if (target.getAsInt() >= 0 && ++frames % 37 == 0) {
                input.tap = true;
                aimed.add(new Pose().set(world.getMapper(VisualPose.class).get(target.getAsInt())));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("links")
    void aShotAtAPredictedTargetIsJudgedWhereThatWasDrawnAndTheRecordingVerifies(Link link, @TempDir Path folder) {
        NetGame game = Walking.rules()
                .serverOnly(() -> new Judge(false))
                .predictNearby(5000)
                .build();
        FakeMatch.of(game).link(link).record(folder.resolve("match.rec")).play(match -> {
            Shooter shooter = new Shooter();
            FakeClient ada = match.join("ada", shooter).setFrameRate(144);
            FakeClient bob = match.join("bob", new Walking.Bot(2));
            match.run(Duration.ofSeconds(2));
            shooter.target = () -> ada.copyOf(bob.player().entity());
            match.run(Duration.ofSeconds(10));
            ada.world().getSystem(PredictionSystem.class).setPredictingNearby(false);
            match.run(Duration.ofSeconds(3));
            shooter.target = () -> -1;
            match.run(Duration.ofSeconds(1));

            List<Pose> seen = match.server().getSystem(Judge.class).seen;
            assertThat(seen).hasSameSizeAs(shooter.aimed).hasSizeGreaterThan(45);
            assertThat(IntStream.range(0, seen.size())
                            .mapToObj(i -> seen.get(i).distanceTo(shooter.aimed.get(i)))
                            .toList())
                    .satisfies(errors -> assertThat(errors.subList(0, 38)).allMatch(error -> error < 0.5f))
                    .allMatch(error -> error < 10);
        });

        assertThat(Recording.open(folder.resolve("match.rec")).verify(game).isExact())
                .isTrue();
    }

    /** Draws player 2 far from where they are, as a cheat would claim to. */
    @All(VisualPose.class)
    static final class Liar extends IteratingSystem {
        private ComponentMapper<VisualPose> visuals;

        @Override
        protected void process(int entity) {
            visuals.get(entity).y += 500;
        }
    }

    @Test
    void aClientThatReportsInEveryTickIsBelievedOnlyAsFarAsTheTargetCouldHaveGone() {
        FakeMatch.of(Walking.rules()
                        .serverOnly(() -> new Judge(true))
                        .predictNearby(5000)
                        .build())
                .play(match -> {
                    match.join("ada", new Liar());
                    FakeClient bob = match.join("bob");
                    match.run(Duration.ofSeconds(2));
                    List<Pose> seen = match.server().getSystem(Judge.class).seen;
                    assertThat(seen).allMatch(pose -> pose.y == 0);

                    bob.input(Controls.class).moveX = 1;
                    match.run(Duration.ofSeconds(2));
                    assertThat(seen.get(seen.size() - 1).y).isBetween(10f, 80f);
                });
    }
}
