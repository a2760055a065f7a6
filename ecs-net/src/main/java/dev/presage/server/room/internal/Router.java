package dev.presage.server.room.internal;

import dev.presage.connection.internal.Goodbye;
import dev.presage.server.internal.ServerCounters;
import dev.presage.server.internal.ServerOptions;
import dev.presage.transport.internal.RateLimit;
import dev.presage.transport.internal.ServerTransport;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a host's new connections to their rooms, and ends the rooms that are empty or hung. It runs no world. */
public final class Router implements Scheduler.Task {
    /** What the router, its connections and its rooms all use. */
    record Shared(
            String gameName,
            ServerOptions server,
            HostOptions options,
            ServerTransport transport,
            Scheduler scheduler,
            RoomLifecycle lifecycle,
            AtomicLong rejectedPackets) {}

    private static final Logger LOG = LoggerFactory.getLogger(Router.class);
    private static final long PERIOD_NANOS = 5_000_000;
    private static final long STALL_NANOS = 5_000_000_000L;

    private final Shared shared;
    private final RoomTable table;
    private final Placement placement;
    private final List<Unrouted> unrouted = new ArrayList<>();
    private final ServerTransport.Acceptor acceptor;
    private final RateLimit logAllowance = new RateLimit(1, 20);
    private final AtomicBoolean closed = new AtomicBoolean();
    private volatile long lastRunNanos;

    private Router(Shared shared) {
        this.shared = shared;
        table = new RoomTable(shared.server().maxClients);
        placement = new Placement(table, shared);
        lastRunNanos = shared.scheduler().nowNanos();
        acceptor = peer -> {
            Unrouted connection = new Unrouted(peer, shared, table, logAllowance);
            unrouted.add(connection);
            return connection.relay;
        };
    }

    /** Starts to listen, with the address, the key and the limit on clients of these server options. */
    public static Router start(String gameName, ServerOptions server, HostOptions options, RoomLifecycle lifecycle) {
        Scheduler scheduler = options.scheduler.get();
        Router router = new Router(
                new Shared(gameName, server, options, server.openTransport(), scheduler, lifecycle, new AtomicLong()));
        scheduler.startRouter(router);
        return router;
    }

    public RoomTable table() {
        return table;
    }

    public ServerTransport transport() {
        return shared.transport();
    }

    public ServerCounters counters() {
        ServerCounters total = table.counters();
        total.rejectedPackets += shared.rejectedPackets().get();
        return total;
    }

    public int freeRooms() {
        return table.isDraining() ? 0 : shared.options().maxRooms - table.placesTaken();
    }

    /** What keeps the whole host from working, or null. */
    public @Nullable String problem() {
        if (shared.scheduler().nowNanos() - lastRunNanos > STALL_NANOS) {
            return "The thread that takes players to their rooms has stalled. Look at a thread dump.";
        }
        if (table.hungRooms() >= shared.options().maxRooms) {
            return "Every room has hung. Look in the log for where, and restart the server.";
        }
        return shared.transport().problem();
    }

    @Override
    public long run(long nowNanos) {
        long elapsedNanos = nowNanos - lastRunNanos;
        lastRunNanos = nowNanos;
        try {
            route(nowNanos);
            watchRooms(elapsedNanos);
        } catch (RuntimeException | OutOfMemoryError e) {
            if (logAllowance.allows(nowNanos)) {
                LOG.error("The router carries on after a fault.", e);
            }
        }
        return nowNanos + PERIOD_NANOS;
    }

    /** Ends every room, as a server that may come back, and frees the port. */
    public void close() {
        if (!closed.compareAndSet(false, true)) {
            return;
        }
        synchronized (table) {
            table.drain();
            table.rooms().forEach(room -> table.end(room, Goodbye.SHUTDOWN));
        }
        shared.scheduler().close(() -> table.rooms().isEmpty());
        for (HostedRoom room : table.rooms()) {
            room.abandon(room.hangWatch.describe());
        }
        shared.transport().close();
    }

    private void route(long nowNanos) {
        shared.transport().poll(nowNanos, acceptor);
        // Only now that the transport has let go of them may connections pass to other threads.
        for (int i = 0; i < unrouted.size() && !closed.get(); i++) {
            if (unrouted.get(i).advance(placement, nowNanos)) {
                unrouted.remove(i--);
            }
        }
    }

    private void watchRooms(long elapsedNanos) {
        List<HostedRoom> rooms = table.rooms();
        for (int i = 0; i < rooms.size(); i++) {
            HostedRoom room = rooms.get(i);
            table.endIfEmpty(room, elapsedNanos);
            if (room.hangWatch.advance(elapsedNanos)
                    > shared.options().hangTimeout.toNanos()) {
                room.abandon(room.hangWatch.describe());
            }
        }
    }
}
