package dev.presage.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ClientPlugin;
import dev.presage.client.NetClient;
import dev.presage.fakematch.Walking;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

/** The two plugins over real Aeron on loopback. */
class RealUdpTest {
    private static final long TIMEOUT_NANOS = Duration.ofSeconds(30).toNanos();

    @Test
    void hostingAgainInTheSameProcessGivesControl() {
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
                runUntil(
                        () -> !players.isEmpty()
                                && server.getMapper(Walking.Taps.class)
                                                .get(players.get(0).entity())
                                                .count
                                        >= 2,
                        server,
                        client);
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
        long start = System.nanoTime();
        for (long last = start; !done.getAsBoolean(); ) {
            java.util.concurrent.locks.LockSupport.parkNanos(4_000_000);
            long now = System.nanoTime();
            assertThat(now - start).as("nanoseconds waited").isLessThan(TIMEOUT_NANOS);
            for (World world : worlds) {
                world.setDelta((now - last) / 1e9f);
                world.process();
            }
            last = now;
        }
    }
}
