package dev.presage.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ClientPlugin;
import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.fakematch.Walking;
import dev.presage.game.EventTiming;
import dev.presage.game.NetGame;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Last events over real Aeron, on a link that loses some of their datagrams. */
class GoodbyeOverUdpTest {
    record Word(int number, String padding) {}

    private static final long TIMEOUT_NANOS = Duration.ofSeconds(30).toNanos();
    private static final List<Integer> NUMBERS = IntStream.range(0, 20).boxed().toList();
    private static final String PADDING = "x".repeat(600);

    private final List<Integer> heard = new CopyOnWriteArrayList<>();
    private final NetGame game = Walking.rules()
            .serverEvent(Word.class, EventTiming.AT_TICK)
            .clientEvent(Word.class, (world, sender, word) -> heard.add(word.number()))
            .build();
    private final World server = new World(
            new WorldConfigurationBuilder().with(ServerPlugin.listen(game, 0)).build());
    private final World client = new World(new WorldConfigurationBuilder()
            .with(ClientPlugin.connect(
                    game,
                    "127.0.0.1:" + server.getSystem(NetServer.class).address().getPort()))
            .build());
    private final NetClient net = client.getSystem(NetClient.class);
    private final List<Player> players = server.getSystem(Simulation.class).players();

    @BeforeEach
    void join() {
        net.onEvent(Word.class, word -> heard.add(word.number()));
        runUntil(() -> net.state() == ConnectionState.CONNECTED, server, client);
        net.setLink(Link.NONE.withDelay(Duration.ofMillis(10)).withLoss(0.1));
    }

    @AfterEach
    void close() {
        client.dispose();
        server.dispose();
    }

    @Test
    void aKick() {
        NUMBERS.forEach(number -> players.get(0).send(new Word(number, PADDING)));
        players.get(0).kick("No running.");
        runUntil(() -> net.state() == ConnectionState.FAILED, server, client);

        assertThat(heard).isEqualTo(NUMBERS);
    }

    @Test
    void aShutdown() {
        NUMBERS.forEach(number -> players.get(0).send(new Word(number, PADDING)));
        CompletableFuture<Void> disposing = CompletableFuture.runAsync(server::dispose);
        runUntil(() -> net.state() == ConnectionState.RECONNECTING, client);
        disposing.join();

        assertThat(heard).isEqualTo(NUMBERS);
    }

    @Test
    void aClientThatIsDisposedOf() {
        NUMBERS.forEach(number -> net.send(new Word(number, PADDING)));
        CompletableFuture<Void> disposing = CompletableFuture.runAsync(client::dispose);
        runUntil(players::isEmpty, server);
        disposing.join();

        assertThat(heard).isEqualTo(NUMBERS);
    }

    private static void runUntil(BooleanSupplier done, World... worlds) {
        long start = System.nanoTime();
        for (long last = start; !done.getAsBoolean(); ) {
            LockSupport.parkNanos(4_000_000);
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
