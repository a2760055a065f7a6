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

/** The server's one socket. It answers knocks, opens a connection for each ticket that comes back, and drops the rest. */
final class ServerPort implements Port {
    private static final Logger LOG = LoggerFactory.getLogger(ServerPort.class);
    private static final int DATAGRAMS_PER_READ = 1024;
    private static final long HOUSEKEEPING_NANOS = 200_000_000;

    private final NetworkThread network;
    private final DatagramChannel socket;
    private final PeerTable peers;
    private final TicketOffice tickets = new TicketOffice();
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
            if (judge(datagram, remote, System.nanoTime()) == Verdict.REJECT) {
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

    private Verdict judge(Datagram datagram, InetSocketAddress remote, long nowNanos) {
        try {
            AeronPeer peer = peers.at(remote);
            if (peer != null && datagram.hasSession() && datagram.sessionId() == peer.ticket.sessionId()) {
                return peer.onDatagram(datagram, nowNanos);
            }
            return fromStranger(datagram, remote, nowNanos);
        } catch (RuntimeException e) {
            network.warn(e);
            return Verdict.REJECT;
        }
    }

    private Verdict fromStranger(Datagram datagram, InetSocketAddress remote, long nowNanos) {
        if (datagram.isKnock()) {
            transmit(datagram.asTicket(datagram.nonce(), tickets.issue(remote, nowNanos)).bytes, remote);
            return Verdict.IGNORE;
        }
        if (!datagram.hasSession()) {
            return Verdict.REJECT;
        }
        if (peers.hasEnded(remote, datagram.sessionId())) {
            return Verdict.IGNORE;
        }
        Ticket ticket = datagram.ticket();
        if (ticket == null || !tickets.recognises(ticket, remote, nowNanos)) {
            return Verdict.REJECT;
        }
        if (newcomers.remainingCapacity() == 0 || !peers.makeRoomFor(remote, nowNanos)) {
            return Verdict.IGNORE;
        }
        AeronPeer peer = new AeronPeer(network, this, remote, ticket, nowNanos);
        peers.add(peer);
        newcomers.add(peer);
        return peer.onDatagram(datagram, nowNanos);
    }
}
