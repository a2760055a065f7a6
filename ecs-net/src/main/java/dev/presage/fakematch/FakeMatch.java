package dev.presage.fakematch;

import com.artemis.BaseSystem;
import com.artemis.World;
import com.artemis.WorldConfigurationBuilder;
import dev.presage.cause.internal.DiagnosticsSwitch;
import dev.presage.cause.internal.ServerCauses;
import dev.presage.client.ClientPlugin;
import dev.presage.client.ConnectionState;
import dev.presage.client.internal.ClientOptions;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.game.internal.GameDefinition;
import dev.presage.recordfile.internal.RecordFile;
import dev.presage.recordfile.internal.Replayer;
import dev.presage.schema.internal.ValueProblems;
import dev.presage.security.ServerKey;
import dev.presage.server.NetServer;
import dev.presage.server.RoomHost;
import dev.presage.server.RoomHostBuilder;
import dev.presage.server.ServerPlugin;
import dev.presage.server.internal.ServerLoop;
import dev.presage.server.internal.ServerOptions;
import dev.presage.transport.Link;
import dev.presage.transport.internal.ServerTransport;
import dev.presage.transport.internal.SimulatedClient;
import dev.presage.transport.internal.SimulatedNetwork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A server and its clients, running the real connection and replication code over a simulated link on a virtual clock.
 * A minute of play takes milliseconds, and repeats exactly.
 *
 * <pre>{@code
 * FakeMatch.of(GAME).link(Link.TYPICAL).seed(7).play(match -> {
 *     FakeClient alice = match.join("alice");
 *     alice.input(Controls.class).moveX = 1;
 *     match.run(Duration.ofSeconds(5));
 *     assertEquals(List.of(), alice.corrections());
 * });
 * }</pre>
 */
public final class FakeMatch implements AutoCloseable {
    private static final Duration JOIN_LIMIT = Duration.ofSeconds(30);

    /** A real server wakes a little after each tick is due, too. */
    private static final long WAKE_NANOS = 1000;

    private static final int HANDSHAKE_FRAMES = 20;

    /** An assertion or an exception, with what is needed to repeat it. */
    private static final class Failure extends AssertionError {
        Failure(String message, Throwable cause) {
            super(message, cause);
        }
    }

    private final FakeMatchBuilder setup;
    private final SimulatedNetwork network;
    private final SplittableRandom phases;
    private final @Nullable ServerKey key;
    private final List<FakeClient> clients = new ArrayList<>();
    private final Map<String, World> roomWorlds = new HashMap<>();
    private long nowNanos;

    /** Either the one match's world, or a host of rooms. */
    private @Nullable World server;

    private @Nullable FakeRooms rooms;
    private @Nullable ServerTransport listening;
    FrameSchedule serverFrames;

    FakeMatch(FakeMatchBuilder setup) {
        this.setup = setup;
        network = new SimulatedNetwork(setup.seed, () -> nowNanos);
        phases = new SplittableRandom(setup.seed);
        key = setup.encrypted ? ServerKey.generate() : null;
        startServer(true);
        serverFrames = new FrameSchedule(0, 0);
    }

    public static FakeMatchBuilder of(NetGame game) {
        return new FakeMatchBuilder(game);
    }

    /** Adds a client with the given systems, such as a bot, and runs the match until its input counts. */
    public FakeClient join(String name, BaseSystem... systems) {
        return awaitJoin(name, connect(name, setup.game, plugin -> {}, systems));
    }

    /** As {@link #join}, into the room with this code. The match must have been built with rooms. */
    public FakeClient joinRoom(String code, String name, BaseSystem... systems) {
        return awaitJoin(name, connect(name, setup.game, plugin -> plugin.room(code), systems));
    }

    private FakeClient awaitJoin(String name, FakeClient client) {
        runUntil(() -> client.net().state() != ConnectionState.CONNECTING, JOIN_LIMIT);
        check(() -> {
            if (client.net().state() != ConnectionState.CONNECTED) {
                throw new AssertionError(
                        name + " could not join. " + client.net().status());
            }
        });
        return client;
    }

    /** Adds a client that joins as the match runs on. It may have its own build of the game, and its own options. */
    public FakeClient connect(String name, NetGame game, Consumer<ClientPlugin> options, BaseSystem... systems) {
        if (setup.replayed != null) {
            throw new IllegalStateException(
                    "A recording steers this match, so nobody new can join. Use joinAs(playerId).");
        }
        return addClient(name, game, options, systems);
    }

