package dev.presage.client;

import com.artemis.ArtemisPlugin;
import com.artemis.BaseSystem;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.cause.internal.DiagnosticsSwitch;
import dev.presage.client.internal.ClientCounters;
import dev.presage.client.internal.ClientOptions;
import dev.presage.client.internal.HoldsClientOptions;
import dev.presage.clientworld.internal.ClientFrame;
import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.connection.internal.PlainText;
import dev.presage.game.NetGame;
import dev.presage.game.internal.Assembly;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.Ticks;
import dev.presage.security.ConnectToken;
import dev.presage.transport.Link;
import dev.presage.transport.TransportException;
import dev.presage.transport.internal.RoomCode;
import java.time.Duration;
import java.util.List;

/**
 * Makes an Artemis world a client of a match. It joins in the background as the world runs, and leaves when the world
 * is disposed. Run it as any world, with the real time since the last frame as its delta.
 *
 * <p>In each frame the game's {@code InputSystem}s run first, then Presage's four systems, then the game's others.
 *
 * <pre>{@code
 * new WorldConfigurationBuilder().with(ClientPlugin.connect(GAME, "example.org:27960")).with(new Keyboard(), new Renderer());
 * }</pre>
 */
public final class ClientPlugin extends HoldsClientOptions implements ArtemisPlugin {
    private final GameDefinition game;

    private ClientPlugin(NetGame game) {
        this.game = GameDefinition.of(game);
    }

    /** @param address {@code host:port}, or {@code [ipv6]:port}; the port defaults to 27960 */
    public static ClientPlugin connect(NetGame game, String address) {
        ClientPlugin plugin = new ClientPlugin(game);
        plugin.options().setAddress(address);
        return plugin;
    }

    /** The player's name, cut to one line of 32 chars. A server with a key uses the token's player instead. */
    public ClientPlugin name(String name) {
        options().name = PlainText.name(name);
        return this;
    }

    /**
     * The room to join or open, on a server that hosts rooms. Letter case and surrounding spaces do not count. Without a
     * code the client joins its token's room, or else any with space that was not opened by name.
     *
     * @throws IllegalArgumentException unless it is 1 to 32 ASCII letters, digits, hyphens and underscores
     */
    public ClientPlugin room(String code) {
        options().room = RoomCode.of(code);
        return this;
    }

    /** What to send the game when joining, of the type that it declares with {@code NetGameBuilder.joinRequest}. */
    public ClientPlugin joinRequest(Record request) {
        game.rules().roster().requireJoinRequest(request.getClass());
        options().joinRequest = request;
        return this;
    }

    /** For a server that has a key. */
    public ClientPlugin token(ConnectToken token) {
        options().token = token;
        return this;
    }

    /** Degrades the connection, to try the game on a bad link. */
    public ClientPlugin link(Link link) {
        options().link = link;
        return this;
    }

    /**
     * Asks the server for the cause of each correction, and logs them. Off by default, when it costs nothing. {@link
     * NetClient#setDiagnostics} switches it during play.
     */
    public ClientPlugin diagnostics(boolean on) {
        options().diagnostics = on;
        return this;
    }

    /** How long a first join may take; 10 s by default. */
    public ClientPlugin joinTimeout(Duration timeout) {
        options().joinTimeout = Ticks.within("join timeout", timeout, Duration.ofMillis(100), Duration.ofHours(1));
        return this;
    }

    /** How much input may be unacknowledged before prediction pauses; 2 s by default. */
    public ClientPlugin pendingLimit(Duration limit) {
        options().pendingLimit = Ticks.within("pending limit", limit, Duration.ofMillis(100), Duration.ofSeconds(10));
        return this;
    }

    /** How much of each entity's past is kept; 1 s by default. It must cover the interpolation delay. */
    public ClientPlugin history(Duration length) {
        options().history = Ticks.within("history", length, Duration.ofMillis(100), Duration.ofSeconds(10));
        return this;
    }

    /**
     * For load tests: the client acknowledges the entities that it does not predict, but neither decodes nor creates
     * them. It costs the server as much as any other client, and costs this machine far less.
     */
    public ClientPlugin ignoreRemoteEntities() {
        options().ignoresRemoteEntities = true;
        return this;
    }

    /** Uses a configured {@code ReconciliationSystem}, or the game's own system in its place. */
    public ClientPlugin reconciliation(BaseSystem system) {
        options().reconciliation = system;
        return this;
    }

    /** Uses a configured {@code PredictionSystem}, or the game's own system in its place. */
    public ClientPlugin prediction(BaseSystem system) {
        options().prediction = system;
        return this;
    }

    /** Uses a configured {@code SmoothingSystem}, or the game's own system in its place. */
    public ClientPlugin smoothing(BaseSystem system) {
        options().smoothing = system;
        return this;
    }

    /** Uses a configured {@code InterpolationSystem}, or the game's own system in its place. */
    public ClientPlugin interpolation(BaseSystem system) {
        options().interpolation = system;
        return this;
    }

    /**
     * Asks the server what it is running, with this plugin's token and link, and without joining. A launcher that
     * knows several games may connect with any of them to find out which to use. Blocks for up to the join timeout.
     *
     * @throws TransportException if the server refuses or does not answer
     */
    public ServerInfo query() {
        return ServerInfo.ask(options());
    }

    @Override
    public void setup(WorldConfigurationBuilder builder) {
        ClientOptions options = options();
        Assembly assembly = new Assembly(builder, game, false, options.problems);
        ClientWorld client = ClientWorld.addTo(assembly, options.pendingLimit, options.history);
        DiagnosticsSwitch diagnostics = assembly.add(new DiagnosticsSwitch(client, options.diagnostics));
        ClientLoop loop =
                assembly.add(new ClientLoop(options, client, assembly.add(new ClientCounters()), diagnostics));
        assembly.add(new NetClient(loop, diagnostics));
        new ClientFrame(
                        client,
                        loop,
                        List.of(options.reconciliation, options.prediction),
                        List.of(options.smoothing, options.interpolation))
                .addTo(assembly);
    }

    private ClientOptions options() {
        return ClientOptions.of(this);
    }
}
