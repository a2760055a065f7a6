package dev.presage.server;

import com.artemis.BaseSystem;
import dev.presage.game.Player;
import dev.presage.recordfile.internal.Recorder;
import dev.presage.server.internal.ServerClock;
import dev.presage.server.internal.ServerCounters;
import dev.presage.server.internal.ServerLoop;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.function.LongConsumer;

/** A running server, for the program that hosts it: {@code world.getSystem(NetServer.class)}. */
public final class NetServer extends BaseSystem {
    private final ServerLoop server;

    NetServer(ServerLoop server) {
        this.server = server;
    }

    /** Where it listens, with the real port if 0 was asked for. */
    public InetSocketAddress address() {
        return server.started().transport.address();
    }

    /** Calls a listener after each tick and its snapshot. It must not change the game. */
    public void afterTick(LongConsumer listener) {
        server.tickListeners.add(listener);
    }

    /** How long after this frame's start the next tick is due, and so how long the hosting loop may sleep. */
    public long nanosUntilNextTick() {
        ServerClock clock = server.clock;
        return Math.max(0, -clock.nanosSince(clock.tick() + 1));
    }

    /** How long before this frame's start the newest tick was due. */
    public long nanosSinceTickWasDue() {
        ServerClock clock = server.clock;
        return Math.max(0, clock.nanosSince(clock.tick()));
    }

    public ServerStats stats() {
        ServerLoop loop = server.started();
        ServerCounters counters = loop.counters;
        return new ServerStats(counters, loop.sessionTable.sessions().size(), loop.transport);
    }

    /** What keeps the server from taking players until it is restarted, with its remedy. Any thread may ask. */
    public Optional<String> problem() {
        return Optional.ofNullable(server.started().transport.problem());
    }

    /** The state of one player's connection, or nothing if they have left. */
    public Optional<PlayerStats> statsOf(Player player) {
        return server.started().sessionTable.sessions().stream()
                .filter(session -> session.player() == player)
                .findFirst()
                .map(PlayerStats::new);
    }

    /** Why the recording has stopped before the match did, if it has. Ask after disposing of the world, which writes its end. */
    public Optional<String> recordingFailure() {
        return server.started().match instanceof Recorder recorder
                ? Optional.ofNullable(recorder.failure())
                : Optional.empty();
    }

    @Override
    protected void processSystem() {}
}
