package dev.presage.plainartemis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.systems.IteratingSystem;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.fakematch.Walking.Controls;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.NetGameBuilder;
import dev.presage.game.internal.GameDefinition;
import dev.presage.prediction.PredictionSystem;
import dev.presage.prediction.ReconciliationSystem;
import dev.presage.prediction.Tolerance;
import dev.presage.schema.Replicated;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The kinds of field that a game's own pose may have, and the declarations that are refused. */
class PoseFieldsTest {
    /** Far from the origin, where a float cannot tell one step from the next. */
    public static final class Transform extends Component {
        public double x = 20_000_000;
        public int row;
        public float height;
        public double yaw;
        public float qx;
        public float qy;
        public float qz;
        public float qw = 1;
    }

    /** Has more than coordinates. */
    public static final class Place extends Component {
        @Replicated
        public float x;

        @Replicated
        public float y;

        @Replicated
        public int floor;

        public final Ships.Vector anchor = new Ships.Vector();
        public Ships.Vector missing;
        public final float fixed = 1;
        public transient int cached;
    }

    /** Steps by amounts that a pose would lose. */
    @All({Controls.class, Transform.class})
    static final class Creep extends IteratingSystem {
        private ComponentMapper<Controls> controls;
        private ComponentMapper<Transform> transforms;

        @Override
        protected void process(int entity) {
            Transform transform = transforms.get(entity);
            if (controls.get(entity).moveX != 0) {
                transform.x += 0.125;
                transform.row++;
                transform.height += 2;
                transform.yaw += 0.01;
                transform.qz = 1;
                transform.qw = 0;
            }
        }
    }

    private static final NetGame CREEPING = rules().position(Transform.class, "x", "row", "height")
            .angle(Transform.class, "yaw", -Math.PI, Math.PI)
            .quaternion(Transform.class, "qx", "qy", "qz", "qw")
            .simulate(Creep::new)
            .onJoin((world, player) -> player.spawn())
            .build();

    private static NetGameBuilder rules() {
        return NetGame.named("fields").input(Controls.class);
    }

    @Test
    void doublesAndIntsArePredictedToTheBitAndOnlookersSeeThemRounded() {
        FakeMatch.of(CREEPING).link(Walking.roundTrip(150)).play(match -> {
            FakeClient ann = match.join("ann");
            FakeClient bob = match.join("bob");
            ann.input(Controls.class).moveX = 1;
            match.run(Duration.ofSeconds(2));
            ann.input(Controls.class).moveX = 0;
            match.run(Duration.ofSeconds(2));

            Transform truth =
                    match.server().getMapper(Transform.class).get(ann.player().entity());
            Transform seen = bob.get(bob.copyOf(ann.player().entity()), Transform.class);
            assertThat(truth.row).isGreaterThan(100);
            assertThat(truth.x).isEqualTo(20_000_000 + truth.row * 0.125);
            assertThat(ann.corrections()).isEmpty();
            assertThat(ann.get(ann.entity(), Transform.class))
                    .usingRecursiveComparison()
                    .isEqualTo(truth);
            assertThat(seen.x).isCloseTo(truth.x, within(2.0));
            assertThat(seen.row).isEqualTo(truth.row);
            assertThat(seen.height).isEqualTo(truth.height);
            assertThat(seen.yaw).isCloseTo(truth.yaw, within(0.002));
            assertThat(seen.qz).isEqualTo(1);
        });
    }

    @Test
    void aToleranceForThePositionCoversItsExactCopy() {
        ReconciliationSystem reconciliation =
                new ReconciliationSystem().setTolerance(Tolerance.exact().withPosition(1));
        FakeWorld world = FakeWorld.with(CREEPING, MatchSettings.defaults(), reconciliation, new PredictionSystem());

        world.ticks(10).receive(FakeState.acknowledging(4).with(Transform.class, transform -> transform.x += 0.5));
        assertThat(reconciliation.replayedTicks()).isZero();

        world.receive(FakeState.acknowledging(5).with(Transform.class, transform -> transform.x += 4));
        assertThat(reconciliation.replayedTicks()).isEqualTo(5);
    }

    @Test
    void otherFieldsTravelWhenMarkedAndMarkedCoordinatesDoNoHarm() {
        @All({Controls.class, Place.class})
        final class Climb extends IteratingSystem {
            private ComponentMapper<Controls> controls;
            private ComponentMapper<Place> places;

            @Override
            protected void process(int entity) {
                places.get(entity).x += 3 * controls.get(entity).moveX;
                places.get(entity).floor = 4;
            }
        }
        NetGame game = rules().position(Place.class, "x", "y")
                .replicate(Place.class)
                .simulate(Climb::new)
                .onJoin((world, player) -> player.spawn())
                .build();

        FakeMatch.of(game).play(match -> {
            FakeClient ann = match.join("ann", new Walking.Bot(1)).setFrameRate(144);
            FakeClient bob = match.join("bob");
            match.run(Duration.ofSeconds(2));

            assertThat(ann.corrections()).isEmpty();
            assertThat(bob.get(bob.copyOf(ann.player().entity()), Place.class).floor)
                    .isEqualTo(4);
        });
    }

    @Test
    void fieldsThatWouldBeLostAreNamed() {
        GameDefinition game =
                GameDefinition.of(rules().position(Place.class, "anchor.x", "y").build());

        assertThat(game.warnings())
                .singleElement()
                .asString()
                .contains("not sent: Place.anchor.y, Place.missing, Place.fixed.");
        assertThat(GameDefinition.of(Ships.rules().build()).warnings()).isEmpty();
    }

    @Test
    void aStandInSaysWhichFieldsOfALibrarysComponentStayBehind() {
        final class PlaceFields {
            transient Object anchor;
            transient Object missing;
            transient float fixed;
        }
        NetGame game = rules().position(Place.class, "anchor.x", "y")
                .annotate(Place.class, PlaceFields.class)
                .build();

        assertThat(GameDefinition.of(game).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            anchor.z  | Place.anchor.z does not exist: Vector has no field
            anchor    | Place.anchor is a Vector. Name a float
            missing.x | the object that holds it is null
            fixed     | Place.fixed is final
            y         | Place.y and Place.y clash
            """)
    void aFieldThatCannotBeACoordinateIsRefused(String path, String message) {
        assertThatThrownBy(() -> rules().position(Place.class, path, "y").build())
                .hasMessageContaining(message);
    }

    @Test
    void anAngleNeedsAWholeTurnAndAPosition() {
        assertThatThrownBy(() -> rules().angle(Transform.class, "yaw", -90, 90)).hasMessageContaining("not one turn");
        assertThatThrownBy(() -> rules().angle(Transform.class, "yaw", 0, 360).build())
                .hasMessageContaining("position(...)");
    }

    @Test
    void simulationIsToldToSpawnWhatItCreatesWithAPosition() {
        final class Litter extends BaseSystem {
            @Override
            protected void processSystem() {
                world.createEntity().edit().create(Ships.Pos.class);
            }
        }
        FakeWorld world = FakeWorld.of(Ships.rules().simulate(Litter::new).build());

        assertThatThrownBy(() -> world.ticks(1)).hasStackTraceContaining("Use Simulation.spawn");
    }
}
