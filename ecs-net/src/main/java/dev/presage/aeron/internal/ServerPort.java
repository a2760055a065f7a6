package dev.presage.aeron.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's one socket. It issues tickets, opens a connection for each that comes back, and drops the rest. */
final class ServerPort implements Port {
    private static final Logger LOG = LoggerFactory.getLogger(ServerPort.class);
    private static final int DATAGRAMS_PER_READ = 1024;
    private static final long HOUSEKEEPING_NANOS = 200_000_000;

    private final NetworkThread network;
    private final DatagramChannel socket;
    private final PeerTable peers;
    private final TicketIssuer tickets = new TicketIssuer();
    private final BlockingQueue<AeronPeer> newcomers;
    private final AtomicLong rejected = new AtomicLong();
    private long housekeptNanos = System.nanoTime();

    ServerPort(NetworkThread network, DatagramChannel socket, int capacity) {
        this.network = network;
        this.socket = socket;
        this.peers = new PeerTable(capacity);
        this.newcomers = new ArrayBlockingQueue<>(capacity);
    }

    /** For the world's thread. */
    @Nullable
    AeronPeer nextNewcomer() {
        return newcomers.poll();
    }

    /** For any thread. */
    long rejectedPackets() {
        return rejected.get();
    }

    @Override
    public void read() {
        Datagram datagram = network.incoming();
        for (int i = 0; i < DATAGRAMS_PER_READ; i++) {
            InetSocketAddress remote;
            try {
                remote = (InetSocketAddress) socket.receive(datagram.bytes.clear());
            } catch (IOException e) {
                network.warn(e);
                return;
            }
            if (remote == null) {
                return;
            }
            datagram.bytes.flip();
            if (judge(datagram, remote, System.nanoTime()) == FrameResult.REJECT) {
                rejected.incrementAndGet();
            }
        }
    }

    @Override
    public long service(long nowNanos) {
        if (nowNanos - housekeptNanos >= HOUSEKEEPING_NANOS) {
            housekeptNanos = nowNanos;
            peers.dropThoseOver(nowNanos);
        }
        return HOUSEKEEPING_NANOS;
    }

    @Override
    public boolean holdsMessages(long nowNanos) {
        return false;
    }

    @Override
    public int connectionCount() {
        return peers.size();
    }

    @Override
    public boolean isReleased() {
        return !socket.isOpen();
    }

    @Override
    public void release() {
        CloseHelper.quietClose(socket);
        peers.releaseAll();
    }

    void transmit(ByteBuffer datagram, InetSocketAddress remote) {
        try {
            socket.send(datagram, remote);
        } catch (IOException e) {
            LOG.trace("A datagram to {} is lost", remote, e);
        }
    }

    private FrameResult judge(Datagram datagram, InetSocketAddress remote, long nowNanos) {
        try {
            AeronPeer peer = peers.at(remote);
            if (peer != null && datagram.hasSession() && datagram.sessionId() == peer.ticket.sessionId()) {
                return peer.onDatagram(datagram, nowNanos);
            }
            return fromStranger(datagram, remote, nowNanos);
        } catch (RuntimeException e) {
            network.warn(e);
            return FrameResult.REJECT;
        }
    }

    private FrameResult fromStranger(Datagram datagram, InetSocketAddress remote, long nowNanos) {
        if (datagram.isTicketRequest()) {
            transmit(datagram.asTicket(datagram.nonce(), tickets.issue(remote, nowNanos)).bytes, remote);
            return FrameResult.IGNORE;
        }
        if (!datagram.hasSession()) {
            return FrameResult.REJECT;
        }
        if (peers.hasEnded(remote, datagram.sessionId())) {
            return FrameResult.IGNORE;
        }
        Ticket ticket = datagram.ticket();
        if (ticket == null || !tickets.recognises(ticket, remote, nowNanos)) {
            return FrameResult.REJECT;
        }
        if (newcomers.remainingCapacity() == 0 || !peers.makeRoomFor(remote, nowNanos)) {
            return FrameResult.IGNORE;
        }
        AeronPeer peer = new AeronPeer(network, this, remote, ticket, nowNanos);
        peers.add(peer);
        newcomers.add(peer);
        return peer.onDatagram(datagram, nowNanos);
    }
}
