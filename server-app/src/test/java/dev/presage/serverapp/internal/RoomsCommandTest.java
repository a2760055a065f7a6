package dev.presage.serverapp.internal;

import static dev.presage.client.ConnectionState.CONNECTED;
import static dev.presage.client.ConnectionState.FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ClientPlugin;
import dev.presage.client.NetClient;
import dev.presage.demo.arena.Arena;
import dev.presage.recording.Recording;
import dev.presage.security.ConnectToken;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoomsCommandTest {
    private final List<World> clients = new ArrayList<>();
    private long lastFrameNanos = System.nanoTime();

    @TempDir
    Path folder;

    @AfterEach
    void leave() {
        clients.forEach(World::dispose);
    }

    @Test
    void underAgonesRoomsAreCountedRecordedMeasuredAndDrained() throws IOException {
        Path report = folder.resolve("report.json");
        try (StandInSidecar agones = new StandInSidecar();
                ServerRun run = new ServerRun(
                        agones.environment(),
                        "--port=0",
                        "--metrics-port=0",
                        "--max-rooms=3",
                        "--record=" + folder.resolve("eu.rec"),
                        "--report=" + report)) {
            int port = run.portAfter("listening on ");
            agones.count.incrementAndGet();
            NetClient allocated = connect(port, "attic");
            NetClient uninvited = connect(port, "cellar");
            await(() -> allocated.state() == CONNECTED && uninvited.state() == CONNECTED);
            await(() -> agones.capacity == 3 && agones.count.get() == 2);
            assertThat(metrics(run.portAfter("http://")))
                    .contains("presage_rooms 2.0", "presage_rooms_free 1.0", "presage_clients 2.0")
                    .contains("presage_room_clients{slot=\"1\"} 1.0", "presage_room_ticks_total{slot=\"2\"}")
                    .doesNotContainIgnoringCase("attic");

            agones.labels = "{\"presage.dev/drain\": \"true\"}";
            await(() -> agones.capacity == 0);
            NetClient late = connect(port, "loft");
            await(() -> late.state() == FAILED);
            assertThat(late.status()).contains("opens no new room");
            assertThat(agones.shutDown).isFalse();
            allocated.leave();
            uninvited.leave();

            assertThat(run.exitCode()).as(run.err()).isZero();
            assertThat(agones.shutDown).isTrue();
        }
        assertThat(report).content().contains("\"roomsPeak\": 2", "\"clientsPeak\": 2", "\"roomsFailed\": 0");
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> recordings = files.filter(file -> !file.equals(report)).toList();
            assertThat(recordings)
                    .hasSize(2)
                    .allMatch(file -> file.getFileName().toString().matches("eu-[-0-9a-f]+-room-[12]\\.rec"))
                    .allMatch(file -> Recording.open(file).verify(Arena.GAME).isExact());
            long ticks = recordings.stream()
                    .mapToLong(file -> Recording.open(file).lastTick())
                    .sum();
            String[] figures = Files.readString(report).split("\\D+", -1);
            assertThat(Long.parseLong(figures[1]) + Long.parseLong(figures[3]))
                    .as("ticks and skippedTicks")
                    .isEqualTo(ticks);
        }
    }

    @Test
    void aTokenIsBoundToARoom() throws IOException {
        Path key = folder.resolve("key");
        Path token = folder.resolve("token");
        ServerRun.finish("keygen", "--out", key);

        ServerRun run = ServerRun.finish("token", "--key", key, "--player", "ada", "--room", " final ", "--out", token);

        assertThat(run.out()).contains("the room FINAL");
        assertThat(ConnectToken.read(token).room()).contains("FINAL");
    }

    @ParameterizedTest
    @CsvSource({
        "--max-rooms=0, --port=0, --max-rooms: ",
        "--room-size=4, --port=0, add --max-rooms",
        "--max-rooms=2, --trace=never.csv, A trace is of one match",
        "--max-rooms=2, --record=absent/match.rec, does not exist",
        "--max-rooms=2, --world-size=3, refused its settings"
    })
    void aWrongFlagIsRefusedAtTheStart(String first, String second, String words) {
        ServerRun run = ServerRun.finish(first, second);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(words);
    }

    private NetClient connect(int port, String code) {
        ClientPlugin plugin =
                ClientPlugin.connect(Arena.GAME, "127.0.0.1:" + port).room(code);
        World world = new World(new WorldConfigurationBuilder().with(plugin).build());
        clients.add(world);
        return world.getSystem(NetClient.class);
    }

    private void await(BooleanSupplier condition) {
        ServerRun.await("the clients", () -> {
            long nowNanos = System.nanoTime();
            for (World world : clients) {
                world.setDelta((nowNanos - lastFrameNanos) / 1e9f);
                world.process();
            }
            lastFrameNanos = nowNanos;
            return condition.getAsBoolean();
        });
    }

    private static String metrics(int port) {
        try (InputStream body = URI.create("http://127.0.0.1:" + port + "/metrics")
                .toURL()
                .openConnection(Proxy.NO_PROXY)
                .getInputStream()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
