package dev.presage.transport.internal;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The server's side of a {@link SimulatedNetwork}. */
final class SimulatedServer implements ServerTransport {
    private static final InetSocketAddress ADDRESS = new InetSocketAddress(InetAddress.getLoopbackAddress(), 27960);
    private static final int MESSAGES_PER_POLL = 256;

    private final SimulatedNetwork network;
    private final List<SimulatedPeer> peers = new ArrayList<>();
    private final WireBytes wire = new WireBytes();
    private boolean closed;

    SimulatedServer(SimulatedNetwork network) {
        this.network = network;
    }

    void add(SimulatedConnection connection) {
        peers.add(new SimulatedPeer(connection));
    }

    boolean isClosed() {
        return closed;
    }

    @Override
    public void poll(long nowNanos, Acceptor acceptor) {
        for (int i = 0; i < peers.size(); i++) {
            SimulatedPeer peer = peers.get(i);
            if (peer.isFinished()) {
                peers.remove(i--);
            } else if (!peer.detached) {
                peer.acceptor = acceptor;
                peer.poll();
            }
        }
    }

    @Override
    public InetSocketAddress address() {
        return ADDRESS;
    }

    @Override
    public long rejectedPackets() {
        return 0;
    }

    @Override
    public WireBytes wireBytes() {
        return wire;
    }

    @Override
    public void close() {
        closed = true;
        peers.forEach(SimulatedPeer::close);
        peers.clear();
    }

    private final class SimulatedPeer implements Peer, Receiver {
        private final SimulatedConnection connection;
        private @Nullable Acceptor acceptor;
        private @Nullable PeerListener listener;
        private boolean detached;
        private boolean closed;

        SimulatedPeer(SimulatedConnection connection) {
            this.connection = connection;
        }

        @Override
        public Poller detach() {
            detached = true;
            return this::poll;
        }

        boolean poll() {
            connection.up.poll(network.nowNanos(), MESSAGES_PER_POLL, this);
            return !closed;
        }

        boolean isFinished() {
            return closed || (listener == null && connection.isClosed() && connection.up.isEmpty());
        }

        @Override
        public void onMessage(Delivery delivery, byte[] message, int length, long ageNanos) {
            wire.onReceived(SimulatedConnection.HEADER_BYTES + length);
            if (listener == null) {
                listener = Objects.requireNonNull(acceptor).accept(this);
            }
            if (!closed) {
                listener.onMessage(delivery, message, length, ageNanos);
            }
        }

        @Override
        public boolean send(Delivery delivery, byte[] message, int length) {
            boolean sent = !closed && connection.sendToClient(delivery, message, length);
            wire.onSent(sent ? SimulatedConnection.HEADER_BYTES + length : 0);
            return sent;
        }

        @Override
        public String address() {
            return connection.address();
        }

        @Override
        public @Nullable String verifiedPlayer() {
            return null;
        }

        @Override
        public void admit() {
            // A simulated network has no limit on pending peers.
        }

        @Override
        public void close() {
            closed = true;
            connection.up.cut();
        }
    }
}
