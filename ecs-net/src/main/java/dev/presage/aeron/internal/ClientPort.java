package dev.presage.aeron.internal;

import dev.presage.transport.Link;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Receiver;
import dev.presage.transport.internal.WireBytes;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A client's connection. It asks each of the server's addresses for a ticket, keeps the socket of the first to give one,
 * and then opens its streams.
 */
final class ClientPort implements Port, ClientConnection {
    private static final Logger LOG = LoggerFactory.getLogger(ClientPort.class);
    private static final SecureRandom NONCES = new SecureRandom();
    private static final long TICKET_REQUEST_NANOS = 100_000_000;
    private static final int SOCKET_BUFFER_BYTES = 1 << 20;
    private static final int DATAGRAMS_PER_READ = 256;
    private static final int MESSAGES_PER_POLL = 4096;

    /** A socket that is connected to one of the server's addresses. */
    private record Route(UdpSocket socket, InetSocketAddress server) {}

    private final NetworkThread network;
    private final ServerAddresses addresses;
    private final WireBytes wire;
    private final Supplier<Link> link;
    private final long nonce = NONCES.nextLong();
    private final long openedNanos = System.nanoTime();
    private final SendCounters sends = new SendCounters();
    private final DelayLine up = new DelayLine();
    private final DelayLine down = new DelayLine();
    private final List<Route> routes = new ArrayList<>();
    private boolean routeChosen;
    private int requests;
    private long requestedNanos = openedNanos - TICKET_REQUEST_NANOS;
    private long messagesHeldUntilNanos = openedNanos;
    private boolean released;

    private volatile @Nullable AeronSession session;
    private volatile @Nullable Shortage serverShortage;
    private volatile long closedNanos;
    private volatile boolean closed;

    ClientPort(NetworkThread network, ServerAddresses addresses, WireBytes wire, Supplier<Link> link) {
        this.wire = wire;
        this.network = network;
        this.addresses = addresses;
        this.link = link;
    }

    @Override
    public boolean send(Delivery delivery, byte[] message, int length) {
        AeronSession open = session;
        return open != null && !closed && open.send(delivery, message, length);
    }

    @Override
    public void poll(long nowNanos, Receiver receiver) {
        AeronSession open = session;
        Shortage shortage = serverShortage;
        if (open != null && !closed) {
            open.poll(MESSAGES_PER_POLL, receiver);
        } else if (shortage != null && !closed) {
            serverShortage = null;
            byte[] refusal = Messages.refusal(shortage.refusal);
            receiver.onMessage(Delivery.UNRELIABLE, refusal, refusal.length, 0);
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closedNanos = System.nanoTime();
            closed = true;
            AeronSession open = session;
            if (open != null) {
                open.stop();
            }
        }
    }

    boolean isClosed() {
        return closed;
    }

    @Override
    public void start() {
        // Sockets open with the requests.
    }

    @Override
    public long service(long nowNanos) {
        if (closed && (session == null || nowNanos - closedNanos > LINGER_NANOS)) {
            release();
            return Long.MAX_VALUE;
        }
        Datagram datagram = network.incoming();
        if (session == null && nowNanos - requestedNanos >= TICKET_REQUEST_NANOS) {
            requestedNanos = nowNanos;
            if (!routeChosen) {
                addresses.toCallAfter(nowNanos - openedNanos).forEach(this::openRoute);
            }
            if (!routes.isEmpty()) {
                // The request names each address in turn, and the server needs to hear the right one only once.
                Route named = routes.get(requests++ % routes.size());
                transmit(datagram.asTicketRequest(nonce, named.server.getAddress()).bytes);
            }
        }
        while (up.takeDue(nowNanos, datagram)) {
            write(datagram.bytes);
        }
        boolean delivered = false;
        while (down.takeDue(nowNanos, datagram)) {
            onDatagram(datagram);
            delivered = true;
        }
        long waitNanos = delivered ? 0 : Math.min(up.waitNanos(nowNanos), down.waitNanos(nowNanos));
        for (int i = 0; i < routes.size(); i++) {
            waitNanos = Math.min(waitNanos, routes.get(i).socket.outgoing.flush(nowNanos));
        }
        return session == null ? Math.min(waitNanos, requestedNanos + TICKET_REQUEST_NANOS - nowNanos) : waitNanos;
    }

