package dev.presage.aeron.internal;

import dev.presage.transport.Link;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.ClientTransport;
import dev.presage.transport.internal.WireBytes;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A client's transport. Each connection has its own socket, and all in a process share one driver. */
public final class AeronClientTransport implements ClientTransport {
    private final SharedNetwork network;
    private final ServerAddresses server;
    private final String serverName;
    private final List<ClientPort> connections = new ArrayList<>();
    private final WireBytes wire = new WireBytes();
    private volatile Link link = Link.NONE;
    private boolean closed;

    private AeronClientTransport(SharedNetwork network, ServerAddresses server, String serverName) {
        this.network = network;
        this.server = server;
        this.serverName = serverName;
    }

    /**
     * Resolves the host and starts the driver. Nothing is sent before {@link #open()}.
     *
     * @throws TransportException if either fails
     */
    public static AeronClientTransport connect(String host, int port) {
        JvmFlag.require();
        return connect(Addresses.resolve(host, port, 1), Addresses.format(host, port));
    }

    static AeronClientTransport connect(List<InetSocketAddress> addresses, String serverName) {
        ServerAddresses server = new ServerAddresses(
                addresses.stream().map(AeronClientTransport::loopbackIfWildcard).toList());
        return new AeronClientTransport(SharedNetwork.acquire(), server, serverName);
    }

    /** The wildcard is what a server on this machine prints when it listens everywhere. */
    private static InetSocketAddress loopbackIfWildcard(InetSocketAddress address) {
        return address.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress(
                        address.getAddress() instanceof Inet6Address ? "::1" : "127.0.0.1", address.getPort())
                : address;
    }

    @Override
    public @Nullable String problem() {
        Shortage shortage = network.thread.driver().shortage();
        return shortage == null ? null : network.thread.driver().explain(shortage);
    }

    @Override
    public synchronized ClientConnection open() {
        ClientPort connection = new ClientPort(network.thread, server, wire, () -> link);
        if (closed) {
            connection.close();
        } else {
            connections.removeIf(ClientPort::isClosed);
            connections.add(connection);
            network.thread.add(connection);
        }
        return connection;
    }

    @Override
    public void degrade(Link link) {
        this.link = link;
    }

    @Override
    public String serverAddress() {
        return serverName;
    }

    @Override
    public WireBytes wireBytes() {
        return wire;
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            connections.forEach(ClientPort::close);
            network.release();
        }
    }

    Path directory() {
        return network.thread.driver().directory();
    }
}
