package dev.presage.aeron.internal;

import dev.presage.transport.Link;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Receiver;
import io.aeron.protocol.StatusMessageFlyweight;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.security.SecureRandom;
import java.util.Objects;
import java.util.function.Supplier;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A client's connection, with a socket of its own. It asks until it has a ticket, then opens its streams. */
final class ClientPort implements Port, ClientConnection {
    private static final Logger LOG = LoggerFactory.getLogger(ClientPort.class);
    private static final SecureRandom NONCES = new SecureRandom();
    private static final long TICKET_REQUEST_NANOS = 100_000_000;
    private static final int SOCKET_BUFFER_BYTES = 1 << 20;
    private static final int DATAGRAMS_PER_READ = 256;
    private static final int MESSAGES_PER_POLL = 4096;

    private final NetworkThread network;
    private final InetSocketAddress server;
    private final Supplier<Link> link;
    private final long nonce = NONCES.nextLong();
    private final DelayLine up = new DelayLine();
    private final DelayLine down = new DelayLine();
    private @Nullable DatagramChannel socket;
    private long requestedNanos = System.nanoTime() - TICKET_REQUEST_NANOS;
    private long messagesHeldUntilNanos = System.nanoTime();
    private boolean released;

    private volatile @Nullable AeronSession session;
    private volatile long closedNanos;
    private volatile boolean closed;

    ClientPort(NetworkThread network, InetSocketAddress server, Supplier<Link> link) {
        this.network = network;
        this.server = server;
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
        if (open != null && !closed) {
            open.poll(MESSAGES_PER_POLL, receiver);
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
    public void read() {
        Datagram datagram = network.incoming();
        for (int i = 0; i < DATAGRAMS_PER_READ && receive(datagram); i++) {
            Link conditions = link.get();
            if (conditions.equals(Link.NONE)) {
                onDatagram(datagram);
            } else {
                down.add(conditions, datagram.bytes, System.nanoTime());
            }
        }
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
            openSocket();
            transmit(datagram.asTicketRequest(nonce).bytes);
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
        return session == null ? Math.min(waitNanos, requestedNanos + TICKET_REQUEST_NANOS - nowNanos) : waitNanos;
    }

    @Override
    public boolean holdsMessages(long nowNanos) {
        long waitNanos = up.waitNanos(nowNanos);
        return waitNanos != Long.MAX_VALUE && waitNanos <= messagesHeldUntilNanos - nowNanos;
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
        CloseHelper.quietClose(socket);
        AeronSession open = session;
        if (open != null) {
            open.release();
        }
    }

    /** Tried again with each request, since a machine that is between networks has no route for a while. */
    private void openSocket() {
        if (socket != null) {
            return;
        }
        DatagramChannel opened = null;
        try {
            opened = Addresses.openSocketFor(server);
            opened.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER_BYTES);
            opened.connect(server);
            network.register(opened, this);
            socket = opened;
        } catch (IOException e) {
            CloseHelper.quietClose(opened);
            network.warn(new IOException("no socket to " + Addresses.format(server) + ": " + e.getMessage(), e));
        }
    }

    private boolean receive(Datagram datagram) {
        try {
            boolean received = socket != null && socket.read(datagram.bytes.clear()) > 0;
            datagram.bytes.flip();
            return received;
        } catch (IOException e) {
            LOG.trace("Nothing answers at {}", server, e);
            return false;
        }
    }

    private void onDatagram(Datagram datagram) {
        AeronSession open = session;
        try {
            if (open != null) {
                open.onDatagram(datagram, System.nanoTime());
            } else if (datagram.isTicket() && datagram.nonce() == nonce && !closed) {
                session = new AeronSession(
                        network,
                        Objects.requireNonNull(datagram.ticket()),
                        AeronStream.UP,
                        AeronStream.DOWN,
                        this::transmit);
            }
        } catch (RuntimeException e) {
            network.warn(e);
        }
    }

    private void transmit(ByteBuffer datagram) {
        Link conditions = link.get();
        if (conditions.equals(Link.NONE)) {
            write(datagram);
            return;
        }
        long dueNanos = up.add(conditions, datagram, System.nanoTime());
        // Heartbeats, feedback and requests for tickets are all shorter than any message.
        if (datagram.remaining() > StatusMessageFlyweight.HEADER_LENGTH) {
            messagesHeldUntilNanos = Math.max(messagesHeldUntilNanos, dueNanos);
        }
    }

    private void write(ByteBuffer datagram) {
        try {
            if (socket != null) {
                socket.write(datagram);
            }
        } catch (IOException e) {
            LOG.trace("A datagram to {} is lost", server, e);
        }
    }
}