    /**
     * Runs a replayed match to where a recorded player joins, and adds a real client in their place. It predicts that
     * player's recorded inputs, and receives what the server sends them. It cannot steer the server.
     */
    public FakeClient joinAs(int playerId, BaseSystem... systems) {
        RecordedInputs inputs = new RecordedInputs(replayed(), GameDefinition.of(setup.game), playerId);
        ServerLoop loop = serverLoop();
        if (inputs.joinTick() < loop.clock.tick()) {
            inputs.dispose();
            throw new IllegalStateException("Player " + playerId + " joined after tick " + inputs.joinTick()
                    + ", which has passed. Call joinAs before running that far.");
        }
        runWhile(() -> loop.clock.tick() < inputs.joinTick());
        ((Replayer) loop.match).expect(playerId);
        BaseSystem[] all = Stream.concat(Stream.of(inputs), Stream.of(systems)).toArray(BaseSystem[]::new);
        FakeClient client = addClient(inputs.name(), setup.game, plugin -> plugin.link(Link.NONE), all);
        // Presses are numbered from the tick of joining, so the handshake must take no time.
        for (int frames = 0; frames < HANDSHAKE_FRAMES && client.net().playerId() == 0; frames++) {
            for (World world : List.of(client.world(), server())) {
                world.setDelta(0);
                check(world::process);
            }
        }
        return client.setLink(setup.link);
    }

    /** Runs until the server has run a tick, or the first after it if that one is skipped. */
    public FakeMatch runToTick(long tick) {
        if (tick < tick() || (setup.replayed != null && tick > setup.replayed.lastTick())) {
            throw new IllegalArgumentException("Tick " + tick
                    + (tick < tick()
                            ? " has passed, as the match is at " + tick() + ". Start another match to go back."
                            : " is past the recording's last, " + replayed().lastTick() + ". Choose an earlier one."));
        }
        return runWhile(() -> tick() < tick);
    }

    /** Runs the rest of a replayed match, which then stands still. */
    public FakeMatch runToEnd() {
        long lastTick = replayed().lastTick();
        return runWhile(() -> serverLoop().clock.tick() <= lastTick);
    }

    private FakeMatch runWhile(BooleanSupplier condition) {
        if (condition.getAsBoolean()) {
            check(() -> advance(Long.MAX_VALUE, () -> !condition.getAsBoolean()));
        }
        return this;
    }

    private RecordFile replayed() {
        if (setup.replayed == null) {
            throw new IllegalStateException("This match replays no recording. Build it with replay(recording).");
        }
        return setup.replayed;
    }

    private ServerLoop serverLoop() {
        return server().getSystem(ServerLoop.class);
    }

    private FakeClient addClient(String name, NetGame game, Consumer<ClientPlugin> options, BaseSystem... systems) {
        ClientPlugin plugin = ClientPlugin.connect(game, "localhost").name(name).link(setup.link);
        if (key != null) {
            plugin.token(key.issue(name));
        }
        setup.clientSetup.andThen(options).accept(plugin);
        SimulatedClient link = network.connect();
        ClientOptions.of(plugin).transport = () -> link;
        ClientOptions.of(plugin).virtualTime = true;

        ClientOptions.of(plugin).problems = ValueProblems.failing();
        World world = new World(
                new WorldConfigurationBuilder().with(plugin).with(systems).build());
        FakeClient client = new FakeClient(
                this,
                world,
                link,
                new FrameSchedule(nowNanos, nowNanos + phases.nextLong(FakeClient.DEFAULT_FRAME_NANOS)));
        world.getSystem(DiagnosticsSwitch.class)
                .askDirectly(() -> client.server().getSystem(ServerCauses.class));
        clients.add(client);
        return client;
    }

    public FakeMatch run(Duration length) {
        check(() -> advance(nowNanos + length.toNanos(), () -> false));
        return this;
    }

    /** Runs until a condition holds, which is asked after every frame of every world. Fails if it takes too long. */
    public FakeMatch runUntil(BooleanSupplier condition, Duration limit) {
        check(() -> {
            if (!condition.getAsBoolean() && !advance(nowNanos + limit.toNanos(), condition)) {
                throw new AssertionError("The condition did not come true within " + limit.toMillis() + " ms.");
            }
        });
        return this;
    }

