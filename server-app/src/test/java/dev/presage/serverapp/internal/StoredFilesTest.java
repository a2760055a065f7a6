package dev.presage.serverapp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.demo.arena.BeamFired;
import dev.presage.demo.arena.Hit;
import dev.presage.demo.arena.Killed;
import dev.presage.game.Simulation;
import dev.presage.recording.Playback;
import dev.presage.recording.PlaybackPlugin;
import dev.presage.recording.Recording;
import dev.presage.security.ServerKey;
import dev.presage.serverapp.internal.hosting.GameCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that released programs wrote or read. They are never made again. */
class StoredFilesTest {
    private static final Path STORED = Path.of("src/test/resources/stored");
    private static final Path FIRST_RELEASE = STORED.resolve("0.1.0");

    @TempDir
    Path folder;

    static List<Path> recordings() throws IOException {
        try (Stream<Path> files = Files.walk(STORED)) {
            return files.filter(file -> file.toString().endsWith(".rec")).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("recordings")
    void aStoredRecordingVerifies(Path file) {
        ServerRun run = ServerRun.finish("replay", "--verify", file);

        assertThat(run.out()).as(run.err()).contains("verifies exactly").doesNotContain("cut off");
        assertThat(run.exitCode()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"arena", "racer", "tower"})
    void aStoredRecordingPlaysBackWithItsPlayersComingAndGoing(String game) {
        World world = watch(game);
        Playback playback = world.getSystem(Playback.class);
        Set<String> names = new HashSet<>();
        List<Integer> headcounts = new ArrayList<>();

        for (; !playback.isAtEnd(); playback.stepForward()) {
            playback.players().forEach(player -> names.add(player.name()));
            headcounts.add(playback.players().size());
        }
        world.dispose();

        assertThat(names).containsExactlyInAnyOrder("Zoë", "Ada", "Bot 1", "Bot 2");
        assertThat(headcounts).hasSizeGreaterThan(1700).containsSubsequence(0, 2, 4, 3, 1);
    }

    @Test
    void theStoredArenaHasBeamsThatHitAndPlayersWhoDie() {
        World world = watch("arena");
        Playback playback = world.getSystem(Playback.class);
        Simulation simulation = world.getSystem(Simulation.class);
        List<Long> beamTicks = new ArrayList<>();
        List<Long> hitTicks = new ArrayList<>();
        List<Killed> kills = new ArrayList<>();
        simulation.onEvent(BeamFired.class, beam -> beamTicks.add(playback.tick()));
        simulation.onEvent(Hit.class, hit -> hitTicks.add(playback.tick()));
        simulation.onEvent(Killed.class, kills::add);

        while (!playback.isAtEnd()) {
            playback.stepForward();
        }
        world.dispose();

        assertThat(beamTicks).filteredOn(hitTicks::contains).hasSizeGreaterThan(5);
        assertThat(kills).hasSizeGreaterThan(2);
    }

    @Test
    void theStoredConfigSetsEveryKey() throws IOException {
        Path config = Files.copy(FIRST_RELEASE.resolve("server.toml"), folder.resolve("server.toml"));
        GameJars.build(folder, "");
        ServerKey.generate().write(folder.resolve("server.key"));

        ServerRun run = ServerRun.finish("--config", config, "--print-config");

        assertThat(run.out().lines())
                .as(run.err())
                .contains(
                        "bind = \"127.0.0.2\"",
                        "port = 27999",
                        "game = \"mine\"",
                        "tick-rate = 40",
                        "snapshot-rate = 20",
                        "seed = -9000000000",
                        "npcs = 7",
                        "world-size = 2048",
                        "option.\"lag-compensation\" = \"off\"",
                        "option.\"message of the day\" = \"Gr\\u00fc\\u00df dich\"",
                        "view-radius = 612.5",
                        "bytes-per-second = 64000",
                        "max-clients = 24",
                        "grace-seconds = 12",
                        "seconds = 0.25",
                        "server-id = \"K\\u00f6ln 1\"",
                        "metrics-port = 9464");
        assertThat(run.out())
                .containsPattern("(?m)^game-jar = .*mine.jar\"$")
                .containsPattern("(?m)^key = .*server.key\"$")
                .containsPattern("(?m)^report = .*report.json\"$")
                .containsPattern("(?m)^trace = .*trace.csv\"$")
                .containsPattern("(?m)^record = .*match.rec\"$");
    }

    @Test
    void theStoredConfigOfAServerWithRoomsSetsItsKeys() throws IOException {
        Path config = Files.copy(STORED.resolve("0.2.0/server.toml"), folder.resolve("server.toml"));
        GameJars.build(folder, "");
        ServerKey.generate().write(folder.resolve("server.key"));

        ServerRun run = ServerRun.finish("--config", config, "--print-config");

        assertThat(run.out().lines())
                .as(run.err())
                .contains("max-rooms = 6", "room-size = 4", "drain-seconds = 90", "lan-name = \"Zo\\u00eb's match\"");
        assertThat(run.out()).containsPattern("(?m)^record = .*eu-\\{time}.rec\"$");
    }

    private static World watch(String game) {
        Recording recording = Recording.open(FIRST_RELEASE.resolve(game + ".rec"));
        return new World(new WorldConfigurationBuilder()
                .with(PlaybackPlugin.of(GameCatalog.load(null).named(game), recording))
                .build());
    }
}
