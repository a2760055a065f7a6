package dev.presage.benchmarks.feel;

import com.artemis.BaseSystem;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.client.ClientPlugin;
import dev.presage.game.NetGame;
import dev.presage.server.NetServer;
import dev.presage.server.ServerPlugin;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Both worlds on the calling thread and the wall clock, joined by Aeron over loopback UDP with the link applied. */
final class AeronTestbed implements Testbed {
    static final Duration HITCH = Duration.ofMillis(25);

    private final Runnable onHitch;
    private final NetGame game;
    private final Link link;
    private final World server;
    private final long startNanos;
    private @Nullable World client;
    private long nowNanos;
    private long lastServerNanos;
    private long nextServerNanos;
    private long lastClientNanos;
    private long nextClientNanos = Long.MAX_VALUE;
    private long frameNanos;

    /** @param onHitch is told each time this machine holds the loop up, which blurs the figures */
    AeronTestbed(NetGame game, Consumer<ServerPlugin> options, Link link, Runnable onHitch) {
        this.onHitch = onHitch;
        this.game = game;
        this.link = link;
        ServerPlugin plugin = ServerPlugin.listen(game, 0);
        options.accept(plugin);
        server = new World(new WorldConfigurationBuilder().with(plugin).build());
        startNanos = System.nanoTime();
    }

    @Override
    public World server() {
        return server;
    }

    @Override
    public World connect(int frameRate, Consumer<ClientPlugin> options, BaseSystem... systems) {
        int port = server.getSystem(NetServer.class).address().getPort();
        ClientPlugin plugin = ClientPlugin.connect(game, "127.0.0.1:" + port).link(link);
        options.accept(plugin);
        client = new World(
                new WorldConfigurationBuilder().with(plugin).with(systems).build());
        frameNanos = 1_000_000_000L / frameRate;
        nowNanos = System.nanoTime() - startNanos;
        lastClientNanos = nowNanos;
        nextClientNanos = nowNanos;
        return client;
    }

    @Override
    public void run(Duration length) {
        long endNanos = nowNanos + length.toNanos();
        while (nowNanos < endNanos) {
            LockSupport.parkNanos(startNanos + Math.min(nextServerNanos, nextClientNanos) - System.nanoTime());
            long lastNanos = nowNanos;
            nowNanos = System.nanoTime() - startNanos;
            if (nowNanos - lastNanos > HITCH.toNanos()) {
                onHitch.run();
            }
            if (nowNanos >= nextServerNanos) {
                frame(server, lastServerNanos);
                lastServerNanos = nowNanos;
                nextServerNanos = nowNanos + server.getSystem(NetServer.class).nanosUntilNextTick();
            } else if (client != null && nowNanos >= nextClientNanos) {
                frame(client, lastClientNanos);
                lastClientNanos = nowNanos;
                nextClientNanos = Math.max(nextClientNanos + frameNanos, nowNanos + frameNanos / 2);
            }
        }
    }

    @Override
    public double seconds() {
        return (double) nowNanos / 1e9;
    }

    @Override
    public void close() {
        if (client != null) {
            client.dispose();
        }
        server.dispose();
    }

    private void frame(World world, long lastNanos) {
        world.setDelta((float) ((double) (nowNanos - lastNanos) / 1e9));
        world.process();
    }
}
