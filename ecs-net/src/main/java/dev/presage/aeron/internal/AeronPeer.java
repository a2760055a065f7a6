package dev.presage.aeron.internal;

import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.RateLimit;
import dev.presage.transport.internal.Receiver;
import dev.presage.transport.internal.ServerTransport.Acceptor;
import dev.presage.transport.internal.ServerTransport.PeerListener;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The server's end of one connection, with the limits on it. */
final class AeronPeer implements Peer {
    static final Duration TIME_TO_JOIN = Duration.ofSeconds(10);
    static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

    /** Until it is admitted, a peer is sent only what it has paid for with datagrams of its own. */
    static final int FIRST_CREDIT = 8;

    private static final int CREDIT_PER_DATAGRAM = 2;
    private static final int MAX_CREDIT = 32;
    private static final int MESSAGES_PER_POLL = 128;

    final InetSocketAddress remote;
    final Ticket ticket;

    private final RateLimit datagrams = new RateLimit(2000, 4000);
    private final NetworkThread network;
    private final UdpSocket socket;
    private final AeronSession session;
    private final long openedNanos;
    private long heardNanos;
    private int credit = FIRST_CREDIT;
    private boolean allocated;

    // For the thread that polls.
    private final Receiver receiver = this::onMessage;
    private @Nullable Acceptor acceptor;
    private @Nullable PeerListener listener;
    private boolean detached;

    private volatile boolean admitted;
    private volatile long closedNanos;
    private volatile boolean closed;
    private volatile boolean released;

    AeronPeer(NetworkThread network, UdpSocket socket, InetSocketAddress remote, Ticket ticket, long nowNanos)
            throws IOException {
        this.network = network;
        this.socket = socket;
        this.remote = remote;
        this.ticket = ticket;
        this.openedNanos = nowNanos;
        this.heardNanos = nowNanos;
        this.session = new AeronSession(network, ticket, AeronStream.DOWN, AeronStream.UP, this::transmit);
    }

    @Override
    public boolean send(Delivery delivery, byte[] message, int length) {
        return session.send(delivery, message, length);
    }

    @Override
    public String address() {
        return Addresses.format(remote);
    }

    @Override
    public @Nullable String verifiedPlayer() {
        return null;
    }

    @Override
    public void admit() {
        if (!admitted) {
            admitted = true;
            session.outlet.leaveOffPadding();
            network.execute(this::allocateLogs);
        }
    }

    @Override
    public void close() {
        if (!closed) {
            session.stop();
            closedNanos = System.nanoTime();
            closed = true;
        }
    }

    @Override
    public Poller detach() {
        detached = true;
        return this::poll;
    }

    /** For the transport, whose acceptor learns of this peer with its first message. Returns false when it is done. */
    boolean pollFor(Acceptor newAcceptor) {
        acceptor = newAcceptor;
        return !detached && poll();
    }

    private boolean poll() {
        if (closed) {
            return false;
        }
        if (released) {
            if (listener != null) {
                listener.onClosed();
            }
            return false;
        }
        session.poll(MESSAGES_PER_POLL, receiver);
        return true;
    }

    private void onMessage(Delivery delivery, byte[] message, int length, long ageNanos) {
        if (listener == null) {
            listener = Objects.requireNonNull(acceptor).accept(this);
        }
        if (!closed) {
            listener.onMessage(delivery, message, length, ageNanos);
        }
    }

    boolean isPending() {
        return !allocated;
    }

    FrameResult onDatagram(Datagram datagram, long nowNanos) {
        if (released || !datagrams.allows(nowNanos)) {
            return FrameResult.REJECT;
        }
        FrameResult result =
                session.onDatagram(datagram, nowNanos, allocated ? FrameResult.IGNORE : FrameResult.REJECT);
        if (result != FrameResult.REJECT) {
            heardNanos = nowNanos;
            credit = Math.min(MAX_CREDIT, credit + CREDIT_PER_DATAGRAM);
        }
        return result;
    }

    boolean isOver(long nowNanos) {
        if (released) {
            return true;
        }
        if (closed) {
            return nowNanos - closedNanos > Port.LINGER_NANOS;
        }
        return admitted
                ? nowNanos - heardNanos > LONGEST_SILENCE.toNanos()
                : nowNanos - openedNanos > TIME_TO_JOIN.toNanos();
    }

    void release() {
        released = true;
        session.release();
    }

    private void allocateLogs() {
        try {
            if (!released) {
                session.admit();
                allocated = true;
            }
        } catch (IOException e) {
            network.warn(new IOException("no room for the buffers of " + address() + ": " + e.getMessage(), e));
            release();
        }
    }

    private void transmit(ByteBuffer datagram) {
        if (admitted) {
            socket.send(datagram, remote);
        } else if (credit > 0) {
            credit--;
            socket.send(datagram, remote);
        }
    }
}
