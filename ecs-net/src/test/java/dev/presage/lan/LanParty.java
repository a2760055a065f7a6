package dev.presage.lan;

import static dev.presage.fakematch.Walking.GAME;
import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ClientPlugin;
import dev.presage.client.ServerInfo;
import dev.presage.server.NetServer;
import dev.presage.server.ServerPlugin;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** The hosts and the searcher of {@link LanDiscoveryTest}. It fails by throwing. */
final class LanParty {
    private LanParty() {}

    public static void main(String[] args) throws SocketException {
        assertThat(NetworkInterface.networkInterfaces().map(NetworkInterface::getName))
                .as("the interfaces, which must be the test's own before anything is sent")
                .containsExactlyInAnyOrder("lo", "lan0", "lan1");
        World world = new World(new WorldConfigurationBuilder()
                .with(ServerPlugin.listen(GAME, 0).bind("0.0.0.0"))
                .build());
        try (LanDiscovery ada = host(world.getSystem(NetServer.class));
                LanDiscovery club = LanDiscovery.answerFor(new InetSocketAddress("192.0.2.2", 4000));
                LanDiscovery silent = LanDiscovery.answerFor(new InetSocketAddress(4001))) {
            club.publish(IntStream.range(0, 200)
                    .mapToObj(room -> LanMatch.of("other", "Club", 1, 4).inRoom("R" + room))
                    .toList());
            LanDiscovery closed = LanDiscovery.answerFor(new InetSocketAddress(4002));
            closed.publish(List.of(LanMatch.of("other", "Closed", 1, 4)));
            closed.close();

            List<LanMatch> found = LanDiscovery.search(Duration.ofSeconds(1));

            assertThat(found).hasSize(201);
            assertThat(found.get(0).title()).isEqualTo("Ada's match");
            assertThat(found.subList(1, 201)).map(LanMatch::address).containsOnly("192.0.2.2:4000");

            CompletableFuture<ServerInfo> info = CompletableFuture.supplyAsync(() -> join().query());
            while (!info.isDone()) {
                LockSupport.parkNanos(10_000_000);
                world.setDelta(0.01f);
                world.process();
            }
            assertThat(info.join().gameName()).isEqualTo(GAME.name());
        } finally {
            world.dispose();
        }
    }

    private static LanDiscovery host(NetServer server) {
        LanDiscovery discovery = LanDiscovery.answerFor(server.address());
        discovery.publish(
                List.of(LanMatch.of(GAME.name(), "Ada's match", server.stats().clients(), 8)));
        return discovery;
    }

    private static ClientPlugin join() {
        for (LanMatch match : LanDiscovery.search(Duration.ofSeconds(1))) {
            if (match.gameName().equals(GAME.name())) {
                return ClientPlugin.connect(GAME, match.address());
            }
        }
        throw new AssertionError("The match was not found.");
    }
}
