package dev.presage.aeron.internal;

import dev.presage.transport.TransportException;
import dev.presage.transport.internal.ServerTransport;
import dev.presage.transport.internal.WireBytes;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A server's transport: one UDP port, with a driver and a thread of its own. */
public final class AeronServerTransport implements ServerTransport {
    private static final Logger LOG = LoggerFactory.getLogger(AeronServerTransport.class);
    private static final int MOST_CLIENTS = 32_000;

    private final NetworkThread network;
    private final ServerPort port;
    private final InetSocketAddress address;
    private final List<AeronPeer> peers = new ArrayList<>();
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
        List<InetSocketAddress> all = Addresses.resolve(bindHost, port, 0);
        List<InetSocketAddress> local =
                all.stream().filter(AeronServerTransport::isLocal).toList();
        List<InetSocketAddress> wanted = local.isEmpty() ? all.subList(0, 1) : local;
        // A client that is resuming holds its old connection beside its new one.
        int mostConnections = 2 * maxClients + PeerTable.MAX_PENDING;
        NetworkThread network =
                new NetworkThread("presage-server-network", AeronStream.UP, mostConnections, mostConnections);
        ServerPort serverPort = new ServerPort(network, mostConnections);
        try {
            serverPort.sockets.bind(wanted);
        } catch (IOException e) {
            CloseHelper.quietCloseAll(serverPort.sockets, network);
            throw new TransportException(
                    "Cannot listen on " + Addresses.format(bindHost, port) + ": " + explain(e, wanted.get(0)), e);
        }
        warnIfTooSmall(network.driver(), maxClients);
        network.add(serverPort);
        return new AeronServerTransport(network, serverPort, serverPort.sockets.address());
    }

    @Override
    public void poll(long nowNanos, Acceptor acceptor) {
        for (AeronPeer peer = port.nextNewcomer(); peer != null; peer = port.nextNewcomer()) {
            peers.add(peer);
        }
        for (int i = 0; i < peers.size() && !closed; i++) {
            if (!peers.get(i).pollFor(acceptor)) {
                peers.remove(i--);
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
    public WireBytes wireBytes() {
        return port.sockets.wire;
    }

    @Override
    public long deferredSends() {
        return port.sockets.counters.deferred();
    }

    @Override
    public long droppedSends() {
        return port.sockets.counters.dropped();
    }

    @Override
    public @Nullable String problem() {
        if (port.isReleased()) {
            return "The network thread has stopped. Look in the log for why, and restart the server.";
        }
        // A full disk passes, and those who are in play on.
        return port.shortage() == Shortage.DELETED ? network.driver().explain(Shortage.DELETED) : null;
    }

    @Override
    public void close() {
        closed = true;
        network.close();
    }

    Path directory() {
        return network.driver().directory();
    }

    private static void warnIfTooSmall(EmbeddedDriver driver, int maxClients) {
        long room = driver.roomForConnections();
        if (room < maxClients) {
            LOG.warn(
                    "{} has room for the buffers of only {} of {} clients. Free some space, or set -Djava.io.tmpdir.",
                    driver.directory(),
                    room,
                    maxClients);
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
                    || (address.getAddress() instanceof Inet4Address
                            && address.getAddress().isLoopbackAddress())
                    || NetworkInterface.getByInetAddress(address.getAddress()) != null;
        } catch (SocketException e) {
            return true;
        }
    }
}
