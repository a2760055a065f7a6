package dev.presage.clientapp.internal;

import dev.presage.client.ClientPlugin;
import dev.presage.client.ServerInfo;
import dev.presage.clientapp.internal.session.FrameClock;
import dev.presage.clientapp.internal.session.ServerTarget;
import dev.presage.game.NetGame;
import dev.presage.lan.LanMatch;
import dev.presage.security.ConnectToken;
import dev.presage.security.ServerKey;
import dev.presage.server.ServerPlugin;
import dev.presage.serverapp.internal.cli.Shutdown;
import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.serverapp.internal.hosting.GameCatalog;
import dev.presage.serverapp.internal.hosting.HostedServer;
import dev.presage.transport.TransportException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hosts a match, or asks the server that the user named what it is playing. */
final class MatchFinder {
    static final Duration SEARCH_LENGTH = Duration.ofSeconds(1);

    private static final double WAITING_FRAMES_PER_SECOND = 30;
    private static final int LEAST_SEATS = 256;
    private static final String ASKER = "query";

    private final ClientFlags flags;
    private final GameCatalog catalog;
    private final Shutdown shutdown;
    private final NetGame game;
    private final ServerPlugin hosted;
    private final @Nullable ServerTarget remote;
    private final @Nullable Path recording;
    private final Function<String, @Nullable ConnectToken> tokens;

    /** @throws UsageException if the game, its settings, the address or the token is wrong */
    MatchFinder(ClientFlags flags, GameCatalog catalog, Shutdown shutdown) {
        this.flags = flags;
        this.catalog = catalog;
        this.shutdown = shutdown;
        game = flags.match.gameIn(catalog);
        if (flags.match.bind == null && flags.match.port == null) {
            flags.match.port = 0;
        }
        hosted = flags.match.toPlugin(game);
        flags.match.bindAddress();
        tokens = tokens(flags);
        ServerTarget named =
                flags.connect == null ? null : new ServerTarget(flags.connect, flags.room, flags.link, tokens);
        if (named != null) {
            UsageException.blame("--connect", () -> ClientPlugin.connect(game, named.address()));
            UsageException.blame("--room", () -> named.plugin(game, ASKER));
        }
        remote = named;
        recording = flags.match.applyRecord(hosted);
    }

    /** Returns null if the user leaves before the server has answered. */
    @Nullable
    Match find(Frontend frontend) {
        if (remote == null) {
            frontend.showWaiting("Starting a match.");
            return host();
        }
        return ask(frontend, remote);
    }

    /** As above, for a match that a search has found. */
    @Nullable
    Match find(Frontend frontend, LanMatch found) {
        ServerTarget target = new ServerTarget(
                found.address(), found.room().orElse(null), flags.link, found.needsToken() ? tokens : name -> null);
        try {
            target.plugin(game, ASKER);
        } catch (IllegalArgumentException e) {
            throw new TransportException("That host has listed a match that cannot be joined. " + e.getMessage(), e);
        }
        return ask(frontend, target);
    }

    private @Nullable Match ask(Frontend frontend, ServerTarget target) {
        ClientPlugin asker = target.plugin(game, ASKER);
        CompletableFuture<ServerInfo> answer = Background.supply("presage-query", asker::query);
        FrameClock clock = new FrameClock(WAITING_FRAMES_PER_SECOND);
        while (!answer.isDone()) {
            if (shutdown.isRequested() || !frontend.showWaiting("Connecting to " + target.address() + ".")) {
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
        return new Match(played, target, null, null, Invitation.NONE);
    }

    private Match host() {
        int opponents = flags.opponentCount();
        int players = opponents + Objects.requireNonNullElse(flags.bots, 1);
        int seats = Math.max(LEAST_SEATS, players);
        HostedServer server = HostedServer.start(hosted.maxClients(seats));
        Invitation invitation =
                Invitation.to(server, count -> LanMatch.of(game.name(), flags.playerName(), count, seats));
        int port = server.address().getPort();
        String address =
                (flags.match.bindAddress().isAnyLocalAddress() ? "127.0.0.1" : flags.match.bindHost()) + ":" + port;
        System.out.println("Hosting " + game.name() + " on " + address + " with " + flags.match.settings()
                + ", listening on " + flags.match.bindHost() + ":" + port + " (UDP).");
        invitation.addresses().forEach(each -> System.out.println("Friends can join with --connect " + each));
        System.out.println(
                server.address().getAddress().isLoopbackAddress()
                        ? "Only this machine can join. To let friends in, add --bind 0.0.0.0."
                        : "Anyone who reaches that UDP port can join, and nothing is encrypted.");
        if (recording != null) {
            System.out.println("Recording to " + recording + ".");
        }
        return new Match(
                game,
                new ServerTarget(address, null, flags.link, name -> null),
                server,
                opponents == 0 ? null : new Opponents(game, address, opponents, flags.match.seed),
                invitation);
    }

    private static Function<String, @Nullable ConnectToken> tokens(ClientFlags flags) {
        try {
            if (flags.key != null) {
                ServerKey key = ServerKey.read(flags.key);
                // One name is one player, and several processes may load the same server.
                String process =
                        HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
                return name -> UsageException.blame("--name", () -> key.issue(name + " " + process));
            }
            ConnectToken token = flags.token == null ? null : ConnectToken.read(flags.token);
            return name -> token;
        } catch (IOException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }
}
