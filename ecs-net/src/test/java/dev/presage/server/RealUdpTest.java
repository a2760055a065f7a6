package dev.presage.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ClientPlugin;
import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.fakematch.Walking;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

/** The two plugins over real Aeron on loopback. */
class RealUdpTest {
    private static final long TIMEOUT_NANOS = Duration.ofSeconds(30).toNanos();

    @Test
    void hostingAgainAfterAMinuteOfPlayGivesControlAtOnce() {
        int port = 0;
        for (int match = 0; match < 2; match++) {
            World server = new World(new WorldConfigurationBuilder()
                    .with(ServerPlugin.listen(Walking.GAME, port))
                    .build());
            port = server.getSystem(NetServer.class).address().getPort();
            Walking.Bot bot = new Walking.Bot(match);
            World client = new World(new WorldConfigurationBuilder()
                    .with(ClientPlugin.connect(Walking.GAME, "127.0.0.1:" + port))
                    .with(bot)
                    .build());
            List<Player> players = server.getSystem(Simulation.class).players();
            try {
                Simulation onServer = server.getSystem(Simulation.class);
                NetClient net = client.getSystem(NetClient.class);
                runUntil(() -> net.state() == ConnectionState.CONNECTED, server, client);
                long joinedTick = onServer.tick();
                Walking.Taps taps =
                        server.getMapper(Walking.Taps.class).get(players.get(0).entity());
                int tapsAtJoin = taps.count;
                runUntil(() -> taps.count >= tapsAtJoin + 2, server, client);
                assertThat(onServer.tick() - joinedTick)
                        .as("ticks until two taps, at most 0.35 s apart, were obeyed")
                        .isLessThan(120);
                if (match == 0) {
                    // A minute of game time, many times as fast as the wall clock.
                    run(() -> onServer.tick() >= joinedTick + 60 * 60, 4, 1_000_000, server, client);
                    assertThat(taps.count).isGreaterThan(150);
                    assertThat(net.state()).isEqualTo(ConnectionState.CONNECTED);
                }
                assertThat(client.getSystem(NetClient.class).stats().snapshots())
                        .isPositive();

                client.dispose();
                runUntil(players::isEmpty, server);
                assertThat(server.getSystem(NetServer.class).stats().rejectedPackets())
                        .isZero();
            } finally {
                client.dispose();
                server.dispose();
            }
        }
    }

    @Test
    void aMistakenAddressSaysHowToWriteOne() {
        for (String address : List.of("", "host:0", "host:99999", "udp://host:1", "::1", "host:port")) {
            assertThatThrownBy(() -> ClientPlugin.connect(Walking.GAME, address))
                    .hasMessageContaining("HOST:PORT");
        }
    }

    private static void runUntil(BooleanSupplier done, World... worlds) {
        run(done, 1, Duration.ofSeconds(1).dividedBy(60).toNanos(), worlds);
    }

    /** A frame is a fixed number of ticks, however long it took, so a busy machine does not show in the ticks. */
    private static void run(BooleanSupplier done, int ticksPerFrame, long pauseNanos, World... worlds) {
        long start = System.nanoTime();
        while (!done.getAsBoolean()) {
            LockSupport.parkNanos(pauseNanos);
            assertThat(System.nanoTime() - start).as("nanoseconds waited").isLessThan(TIMEOUT_NANOS);
            for (World world : worlds) {
                world.setDelta(ticksPerFrame / 60f);
                world.process();
            }
        }
    }
}
