package dev.presage.aeron.internal;

import dev.presage.transport.Link;
import dev.presage.transport.internal.AcceptedPeers;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Inbox;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.ServerTransport;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;

/** A real server on loopback and its clients, all polled from the test's thread. */
final class Loopback implements AutoCloseable {
    /** One connection, and what it has received. */
    record Client(AeronClientTransport transport, ClientConnection connection, Inbox inbox) {}

    /** Both ends of an open connection. */
    record Pair(Client client, Peer peer, Inbox atServer) {}

    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    final AeronServerTransport server;
    final AcceptedPeers guests = new AcceptedPeers();
    private final ServerTransport outermost;
    private final String host;
    private final List<Client> clients = new ArrayList<>();

    Loopback(String host, int port) {
        this(host, port, plain -> plain);
    }

    Loopback(String host, int port, UnaryOperator<ServerTransport> layers) {
        this.host = host;
        server = AeronServerTransport.listen(host, port, 256);
        outermost = layers.apply(server);
    }

    Client connect(Link link) {
        AeronClientTransport transport =
                AeronClientTransport.connect(host, server.address().getPort());
        transport.degrade(link);
        return open(transport);
    }

    Client open(AeronClientTransport transport) {
        Client client = new Client(transport, transport.open(), new Inbox());
        clients.add(client);
        return client;
    }

    Pair join(Link link) {
        return join(connect(link));
    }

    Pair join(Client client) {
        int index = guests.peers.size();
        await("the connection opens", () -> Inbox.send(client.connection, Delivery.RELIABLE, 0));
        await("the server hears of it", () -> guests.peers.size() > index);
        guests.inboxes.get(index).messages.clear();
        return new Pair(client, guests.peers.get(index), guests.inboxes.get(index));
    }

    void await(String what, BooleanSupplier condition) {
        long startNanos = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - startNanos > TIMEOUT.toNanos()) {
                throw new AssertionError("Timed out before " + what);
            }
            poll();
        }
    }

    void pass(Duration time) {
        long startNanos = System.nanoTime();
        await("time passes", () -> System.nanoTime() - startNanos >= time.toNanos());
    }

    void poll() {
        LockSupport.parkNanos(200_000);
        outermost.poll(System.nanoTime(), guests);
        clients.forEach(client -> client.connection.poll(System.nanoTime(), client.inbox));
    }

    @Override
    public void close() {
        clients.forEach(client -> client.transport.close());
        server.close();
    }
}
