package dev.presage.clientapp.internal;

import dev.presage.client.ClientPlugin;
import dev.presage.client.ServerInfo;
import dev.presage.clientapp.internal.session.FrameClock;
import dev.presage.clientapp.internal.session.ServerTarget;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.security.ConnectToken;
import dev.presage.server.ServerPlugin;
import dev.presage.serverapp.internal.cli.Shutdown;
import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.serverapp.internal.hosting.GameCatalog;
import dev.presage.serverapp.internal.hosting.HostedServer;
import dev.presage.transport.TransportException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Hosts a match, or asks the server that the user named what it is playing. */
final class MatchFinder {
    private static final double WAITING_FRAMES_PER_SECOND = 30;
    private static final int LEAST_SEATS = 256;

    private final ClientFlags flags;
    private final GameCatalog catalog;
    private final Shutdown shutdown;
    private final NetGame game;
    private final MatchSettings settings;
    private final @Nullable ServerTarget remote;

    /** @throws UsageException if the game, its settings, the address or the token is wrong */
    MatchFinder(ClientFlags flags, GameCatalog catalog, Shutdown shutdown) {
        this.flags = flags;
        this.catalog = catalog;
        this.shutdown = shutdown;
        game = flags.game == null ? catalog.defaultGame() : catalog.named(flags.game);
        settings = UsageException.blame("--tick-rate, --snapshot-rate or --option", flags::hostedSettings);
        ServerTarget named =
                flags.connect == null ? null : new ServerTarget(flags.connect, flags.link, readToken(flags.token));
        if (named != null) {
            UsageException.blame("--connect", () -> named.plugin(game));
        }
        remote = named;
        Path recording = flags.record;
        if (recording != null) {
            UsageException.blame("--record", () -> ServerPlugin.listen(game, 0).record(recording));
        }
    }

    /** Returns null if the user leaves before the server has answered. */
    @Nullable
    Match find(Frontend frontend) {
        if (remote == null) {
            frontend.showWaiting("Starting a match.");
            return host();
        }
        ClientPlugin asker = remote.plugin(game);
        CompletableFuture<ServerInfo> answer = Background.supply("presage-query", asker::query);
        FrameClock clock = new FrameClock(WAITING_FRAMES_PER_SECOND);
        while (!answer.isDone()) {
            if (shutdown.isRequested() || !frontend.showWaiting("Connecting to " + remote.address() + ".")) {
                return null;
            }
            clock.awaitFrame();
        }
        String name = Background.resultOf(answer).gameName();
        NetGame played = catalog.games().stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new TransportException("The server is playing '" + name
                        + "', which this client does not have. Load that game with --game-jar."));
        return new Match(played, remote, null, null);
    }

    private Match host() {
        int opponents = flags.opponentCount();
        int players = opponents + Objects.requireNonNullElse(flags.bots, 1);
        ServerPlugin plugin = ServerPlugin.listen(game, 0)
                .bind("127.0.0.1")
                .settings(settings)
                .maxClients(Math.max(LEAST_SEATS, players));
        if (flags.record != null) {
            plugin.record(flags.record);
        }
        HostedServer server = HostedServer.start(plugin);
        String address = "127.0.0.1:" + server.address().getPort();
        System.out.println("Hosting " + game.name() + " on " + address + " with " + settings + ".");
        return new Match(
                game,
                new ServerTarget(address, flags.link, null),
                server,
                opponents == 0 ? null : new Opponents(game, address, opponents, flags.seed));
    }

    private static @Nullable ConnectToken readToken(@Nullable Path file) {
        try {
            return file == null ? null : ConnectToken.read(file);
        } catch (IOException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }
}
