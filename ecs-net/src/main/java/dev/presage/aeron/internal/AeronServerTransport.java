package dev.presage.aeron.internal;

import dev.presage.transport.TransportException;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Receiver;
import dev.presage.transport.internal.ServerTransport;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A server's transport: one UDP port, with a driver and a thread of its own. */
public final class AeronServerTransport implements ServerTransport {
    private static final Logger LOG = LoggerFactory.getLogger(AeronServerTransport.class);
    private static final int SOCKET_BUFFER_BYTES = 4 << 20;
    private static final int MESSAGES_PER_POLL = 128;
    private static final int MOST_CLIENTS = 32_000;

    private final NetworkThread network;
    private final ServerPort port;
    private final InetSocketAddress address;
    private final List<Guest> guests = new ArrayList<>();
    private volatile boolean closed;

    private AeronServerTransport(NetworkThread network, ServerPort port, InetSocketAddress address) {
        this.network = network;
        this.port = port;
        this.address = address;
    }

    /**
     * Starts listening.
     *
     * @param port 0 picks a free one
     * @param maxClients sizes the buffers. Refusing clients is left to the layer above, which can tell them why
     * @throws TransportException if that is impossible
     */
    public static AeronServerTransport listen(String bindHost, int port, int maxClients) {
        JvmFlag.require();
        if (maxClients < 1 || maxClients > MOST_CLIENTS) {
            throw new TransportException(
                    "A server cannot hold " + maxClients + " clients. Allow from 1 to " + MOST_CLIENTS + ".");
        }
        InetSocketAddress wanted = Addresses.resolve(bindHost, port, 0);
        // A client that is resuming holds its old connection beside its new one.
        int mostConnections = 2 * maxClients + PeerTable.MAX_PENDING;
        NetworkThread network = new NetworkThread("presage-server-network", mostConnections, mostConnections);
        DatagramChannel socket = null;
        try {
            socket = Addresses.openSocketFor(wanted);
            enlargeBuffers(socket);
            socket.bind(wanted);
            int boundPort = ((InetSocketAddress) socket.getLocalAddress()).getPort();
            ServerPort serverPort =
                    new ServerPort(network, socket, capacity(network.driver(), maxClients, mostConnections));
            network.register(socket, serverPort);
            network.add(serverPort);
            return new AeronServerTransport(network, serverPort, new InetSocketAddress(wanted.getAddress(), boundPort));
        } catch (IOException e) {
            CloseHelper.quietCloseAll(socket, network);
            throw new TransportException(
                    "Cannot listen on " + Addresses.format(bindHost, port) + ": " + explain(e, wanted), e);
        }
    }

    @Override
    public void poll(long nowNanos, Acceptor acceptor) {
        for (AeronPeer peer = port.nextNewcomer(); peer != null; peer = port.nextNewcomer()) {
            guests.add(new Guest(peer));
        }
        for (int i = 0; i < guests.size() && !closed; i++) {
            Guest guest = guests.get(i);
            if (guest.peer.isClosed() || guest.peer.isReleased()) {
                guests.remove(i--);
                guest.leave();
            } else {
                guest.acceptor = acceptor;
                guest.peer.poll(MESSAGES_PER_POLL, guest);
            }
        }
    }

    @Override
    public InetSocketAddress address() {
        return address;
    }

    @Override
    public long rejectedPackets() {
        return port.rejectedPackets();
    }

    @Override
    public void close() {
        closed = true;
        network.close();
    }

    Path directory() {
        return network.driver().directory();
    }

    private static int capacity(EmbeddedDriver driver, int maxClients, int mostConnections) {
        long room = driver.roomForConnections();
        if (room < maxClients) {
            LOG.warn(
                    "{} has room for the buffers of only {} of {} clients. Free some space, or set -Djava.io.tmpdir.",
                    driver.directory(),
                    room,
                    maxClients);
        }
        return (int) Math.max(1, Math.min(room, mostConnections));
    }

    private static void enlargeBuffers(DatagramChannel socket) {
        try {
            socket.setOption(StandardSocketOptions.SO_RCVBUF, SOCKET_BUFFER_BYTES);
            socket.setOption(StandardSocketOptions.SO_SNDBUF, SOCKET_BUFFER_BYTES);
        } catch (IOException e) {
            LOG.debug("The system keeps its own socket buffer sizes", e);
        }
    }

    static String explain(IOException failure, InetSocketAddress address) {
        if (!isLocal(address)) {
            return "that is not an address of this machine. Use one that is, or 0.0.0.0 for all of them.";
        }
        if (failure instanceof BindException
                && !String.valueOf(failure.getMessage()).contains("denied")) {
            return "the port is already in use. Stop the program that has it, or choose another port.";
        }
        return failure.getMessage() + ". Choose another address, or a port above 1023.";
    }

    private static boolean isLocal(InetSocketAddress address) {
        try {
            return address.getAddress().isAnyLocalAddress()
                    || address.getAddress().isLoopbackAddress()
                    || NetworkInterface.getByInetAddress(address.getAddress()) != null;
        } catch (SocketException e) {
            return true;
        }
    }

    /** A peer as the world's thread knows it. The acceptor learns of it with its first message. */
    private static final class Guest implements Receiver {
        private final AeronPeer peer;
        private @Nullable Acceptor acceptor;
        private @Nullable PeerListener listener;

        Guest(AeronPeer peer) {
            this.peer = peer;
        }

        @Override
        public void onMessage(Delivery delivery, byte[] message, int length, long ageNanos) {
            if (listener == null) {
                listener = Objects.requireNonNull(acceptor).accept(peer);
            }
            if (!peer.isClosed()) {
                listener.onMessage(delivery, message, length, ageNanos);
            }
        }

        void leave() {
            if (listener != null && !peer.isClosed()) {
                listener.onClosed();
            }
        }
    }
}