    @Override
    public boolean holdsMessages(long nowNanos) {
        long waitNanos = up.waitNanos(nowNanos);
        return (waitNanos != Long.MAX_VALUE && waitNanos <= messagesHeldUntilNanos - nowNanos)
                || routes.stream().anyMatch(route -> !route.socket.outgoing.isEmpty());
    }

    @Override
    public int connectionCount() {
        return session == null ? 0 : 1;
    }

    @Override
    public boolean isReleased() {
        return released;
    }

    @Override
    public void release() {
        released = true;
        routes.forEach(route -> route.socket.close());
        AeronSession open = session;
        if (open != null) {
            open.release();
        }
    }

    /** Tried again with each request, since a machine that is between networks has no route for a while. */
    private void openRoute(InetSocketAddress server) {
        if (routes.stream().anyMatch(route -> route.server.equals(server))) {
            return;
        }
        UdpSocket socket = null;
        try {
            socket = new UdpSocket(server, SOCKET_BUFFER_BYTES, sends, wire);
            socket.channel.connect(server);
            Route route = new Route(socket, server);
            network.register(socket.channel, () -> read(route));
            routes.add(route);
        } catch (IOException e) {
            CloseHelper.quietClose(socket);
            network.warn(new IOException("no socket to " + Addresses.format(server) + ": " + e.getMessage(), e));
        }
    }

    private void read(Route route) {
        Datagram datagram = network.incoming();
        for (int i = 0; i < DATAGRAMS_PER_READ && receive(route, datagram); i++) {
            if (!routeChosen && datagram.isTicket() && datagram.nonce() == nonce) {
                choose(route);
            }
            Link conditions = link.get();
            if (conditions.equals(Link.NONE)) {
                onDatagram(datagram);
            } else {
                down.add(conditions, datagram.bytes, System.nanoTime());
                network.serviceSoon();
            }
        }
    }

    private void choose(Route chosen) {
        routeChosen = true;
        addresses.onAnswer(chosen.server);
        routes.remove(chosen);
        routes.forEach(route -> route.socket.close());
        routes.clear();
        routes.add(chosen);
    }

    private static boolean receive(Route route, Datagram datagram) {
        try {
            boolean received = route.socket.channel.read(datagram.bytes.clear()) > 0;
            datagram.bytes.flip();
            if (received) {
                route.socket.onReceived(datagram, route.server);
            }
            return received;
        } catch (IOException e) {
            LOG.trace("Nothing answers at {}", route.server, e);
            return false;
        }
    }

    private void onDatagram(Datagram datagram) {
        AeronSession open = session;
        try {
            if (open != null) {
                open.onDatagram(datagram, System.nanoTime(), FrameResult.IGNORE);
            } else if (datagram.isRefusal() && datagram.nonce() == nonce) {
                serverShortage = datagram.shortage();
            } else if (datagram.isTicket() && datagram.nonce() == nonce && !closed) {
                openSession(Objects.requireNonNull(datagram.ticket()));
            }
        } catch (IOException | RuntimeException e) {
            network.warn(e);
        }
    }

    private void openSession(Ticket ticket) throws IOException {
        Shortage shortage = network.driver().shortage();
        if (shortage != null) {
            throw new IOException(network.driver().explain(shortage));
        }
        AeronSession opened = new AeronSession(network, ticket, AeronStream.UP, AeronStream.DOWN, this::transmit);
        try {
            opened.admit();
        } catch (IOException e) {
            opened.release();
            throw e;
        }
        session = opened;
        network.serviceSoon();
    }

    private void transmit(ByteBuffer datagram) {
        Link conditions = link.get();
        if (conditions.equals(Link.NONE)) {
            write(datagram);
            return;
        }
        long dueNanos = up.add(conditions, datagram, System.nanoTime());
        network.serviceSoon();
        if (Datagram.holdsMessage(datagram)) {
            messagesHeldUntilNanos = Math.max(messagesHeldUntilNanos, dueNanos);
        }
    }

    /** There are several routes only while all that is sent is a request for a ticket. */
    private void write(ByteBuffer datagram) {
        int start = datagram.position();
        for (int i = 0; i < routes.size(); i++) {
            Route route = routes.get(i);
            route.socket.send(datagram.position(start), route.server);
            if (!route.socket.outgoing.isEmpty()) {
                network.serviceSoon();
            }
        }
    }
}
