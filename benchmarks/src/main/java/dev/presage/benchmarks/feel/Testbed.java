package dev.presage.benchmarks.feel;

import com.artemis.BaseSystem;
import com.artemis.World;
import dev.presage.client.ClientPlugin;
import dev.presage.game.NetGame;
import dev.presage.server.ServerPlugin;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.function.Consumer;

/** A server and one client, and the clock and network between them. */
interface Testbed extends AutoCloseable {
    /** Opens a testbed. */
    @FunctionalInterface
    interface Opener {
        Testbed open(NetGame game, Consumer<ServerPlugin> options, Link link, long seed);
    }

    World server();

    /** Starts the client, which joins as the match runs on. */
    World connect(int frameRate, Consumer<ClientPlugin> options, BaseSystem... systems);

    void run(Duration length);

    /** The start of the current frame on the server's timeline, where tick n is due at n / tickRate. */
    double seconds();

    @Override
    void close();
}