    /** Runs assertions, and adds the seed and the tick to any failure. */
    public void check(Runnable assertions) {
        try {
            assertions.run();
        } catch (Failure described) {
            throw described;
        } catch (AssertionError | RuntimeException e) {
            throw new Failure(
                    "With seed " + setup.seed + ", at "
                            + (rooms == null ? "tick " + tick() : elapsed().toMillis() + " ms") + ": "
                            + (e instanceof AssertionError ? e.getMessage() : e),
                    e);
        }
    }

    /** The server's world. A test may change it between runs, as a server-only system would. With rooms, exactly one must be open. */
    public World server() {
        return rooms == null ? Objects.requireNonNull(server) : rooms.onlyWorld();
    }

    /** The host of a match that was built with rooms. */
    public RoomHost host() {
        if (rooms == null) {
            throw new IllegalStateException("This server is one match. Build it with rooms(...) to have a host.");
        }
        return rooms.host;
    }

    /** The server's last tick. */
    public long tick() {
        return server().getSystem(Simulation.class).tick();
    }

    /** The virtual time since the match began. */
    public Duration elapsed() {
        return Duration.ofNanos(nowNanos);
    }

    /** Has the server run no frame for a while, as in a long garbage collection. */
    public FakeMatch stallServer(Duration length) {
        serverFrames.stallUntil(nowNanos + length.toNanos());
        return this;
    }

    /** Kills the server without a goodbye, and starts a new one in its place, which records nothing. */
    public FakeMatch restartServer() {
        Objects.requireNonNull(listening).close();
        stopServer();
        startServer(false);
        serverFrames = new FrameSchedule(nowNanos, nowNanos);
        return this;
    }

    @Override
    public void close() {
        clients.forEach(client -> client.world().dispose());
        stopServer();
    }

    long nowNanos() {
        return nowNanos;
    }

    void remove(FakeClient client) {
        clients.remove(client);
    }

    World serverOf(FakeClient client) {
        return rooms == null ? server() : rooms.worldOf(client.net().room().orElse(""));
    }

    private void startServer(boolean first) {
        if (setup.roomSetup == null) {
            server = new World(
                    new WorldConfigurationBuilder().with(newPlugin(first)).build());
        } else {
            RoomHostBuilder host = RoomHost.of(() -> newPlugin(false));
            setup.roomSetup.accept(host);
            rooms = new FakeRooms(host, roomWorlds, () -> nowNanos, setup.seed);
        }
    }

    private void stopServer() {
        if (rooms == null) {
            server().dispose();
        } else {
            rooms.host.close();
        }
    }

    private ServerTransport listen() {
        listening = network.listen();
        return listening;
    }

    private ServerPlugin newPlugin(boolean first) {
        ServerPlugin plugin = ServerPlugin.listen(setup.game, 0).settings(setup.settings);
        if (key != null) {
            plugin.key(key);
        }
        if (first && setup.recording != null) {
            plugin.record(setup.recording);
        }
        setup.serverSetup.accept(plugin);
        ServerOptions options = ServerOptions.of(plugin);
        options.transport = this::listen;
        options.problems = ValueProblems.failing();
        options.startTick = setup.startTick;
        options.virtualTime = true;
        RecordFile file = setup.replayed;
        if (file != null) {
            options.steering = (authority, replicator) -> new Replayer(file, authority, replicator);
            options.settings = file.head().settings();
            options.startTick = file.head().startTick();
            options.history = file.head().history();
            options.maxRewind = options.history;
        }
        return plugin;
    }

    private boolean advance(long endNanos, BooleanSupplier done) {
        while (true) {
            FakeClient next = null;
            long nextNanos = serverFrames.nextNanos;
            for (int i = 0; i < clients.size(); i++) {
                if (clients.get(i).frames.nextNanos < nextNanos) {
                    next = clients.get(i);
                    nextNanos = next.frames.nextNanos;
                }
            }
            nowNanos = Math.min(nextNanos, endNanos);
            if (nextNanos > endNanos) {
                return false;
            }
            if (next == null && rooms != null) {
                serverFrames.nextNanos = rooms.run();
            } else if (next == null) {
                try {
                    serverFrames.run(server());
                } finally {
                    serverFrames.nextNanos +=
                            server().getSystem(NetServer.class).nanosUntilNextTick() + WAKE_NANOS;
                }
            } else {
                next.runFrame();
            }
            if (done.getAsBoolean()) {
                return true;
            }
        }
    }
}
