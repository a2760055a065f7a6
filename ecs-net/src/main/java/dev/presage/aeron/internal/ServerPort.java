package dev.presage.aeron.internal;

import dev.presage.transport.internal.RateLimit;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's one port. It issues tickets, opens a connection for each that comes back, and drops the rest. */
final class ServerPort implements Port {
    private static final Logger LOG = LoggerFactory.getLogger(ServerPort.class);
    private static final int DATAGRAMS_PER_READ = 1024;
    private static final long HOUSEKEEPING_NANOS = 200_000_000;

    final ServerSockets sockets;

    private final NetworkThread network;
    private final PeerTable peers;
    private final TicketIssuer tickets = new TicketIssuer();
    private final BlockingQueue<AeronPeer> newcomers;
    private final AtomicLong rejected = new AtomicLong();
    private final RateLimit shortageWarnings = new RateLimit(1.0 / 60, 2);
    private long housekeptNanos = System.nanoTime();

    private volatile @Nullable Shortage shortage;
    private volatile boolean released;

    ServerPort(NetworkThread network, int capacity) {
        this.network = network;
        this.sockets = new ServerSockets(network, this::read);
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

    /** For any thread. */
    @Nullable
    Shortage shortage() {
        return shortage;
    }

    @Override
    public void start() throws IOException {
        sockets.start();
    }

    @Override
    public long service(long nowNanos) {
        if (nowNanos - housekeptNanos >= HOUSEKEEPING_NANOS) {
            housekeptNanos = nowNanos;
            peers.dropThoseOver(nowNanos);
            checkStorage(nowNanos);
        }
        return Math.min(HOUSEKEEPING_NANOS, sockets.flush(nowNanos));
    }

    @Override
    public boolean holdsMessages(long nowNanos) {
        return sockets.holdsDatagrams();
    }

    @Override
    public int connectionCount() {
        return peers.size();
    }

    @Override
    public boolean isReleased() {
        return released;
    }

    @Override
    public void release() {
        released = true;
        sockets.close();
        peers.releaseAll();
    }

    private void read(UdpSocket socket) {
        Datagram datagram = network.incoming();
        for (int i = 0; i < DATAGRAMS_PER_READ; i++) {
            InetSocketAddress remote;
            try {
                remote = (InetSocketAddress) socket.channel.receive(datagram.bytes.clear());
            } catch (IOException e) {
                network.warn(e);
                return;
            }
            if (remote == null) {
                return;
            }
            datagram.bytes.flip();
            socket.onReceived(datagram, remote);
            if (judge(datagram, socket, remote, System.nanoTime()) == FrameResult.REJECT) {
                rejected.incrementAndGet();
            }
        }
    }

    private FrameResult judge(Datagram datagram, UdpSocket socket, InetSocketAddress remote, long nowNanos) {
        try {
            AeronPeer peer = peers.at(remote);
            if (peer != null && datagram.hasSession() && datagram.sessionId() == peer.ticket.sessionId()) {
                return peer.onDatagram(datagram, nowNanos);
            }
            return fromStranger(datagram, socket, remote, nowNanos);
        } catch (IOException | RuntimeException e) {
            network.warn(e);
            return FrameResult.REJECT;
        }
    }

    private FrameResult fromStranger(Datagram datagram, UdpSocket socket, InetSocketAddress remote, long nowNanos)
            throws IOException {
        if (datagram.isTicketRequest()) {
            sockets.onTicketRequest(socket, remote, datagram.calledAddress(), nowNanos);
            Shortage lack = shortage;
            Datagram answer = lack == null
                    ? datagram.asTicket(datagram.nonce(), tickets.issue(remote, nowNanos))
                    : datagram.asRefusal(datagram.nonce(), lack);
            socket.send(answer.bytes, remote);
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
        if (newcomers.remainingCapacity() == 0
                || shortage != null
                || !peers.mayOpen(remote, nowNanos)
                || !checkStorage(nowNanos)
                || !peers.makeRoomFor(remote, network.driver().roomForConnections(), nowNanos)) {
            return FrameResult.IGNORE;
        }
        AeronPeer peer = new AeronPeer(network, socket, remote, ticket, nowNanos);
        peers.add(peer);
        newcomers.add(peer);
        return peer.onDatagram(datagram, nowNanos);
    }

    /** Returns whether a connection can open. */
    private boolean checkStorage(long nowNanos) {
        Shortage found = network.driver().shortage();
        if (found != null && found != shortage && shortageWarnings.allows(nowNanos)) {
            LOG.error("{}", network.driver().explain(found));
        }
        shortage = found;
        return found == null;
    }
}
