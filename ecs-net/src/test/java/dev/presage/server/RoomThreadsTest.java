package dev.presage.server;

import static dev.presage.client.ConnectionState.CONNECTED;
import static dev.presage.client.ConnectionState.FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ClientPlugin;
import dev.presage.client.NetClient;
import dev.presage.fakematch.Walking;
import dev.presage.game.NetGame;
import dev.presage.security.ServerKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a virtual clock cannot show: rooms on real threads, over real UDP. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RoomThreadsTest {
    private static final NetGame GAME = Walking.GAME;
    private static final ServerKey KEY = ServerKey.generate();

    private final List<World> clients = new ArrayList<>();
    private final AtomicBoolean blocking = new AtomicBoolean();
    private final Semaphore release = new Semaphore(0);

    @AfterEach
    void close() {
        clients.forEach(World::dispose);
    }

    @Test
    void theOnlyThreadOfThePoolCanBeHeldByARoomWhileOthersOpenAndPlay() {
        try (RoomHost host =
                blockable().threads(1).hangTimeout(Duration.ofHours(1)).start()) {
            NetClient held = join(host, "held");
            blocking.set(true);
            await(release::hasQueuedThreads);

            NetClient free = join(host, "free");
            long snapshots = free.stats().snapshots();
            await(() -> free.stats().snapshots() > snapshots + 10);

            long before = held.stats().snapshots();
            release.release();
            await(() -> held.stats().snapshots() > before + 3);
            assertThat(host.rooms()).hasSize(2).allMatch(room -> room.failure().isEmpty());
            assertThat(ClientPlugin.connect(GAME, address(host))
                            .token(KEY.issue("x"))
                            .query()
                            .players())
                    .isEqualTo(2);
        }
    }

    @Test
    void aHungRoomIsGivenUpOnAndKeepsItsPlaceUntilItsThreadReturns() {
        try (RoomHost host =
                blockable().maxRooms(1).hangTimeout(Duration.ofMillis(1500)).start()) {
            NetClient client = join(host, "held");
            Room room = host.rooms().get(0);

            blocking.set(true);
            await(() -> client.state() == FAILED);

            assertThat(client.status()).contains("after an error");
            assertThat(room.failure().orElseThrow())
                    .hasMessageContaining("stuck")
                    .hasStackTraceContaining("acquireUninterruptibly");
            assertThat(host.rooms()).isEmpty();
            assertThat(host.freeRooms()).isZero();
            assertThat(host.problem()).isPresent();
            release.release();
            await(() -> host.freeRooms() == 1);
            assertThat(host.problem()).isEmpty();
        }
    }

    @Test
    void closingSaysGoodbyeAndEndsTheThreads() {
        NetClient client;
        try (RoomHost host = RoomHost.of(
                        () -> ServerPlugin.listen(GAME, 0).key(KEY).maxClients(400))
                .maxRooms(100)
                .roomSize(4)
                .start()) {
            client = join(host, "attic");
        }

        await(client::hasServerShutDown);
        await(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().matches("presage-(room|router)")));
        assertThat(client.room()).contains("ATTIC");
    }

    private RoomHostBuilder blockable() {
        return RoomHost.of(() -> ServerPlugin.listen(GAME, 0).key(KEY)).worlds((room, plugin) -> {
            room.aroundFrame(
                    () -> {
                        if (room.code().equals("HELD") && blocking.getAndSet(false)) {
                            release.acquireUninterruptibly();
                        }
                    },
                    () -> {});
            return new World(new WorldConfigurationBuilder().with(plugin).build());
        });
    }

    private NetClient join(RoomHost host, String code) {
        ClientPlugin plugin =
                ClientPlugin.connect(GAME, address(host)).room(code).token(KEY.issue(code));
        World world = new World(new WorldConfigurationBuilder().with(plugin).build());
        clients.add(world);
        NetClient client = world.getSystem(NetClient.class);
        await(() -> client.state() == CONNECTED);
        return client;
    }

    private static String address(RoomHost host) {
        return "127.0.0.1:" + host.address().getPort();
    }

    private void await(BooleanSupplier condition) {
        long lastNanos = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertThat(Thread.currentThread().isInterrupted()).as("timed out").isFalse();
            LockSupport.parkNanos(5_000_000);
            long nowNanos = System.nanoTime();
            for (World world : clients) {
                world.setDelta((nowNanos - lastNanos) / 1e9f);
                world.process();
            }
            lastNanos = nowNanos;
        }
    }
}
