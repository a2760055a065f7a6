package dev.presage.server;

import com.artemis.ArtemisPlugin;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.authority.internal.Authority;
import dev.presage.cause.internal.ServerCauses;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import dev.presage.recordfile.internal.Destination;
import dev.presage.recordfile.internal.Head;
import dev.presage.recordfile.internal.Recorder;
import dev.presage.security.ServerKey;
import dev.presage.server.internal.HoldsServerOptions;
import dev.presage.server.internal.ServerLoop;
import dev.presage.server.internal.ServerOptions;
import java.nio.file.Path;
import java.time.Duration;

/**
 * Makes an Artemis world the server of a match. It listens from the moment the world is built, and says goodbye when
 * the world is disposed. Run it as any world, with the real time since the last frame as its delta.
 *
 * <pre>{@code
 * World world = new World(new WorldConfigurationBuilder().with(ServerPlugin.listen(GAME, 27960)).build());
 * }</pre>
 */
public final class ServerPlugin extends HoldsServerOptions implements ArtemisPlugin {
    private static final int MAX_PORT = 65535;
    private static final int MAX_CLIENTS = 4096;
    private static final int MIN_BYTES_PER_SECOND = 1000;
    private static final Duration MAX_HISTORY = Duration.ofSeconds(10);

    private final GameDefinition game;

    private ServerPlugin(NetGame game) {
        this.game = GameDefinition.of(game);
    }

    /** Listens on one UDP port of this machine's loopback address. Port 0 picks a free one. */
    public static ServerPlugin listen(NetGame game, int port) {
        if (port < 0 || port > MAX_PORT) {
            throw new IllegalArgumentException(
                    "The port is " + port + ". Choose one from 1 to " + MAX_PORT + ", or 0 for any free one.");
        }
        ServerPlugin plugin = new ServerPlugin(game);
        plugin.options().port = port;
        return plugin;
    }

    /** Listens on another address. {@code 0.0.0.0} lets in other machines. */
    public ServerPlugin bind(String host) {
        options().bindHost = host;
        return this;
    }

    public ServerPlugin settings(MatchSettings settings) {
        options().settings = settings;
        return this;
    }

    /** From 1 to 4,096; 512 by default. A player within the grace period keeps a place. */
    public ServerPlugin maxClients(int count) {
        if (count < 1 || count > MAX_CLIENTS) {
            throw new IllegalArgumentException(
                    "The most clients is " + count + ". Choose from 1 to " + MAX_CLIENTS + ".");
        }
        options().maxClients = count;
        return this;
    }

    /** How far each player sees. By default there is no limit. */
    public ServerPlugin viewRadius(float units) {
        if (!(units > 0)) {
            throw new IllegalArgumentException("The view radius is " + units + ". Choose one above zero.");
        }
        options().viewRadius = units;
        return this;
    }

    /** The budget for each client's remote entities. What a client predicts is sent on top. */
    public ServerPlugin bytesPerSecond(int bytes) {
        if (bytes < MIN_BYTES_PER_SECOND) {
            throw new IllegalArgumentException(
                    "The budget is " + bytes + " bytes a second. Allow at least " + MIN_BYTES_PER_SECOND + ".");
        }
        options().bytesPerSecond = bytes;
        return this;
    }

    /** How long a silent player's entities wait for them to come back; 30 s by default. */
    public ServerPlugin gracePeriod(Duration period) {
        options().gracePeriod = Ticks.within("grace period", period, Duration.ofSeconds(2), Duration.ofDays(1));
        return this;
    }

    /** How much of the past is kept for baselines and lag compensation; 1 s by default. */
    public ServerPlugin history(Duration length) {
        options().history = Ticks.within("history", length, Duration.ofMillis(100), MAX_HISTORY);
        return this;
    }

    /** The farthest that lag compensation rewinds for anyone; 600 ms by default. */
    public ServerPlugin maxRewind(Duration rewind) {
        options().maxRewind = Ticks.within("rewind", rewind, Duration.ZERO, MAX_HISTORY);
        return this;
    }

    /**
     * How much interpolation delay a client may claim beyond two snapshots and its link's jitter; 100 ms by default.
     * Raise it if clients use a longer fixed delay.
     */
    public ServerPlugin interpolationAllowance(Duration allowance) {
        options().interpolationAllowance =
                Ticks.within("interpolation allowance", allowance, Duration.ZERO, MAX_HISTORY);
        return this;
    }

    /** Whether clients may ask why they were corrected, which names server-only systems to them. They may by default. */
    public ServerPlugin allowDiagnostics(boolean allowed) {
        options().diagnosticsAllowed = allowed;
        return this;
    }

    /** Admits only holders of a token issued with this key, and encrypts. Without a key the server is open. */
    public ServerPlugin key(ServerKey key) {
        options().key = key;
        return this;
    }

    /** The name by which a token may be bound to this server. */
    public ServerPlugin serverId(String id) {
        options().serverId = id;
        return this;
    }

    /**
     * Records the match to a new file, which disposing of the world finishes. Writing never delays a tick: if the disk
     * fails or falls behind, the recording stops with one line in the log, and the match goes on.
     *
     * @throws IllegalArgumentException if the file cannot be written, or already holds something
     */
    public ServerPlugin record(Path file) {
        Destination.check(file);
        ServerOptions options = options();
        options.steering = (authority, replicator) -> new Recorder(
                        authority,
                        Head.of(game, options.settings, options.replication().history(), options.startTick),
                        Destination.claim(file),
                        options.virtualTime)
                .start();
        return this;
    }

    @Override
    public void setup(WorldConfigurationBuilder builder) {
        Assembly assembly = new Assembly(builder, game, true, options().problems);
        Authority authority = Authority.addTo(assembly);
        ServerCauses causes = assembly.add(new ServerCauses(authority, options().diagnosticsAllowed));
        assembly.add(new NetServer(assembly.add(new ServerLoop(authority, options(), causes))));
    }

    String gameName() {
        return game.name();
    }

    private ServerOptions options() {
        return ServerOptions.of(this);
    }
}
