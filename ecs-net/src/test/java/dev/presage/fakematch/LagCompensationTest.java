package dev.presage.fakematch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.artemis.BaseSystem;
import com.artemis.Component;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.schema.Blend;
import dev.presage.schema.Replicated;
import dev.presage.timeline.ClientTimeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LagCompensationTest {
    /** Changes at every tick, and blends. */
    public static final class Charge extends Component {
        @Replicated(blend = Blend.LINEAR)
        public float level;
    }

    /** Runs a target round a circle, and looks at it through the eyes of whoever taps. */
    public static final class Referee extends BaseSystem {
        final List<Pose> rewound = new ArrayList<>();
        final List<Float> levels = new ArrayList<>();
        final List<Double> rewindTicks = new ArrayList<>();
        int target = -1;
        private Simulation simulation;

        @Override
        protected void processSystem() {
            target = target < 0 ? world.create() : target;
            double angle = simulation.tick() * world.delta * 1.5;
            world.getMapper(PredictedPose.class)
                    .create(target)
                    .set(200 * (float) Math.cos(angle), 200 * (float) Math.sin(angle));
            world.getMapper(Charge.class).create(target).level = simulation.tick();
            for (Player player : simulation.players()) {
                if (world.getMapper(Walking.Controls.class).get(player.entity()).tap) {
                    rewound.add(new Pose().set(player.seenPose(target)));
                    levels.add(player.seen(target, Charge.class).level);
                    rewindTicks.add((double) simulation.tick() - player.seen(target, Charge.class).level);
                }
            }
        }
    }

    private static final NetGame GAME =
            Walking.rules().replicate(Charge.class).serverOnly(Referee::new).build();

    @ParameterizedTest
    @CsvSource({"0, 60, 144", "40, 60, 30", "100, 60, 60", "100, 20, 144", "250, 128, 60", "400, 60, 144"})
    void theServerRewindsToWhatWasOnScreen(int roundTripMillis, int tickRate, int frameRate) {
        FakeMatch.of(GAME)
                .link(Walking.roundTrip(roundTripMillis))
                .settings(MatchSettings.defaults().withTickRate(tickRate))
                .play(match -> {
                    FakeClient client = match.join("client").setFrameRate(frameRate);
                    Referee referee = match.run(Duration.ofSeconds(2)).server().getSystem(Referee.class);
                    int target = client.copyOf(referee.target);

                    for (int shot = 0; shot < 30; shot++) {
                        Pose drawn = new Pose().set(client.get(target, VisualPose.class));
                        float level = client.get(target, Charge.class).level;
                        client.input(Walking.Controls.class).tap = true;
                        match.run(Duration.ofMillis(503));

                        assertThat(referee.rewound.get(shot).distanceTo(drawn)).isLessThan(0.5f);
                        assertThat(referee.levels.get(shot)).isCloseTo(level, within(0.5f));
                    }
                });
    }

    /** Claims to be drawing a time of its own choosing. */
    public static final class Liar extends BaseSystem {
        private final int ticksBack;
        private ClientTimeline timeline;

        Liar(int ticksBack) {
            this.ticksBack = ticksBack;
        }

        @Override
        protected void processSystem() {
            timeline.setRenderTick(timeline.newestSnapshotTick() - ticksBack);
        }
    }

    @ParameterizedTest
    @CsvSource({"25, 12, 21", "100000, 12, 21", "-500, 0, 3"})
    void anImplausibleRenderTimeIsClampedToWhatTheLinkAllows(int ticksBack, double least, double most) {
        FakeMatch.of(GAME)
                .clients(plugin -> plugin.interpolation(new Liar(ticksBack)))
                .play(match -> {
                    FakeClient client = match.join("liar");
                    match.run(Duration.ofSeconds(3));

                    client.input(Walking.Controls.class).tap = true;
                    match.run(Duration.ofSeconds(1));

                    assertThat(match.server().getSystem(Referee.class).rewindTicks)
                            .singleElement()
                            .satisfies(ticks -> assertThat(ticks).isBetween(least, most));
                });
    }
}
