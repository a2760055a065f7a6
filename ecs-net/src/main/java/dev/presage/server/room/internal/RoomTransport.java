package dev.presage.server.room.internal;

import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.ServerTransport;
import dev.presage.transport.internal.WireBytes;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** One room's share of the host's transport: the connections that the router has handed to it. */
final class RoomTransport implements ServerTransport {
    /** A client with a session believes a refusal only when it is repeated. */
    private static final int REFUSAL_REPEATS = 3;

    private final ServerTransport shared;
    private final Scheduler scheduler;
    private final Runnable onGreeted;
    private final WireBytes uncounted = new WireBytes();
    private final Queue<Arrival> waiting = new ConcurrentLinkedQueue<>();

    /** The router reads it if the room hangs. */
    private final List<Arrival> connections = new CopyOnWriteArrayList<>();

    private volatile @Nullable String refusal;

    /** @param onGreeted is run after the room has read a hello that the router passed on */
    RoomTransport(ServerTransport shared, Scheduler scheduler, Runnable onGreeted) {
        this.shared = shared;
        this.scheduler = scheduler;
        this.onGreeted = onGreeted;
    }

    /** From the router's thread. */
    void add(Arrival arrival) {
        waiting.add(arrival);
    }

    @Override
    public void poll(long nowNanos, Acceptor acceptor) {
        for (Arrival arrival = waiting.poll(); arrival != null; arrival = waiting.poll()) {
            connections.add(arrival);
            arrival.relay().target = acceptor.accept(arrival.peer());
            long ageNanos = scheduler.nowNanos() - arrival.arrivedNanos();
            arrival.relay().onMessage(Delivery.UNRELIABLE, arrival.hello(), arrival.hello().length, ageNanos);
            onGreeted.run();
        }
        for (int i = 0; i < connections.size(); i++) {
            if (!connections.get(i).poller().poll()) {
                connections.remove(i--);
            }
        }
    }

    @Override
    public InetSocketAddress address() {
        return shared.address();
    }

    /** What the shared transport rejects belongs to no room. */
    @Override
    public long rejectedPackets() {
        return 0;
    }

    /** Only the host counts these. */
    @Override
    public WireBytes wireBytes() {
        return uncounted;
    }

    @Override
    public @Nullable String problem() {
        return shared.problem();
    }

    /** Sets what those who are still joining are told when this closes. A goodbye reaches only players. */
    void refuseOnClose(String reason) {
        refusal = reason;
    }

    @Override
    public void close() {
        for (Arrival arrival = waiting.poll(); arrival != null; arrival = waiting.poll()) {
            connections.add(arrival);
        }
        if (refusal != null) {
            byte[] message = Messages.refusal(refusal);
            for (Arrival connection : connections) {
                for (int i = 0; i < REFUSAL_REPEATS; i++) {
                    connection.peer().send(Delivery.UNRELIABLE, message, message.length);
                }
            }
        }
        disconnect();
    }

    /** Closes every connection without a word, which unlike sending is safe from any thread. */
    void disconnect() {
        waiting.forEach(arrival -> arrival.peer().close());
        connections.forEach(arrival -> arrival.peer().close());
    }
}
