package dev.presage.levels;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.fakematch.Walking;
import dev.presage.game.Simulation;
import dev.presage.recording.Playback;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import dev.presage.recording.Skirmish;
import dev.presage.server.NetServer;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordedLevelsTest {
    /** What the server had after each tick, from tick 1. */
    private static final List<String> LIVE = new ArrayList<>();

    private static Recording recording;

    private final LevelWatch watch = new LevelWatch();
    private final World world = watch(recording, watch);
    private final Playback playback = world.getSystem(Playback.class);

    @BeforeAll
    static void record(@TempDir Path folder) {
        Path file = folder.resolve("tour.rec");
        FakeMatch.of(Tour.GAME).link(Walking.roundTrip(80)).record(file).play(match -> {
            match.server().getSystem(NetServer.class).afterTick(tick -> LIVE.add(describe(match.server())));
            Tour.playShort(match);
        });
        recording = Recording.open(file);
    }

    @AfterEach
    void dispose() {
        world.dispose();
    }

    @Test
    void itVerifiesThoughTheRulesReadRoundTrips() {
        assertThat(LIVE.get(LIVE.size() - 1)).matches(".*bob 2 200.* ping (8|9|10)\\d .*");
        assertThat(recording.verify(Tour.GAME).toString()).contains("verifies exactly");
    }

    @Test
    void aSeekInEitherDirectionShowsThatTicksLevelAndRoster() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 200; i++) {
            int tick = random.nextInt(1, LIVE.size() + 1);
            playback.seek(tick);
            assertThat(describe(world)).as("tick " + tick).isEqualTo(LIVE.get(tick - 1));
            assertThat(Tour.scenery(world)).containsExactly(Tour.widthOf(world));
        }
        assertThat(watch.bells).isEmpty();
    }

    @Test
    void playHearsEachEventInItsOwnLevel() {
        List<String> heard = new ArrayList<>();
        Tour.roster(world).onJoin(entry -> heard.add("+" + entry.name()));
        Tour.roster(world).onLeave(entry -> heard.add("-" + entry.name()));
        playback.follow(1);
        world.setDelta(0.11f);
        while (!playback.isAtEnd()) {
            world.process();
        }

        assertThat(watch.built).containsExactly(100, 200, 300);
        assertThat(watch.chat).containsExactly("off we go");
        assertThat(watch.flashes).isSorted().contains(100, 200, 300);
        assertThat(watch.bells)
                .as("with one from the handler that changed the level")
                .hasSize(watch.flashes.size() + 1);
        assertThat(heard).containsExactly("+ann", "+bob", "-ann");
    }

    @Test
    void aListenerMaySeekAsTheLevelEnds() {
        int change =
                (int) LIVE.stream().takeWhile(state -> state.startsWith("1 ")).count();
        playback.seek(change);
        world.getSystem(Simulation.class).onEvent(Tour.Bell.class, bell -> playback.seek(change));
        playback.follow(1);
        playback.stepForward();

        assertThat(watch.bells).containsExactly(100);
        assertThat(describe(world)).isEqualTo(LIVE.get(change - 1));
        assertThat(watch.built).containsExactly(100);
    }

    @Test
    void aReplayedMatchTakesARealClientThroughEveryLevel() {
        FakeMatch.of(Tour.GAME).link(Walking.roundTrip(200)).replay(recording).play(match -> {
            LevelWatch seen = new LevelWatch();
            FakeClient bob = match.joinAs(2, seen);
            while (match.tick() < LIVE.size()) {
                match.runToTick(match.tick() + 1);
                assertThat(describe(match.server())).isEqualTo(LIVE.get((int) match.tick() - 1));
            }

            assertThat(seen.built).containsExactly(100, 200, 300);
            assertThat(Tour.scoreboard(bob.world())).containsExactly("bob 2 200");
            assertThat(bob.entity()).isNotNegative();
        });
    }

    /** The checked-in recording is of {@link Tour#playShort}. It must keep opening, and is never made again. */
    @Test
    void aRecordingOfTheSecondFormatStillVerifiesAndPlays() throws URISyntaxException {
        Recording stored = Recording.open(
                Path.of(Recording.class.getResource("format-2-levels.rec").toURI()));
        assertThat(stored.verify(Tour.GAME).toString()).contains("verifies exactly", "Joins: 2. Client events: 4.");

        World shown = watch(stored, new LevelWatch());
        shown.getSystem(Playback.class).seek(stored.lastTick());
        assertThat(describe(shown)).startsWith("3 300 [300, 300] [bob 2 200]");
        shown.dispose();
    }

    @Test
    void aRecordingOfTheFirstFormatHasARosterAndOneLevel() throws URISyntaxException {
        Recording stored = Recording.open(
                Path.of(Recording.class.getResource("format-1.rec").toURI()));
        World shown = new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(Skirmish.GAME, stored))
                .build());
        shown.getSystem(Playback.class).seek(400);

        assertThat(Tour.roster(shown).entries())
                .map(entry -> entry.name() + entry.isLoading())
                .containsExactly("annfalse", "bóbfalse");
        assertThat(Tour.levels(shown).number()).isEqualTo(1);
        shown.dispose();
    }

    private static World watch(Recording watched, LevelWatch watch) {
        return new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(Tour.GAME, watched))
                .with(watch)
                .build());
    }

    private static String describe(World world) {
        StringBuilder text = new StringBuilder(Tour.levels(world).number() + " " + Tour.widthOf(world) + " "
                + Tour.origins(world) + " " + Tour.scoreboard(world));
        Tour.roster(world)
                .entries()
                .forEach(entry -> text.append(" ping ")
                        .append(entry.roundTripMillis())
                        .append(entry.isLoading() ? " loading" : " playing"));
        return text.toString();
    }
}
