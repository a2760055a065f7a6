package dev.presage.transport.internal;

import dev.presage.transport.TransportException;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One server and any number of clients, joined in memory by simulated links on the caller's clock. The same seed and
 * the same calls give the same result. For one thread.
 */
public final class SimulatedNetwork {
    private final SplittableRandom seeds;
    private final LongSupplier clock;
    private final PacketPool pool = new PacketPool(Messages.MAX_WIRE_BYTES);
    private @Nullable SimulatedServer server;
    private int clients;

    public SimulatedNetwork(long seed, LongSupplier nowNanos) {
        this.seeds = new SplittableRandom(seed);
        this.clock = nowNanos;
    }

    /** Starts the server. After a restart, connections to the former one hear nothing. */
    public ServerTransport listen() {
        if (listeningServer() != null) {
            throw new TransportException("The simulated network already has a server. Close it first.");
        }
        server = new SimulatedServer(this);
        return server;
    }

    /** Adds a client, whose link is {@link dev.presage.transport.Link#NONE} until it is degraded. */
    public SimulatedClient connect() {
        clients++;
        return new SimulatedClient(
                this, "client-" + clients, new LinkModel(seeds.split()), new LinkModel(seeds.split()));
    }

    @Nullable
    SimulatedServer listeningServer() {
        return server == null || server.isClosed() ? null : server;
    }

    long nowNanos() {
        return clock.getAsLong();
    }

    PacketPool pool() {
        return pool;
    }
}
