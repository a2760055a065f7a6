package dev.presage.benchmarks.feel;

import com.artemis.BaseSystem;
import com.artemis.World;
import dev.presage.client.ClientPlugin;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.NetGame;
import dev.presage.server.ServerPlugin;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.function.Consumer;

/** A {@link FakeMatch}: its figures repeat exactly. */
final class VirtualTestbed implements Testbed {
    private final NetGame game;
    private final FakeMatch match;

    VirtualTestbed(NetGame game, Consumer<ServerPlugin> options, Link link, long seed) {
        this.game = game;
        match = FakeMatch.of(game)
                .clients(plugin -> plugin.diagnostics(false))
                .server(options)
                .link(link)
                .seed(seed)
                .start();
    }

    @Override
    public World server() {
        return match.server();
    }

    @Override
    public World connect(int frameRate, Consumer<ClientPlugin> options, BaseSystem... systems) {
        return match.connect("player", game, options, systems)
                .setFrameRate(frameRate)
                .world();
    }

    @Override
    public void run(Duration length) {
        match.run(length);
    }

    @Override
    public double seconds() {
        return (double) match.elapsed().toNanos() / 1e9;
    }

    @Override
    public void close() {
        match.close();
    }
}
