package dev.presage.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.artemis.Aspect;
import com.artemis.BaseSystem;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.transport.Link;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlaybackTest {
    private static Recording recording;
    private static Witness witness;

    private final World world = Witness.watch(recording);
    private final Playback playback = world.getSystem(Playback.class);

    @BeforeAll
    static void record(@TempDir Path folder) {
        FakeMatch.of(Skirmish.GAME)
                .settings(Skirmish.SETTINGS)
                .link(Link.TYPICAL)
                .record(folder.resolve("short.rec"))
                .play(match -> {
                    witness = new Witness(match, 1);
                    Skirmish.playShort(match);
                });
        recording = Recording.open(folder.resolve("short.rec"));
    }

    @AfterEach
    void dispose() {
        world.dispose();
    }

    @Test
    void stepsVisitEveryTickThatRanInBothDirections() {
        assertThat(witness.states).hasSizeLessThan((int) recording.lastTick());
        witness.states.forEach((tick, state) -> {
            playback.stepForward();
            assertThat(playback.tick()).isEqualTo(tick);
            assertThat(Witness.describe(world)).isEqualTo(state);
        });
        playback.stepForward();
        assertThat(playback.isAtEnd()).isTrue();
        witness.states.descendingMap().forEach((tick, state) -> {
            assertThat(world.getSystem(Simulation.class).tick()).isEqualTo(tick);
            assertThat(Witness.describe(world)).isEqualTo(state);
            playback.stepBack();
        });
        playback.stepBack();
        assertThat(playback.tick()).isZero();
    }

    static final class CensusSystem extends BaseSystem {
        EntitySubscription posed;

        @Override
        protected void initialize() {
            posed = world.getAspectSubscriptionManager().get(Aspect.all(List.of(PredictedPose.class)));
        }

        @Override
        protected void processSystem() {}
    }

    @Test
    void aSimulationSystemsSubscriptionHoldsWhatIsShown() {
        NetGame game = Skirmish.rules().simulate(CensusSystem::new).build();
        World watching = new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(game, recording))
                .build());
        watching.getSystem(Playback.class).seek(200);

        assertThat(watching.getSystem(CensusSystem.class).posed.getEntities().size())
                .isPositive()
                .isEqualTo(watching.getAspectSubscriptionManager()
                        .get(Aspect.all(List.of(VisualPose.class)))
                        .getEntities()
                        .size());
        watching.dispose();
    }

    @Test
    void timeMovesItAtItsSpeedUnlessPaused() {
        playback.setSpeed(4);
        frame(0.25f);
        assertThat(playback.tick()).isEqualTo(60);

        playback.setPaused(true);
        frame(1);
        assertThat(playback.tick()).isEqualTo(60);

        playback.setPaused(false);
        frame(1000);
        assertThat(playback.tick()).isEqualTo(recording.lastTick());
        assertThatThrownBy(() -> playback.setSpeed(Double.NaN)).hasMessageContaining("speed");
    }

    @Test
    void framesBetweenTicksAreDrawnBetweenThem() {
        playback.seek(101);
        int drone = world.getSystem(Simulation.class).entityOf(1);
        float to = world.getMapper(VisualPose.class).get(drone).x;
        playback.seek(100);
        float from = world.getMapper(VisualPose.class).get(drone).x;

        frame(0.25f / 60);

        assertThat(Math.abs(to - from)).isGreaterThan(0.5f);
        assertThat(world.getMapper(VisualPose.class).get(drone).x).isCloseTo(from + (to - from) / 4, within(1e-3f));
        assertThat(world.getMapper(PredictedPose.class).get(drone).x).isEqualTo(from);
    }

    @Test
    void playersComeFallSilentAndGo() {
        List<String> seen = new ArrayList<>();
        for (; !playback.isAtEnd(); playback.stepForward()) {
            String now = playback.players().stream()
                    .map(player -> player.name() + (player.isConnected() ? "" : "?"))
                    .toList()
                    .toString();
            if (seen.isEmpty() || !seen.get(seen.size() - 1).equals(now)) {
                seen.add(now);
            }
        }

        assertThat(seen).containsExactly("[]", "[ann]", "[ann, bób]", "[ann, bób?]", "[ann, bób]", "[ann]", "[]");
    }

    @Test
    void theFollowedPlayersEntityIsTheLocalOne() {
        Simulation simulation = world.getSystem(Simulation.class);
        playback.follow(2);
        assertThat(simulation.localEntity()).isEqualTo(-1);

        playback.seek(400);

        assertThat(simulation.ownerPlayerId(simulation.localEntity())).isEqualTo(2);
    }

    @Test
    void playHearsEachEventOnceAndSeekingHearsNone() {
        List<String> heard = new ArrayList<>();
        playback.follow(2);
        world.getSystem(Simulation.class).onEvent(Skirmish.Heard.class, event -> heard.add(event.text()));
        playback.seek(recording.lastTick());
        playback.seek(0);
        assertThat(heard).isEmpty();

        while (!playback.isAtEnd()) {
            frame(0.04f);
        }

        assertThat(heard).containsExactly("hello", "kick me");
    }

    @Test
    void setupHooksRunWithTheRecordedSettings() {
        List<MatchSettings> seen = new ArrayList<>();
        NetGame game = Skirmish.rules()
                .onSetup(level -> seen.add(level.getSystem(Simulation.class).settings()))
                .build();

        new World(new WorldConfigurationBuilder()
                        .with(PlaybackPlugin.of(game, recording))
                        .build())
                .dispose();

        assertThat(seen).containsExactly(Skirmish.SETTINGS);
    }

    @Test
    void aWorldSoLargeThatKeyframesComeEarlyStillPlays(@TempDir Path folder) {
        NetGame crowded = Skirmish.rules()
                .onStart(server -> {
                    for (int i = 0; i < 10_000; i++) {
                        server.edit(server.create()).create(Skirmish.Tally.class).heard = i;
                    }
                })
                .build();
        FakeMatch.of(crowded)
                .settings(Skirmish.SETTINGS.withSnapshotRate(1))
                .record(folder.resolve("large.rec"))
                .play(match -> match.runToTick(130));
        World large = Witness.watch(Recording.open(folder.resolve("large.rec")));

        large.getSystem(Playback.class).seek(130);

        assertThat(Witness.describe(large)).asString().contains("9999");
        assertThat(large.getSystem(Playback.class).tick()).isEqualTo(130);
        large.dispose();
    }

    private void frame(float seconds) {
        world.setDelta(seconds);
        world.process();
    }
}
