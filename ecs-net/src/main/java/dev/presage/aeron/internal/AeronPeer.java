package dev.presage.aeron.internal;

import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.RateLimit;
import dev.presage.transport.internal.Receiver;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The server's end of one connection, with the limits on it. */
final class AeronPeer implements Peer {
    static final Duration TIME_TO_JOIN = Duration.ofSeconds(10);
    static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

    /** Until it is admitted, a peer is sent only what it has paid for with datagrams of its own. */
    static final int FIRST_CREDIT = 8;

    private static final int CREDIT_PER_DATAGRAM = 2;
    private static final int MAX_CREDIT = 32;

    final InetSocketAddress remote;
    final Ticket ticket;

    private final RateLimit datagrams = new RateLimit(2000, 4000);
    private final ServerPort port;
    private final AeronSession session;
    private final long openedNanos;
    private long heardNanos;
    private int credit = FIRST_CREDIT;

    private volatile boolean admitted;
    private volatile long closedNanos;
    private volatile boolean closed;
    private volatile boolean released;

    AeronPeer(NetworkThread network, ServerPort port, InetSocketAddress remote, Ticket ticket, long nowNanos) {
        this.port = port;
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
        admitted = true;
    }

    @Override
    public void close() {
        if (!closed) {
            session.stop();
            closedNanos = System.nanoTime();
            closed = true;
        }
    }

    void poll(int limit, Receiver receiver) {
        session.poll(limit, receiver);
    }

    boolean isClosed() {
        return closed;
    }

    boolean isReleased() {
        return released;
    }

    boolean isPending() {
        return !admitted;
    }

    FrameResult onDatagram(Datagram datagram, long nowNanos) {
        // Keeping a pending peer to the first term of each log bounds the memory that it can touch.
        boolean tooFar = !admitted && datagram.isData() && datagram.data.termId() != ticket.firstTermId();
        if (tooFar || !datagrams.allows(nowNanos)) {
            return FrameResult.REJECT;
        }
        FrameResult result = session.onDatagram(datagram, nowNanos);
        if (result != FrameResult.REJECT) {
            heardNanos = nowNanos;
            credit = Math.min(MAX_CREDIT, credit + CREDIT_PER_DATAGRAM);
        }
        return result;
    }

    boolean isOver(long nowNanos) {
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

    private void transmit(ByteBuffer datagram) {
        if (admitted) {
            port.transmit(datagram, remote);
        } else if (credit > 0) {
            credit--;
            port.transmit(datagram, remote);
        }
    }
}
