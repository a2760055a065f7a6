package dev.presage.aeron.internal;

import dev.presage.transport.internal.RateLimit;
import dev.presage.transport.internal.WireBytes;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardSocketOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A server's sockets, all on one port. A reply must leave from the address that was called, and Java cannot ask a wildcard
 * socket which that was. So beside the wildcard there is a socket for each of the machine's addresses.
 */
final class ServerSockets implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ServerSockets.class);
    private static final int BUFFER_BYTES = 4 << 20;
    private static final int MAX_SOCKETS = 256;

    final SendCounters counters = new SendCounters();
    final WireBytes wire = new WireBytes();

    private final NetworkThread network;
    private final Consumer<UdpSocket> reader;
    private final List<UdpSocket> sockets = new ArrayList<>();
    private final Map<InetAddress, UdpSocket> besideWildcard = new HashMap<>();
    private final RateLimit scans = new RateLimit(0.5, 1);
    private @Nullable InetSocketAddress address;
    private @Nullable UdpSocket wildcard;

    ServerSockets(NetworkThread network, Consumer<UdpSocket> reader) {
        this.network = network;
        this.reader = reader;
    }

    /** Binds these addresses, which share the first one's port. Nothing is read before {@link #start()}. */
    void bind(List<InetSocketAddress> wanted) throws IOException {
        for (InetSocketAddress each : wanted) {
            InetSocketAddress local = address == null ? each : new InetSocketAddress(each.getAddress(), port());
            UdpSocket socket = new UdpSocket(local, BUFFER_BYTES, counters, wire);
            sockets.add(socket);
            socket.channel.bind(local);
            socket.channel.configureBlocking(false);
            if (address == null) {
                address = new InetSocketAddress(
                        local.getAddress(), socket.channel.socket().getLocalPort());
            }
            if (local.getAddress().isAnyLocalAddress()) {
                wildcard = socket;
            }
        }
    }

    /** On the network thread, as is all that follows. */
    void start() throws IOException {
        for (UdpSocket socket : sockets) {
            network.register(socket.channel, () -> reader.accept(socket));
        }
        if (wildcard != null) {
            scan();
        }
    }

    InetSocketAddress address() {
        return Objects.requireNonNull(address);
    }

    /**
     * A ticket request that reaches the wildcard went to an address with no socket yet. The next one will find it.
     *
     * @param called what the client says. Only it can name a loopback address such as 127.0.1.1, which no interface lists
     */
    void onTicketRequest(UdpSocket socket, InetSocketAddress remote, InetAddress called, long nowNanos) {
        if (socket != wildcard) {
            return;
        }
        if (called.isLoopbackAddress() && remote.getAddress().isLoopbackAddress()) {
            bindBesideWildcard(called);
        } else if (!besideWildcard.isEmpty() && scans.allows(nowNanos)) {
            scan();
        }
    }

    /** Returns how many nanoseconds may pass before the next call. */
    long flush(long nowNanos) {
        long waitNanos = Long.MAX_VALUE;
        for (int i = 0; i < sockets.size(); i++) {
            waitNanos = Math.min(waitNanos, sockets.get(i).outgoing.flush(nowNanos));
        }
        return waitNanos;
    }

    boolean holdsDatagrams() {
        return sockets.stream().anyMatch(socket -> !socket.outgoing.isEmpty());
    }

    @Override
    public void close() {
        sockets.forEach(UdpSocket::close);
    }

    private int port() {
        return address().getPort();
    }

    private void scan() {
        List<InetAddress> present;
        try {
            present = NetworkInterface.networkInterfaces()
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(local -> local instanceof Inet4Address || address().getAddress() instanceof Inet6Address)
                    .toList();
        } catch (IOException e) {
            LOG.debug("Cannot list this machine's addresses", e);
            return;
        }
        for (InetAddress known : List.copyOf(besideWildcard.keySet())) {
            if (!known.isLoopbackAddress() && !present.contains(known)) {
                UdpSocket gone = Objects.requireNonNull(besideWildcard.remove(known));
                sockets.remove(gone);
                gone.close();
            }
        }
        present.forEach(this::bindBesideWildcard);
    }

    private void bindBesideWildcard(InetAddress local) {
        if (besideWildcard.containsKey(local) || sockets.size() >= MAX_SOCKETS) {
            return;
        }
        try {
            UdpSocket socket = sharePort(new InetSocketAddress(local, port()));
            sockets.add(socket);
            besideWildcard.put(local, socket);
        } catch (IOException e) {
            LOG.debug("The system chooses the source of replies to calls on {}", local, e);
        }
    }

    /** The port is shared only for this moment, so that another server still finds it taken. */
    private UdpSocket sharePort(InetSocketAddress local) throws IOException {
        UdpSocket shared = Objects.requireNonNull(wildcard);
        UdpSocket socket = new UdpSocket(local, BUFFER_BYTES, counters, wire);
        try {
            shared.channel.setOption(StandardSocketOptions.SO_REUSEADDR, true);
            socket.channel.setOption(StandardSocketOptions.SO_REUSEADDR, true);
            socket.channel.bind(local);
            socket.channel.setOption(StandardSocketOptions.SO_REUSEADDR, false);
            network.register(socket.channel, () -> reader.accept(socket));
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        } finally {
            shared.channel.setOption(StandardSocketOptions.SO_REUSEADDR, false);
        }
    }
}
