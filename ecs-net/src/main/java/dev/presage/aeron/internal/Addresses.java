package dev.presage.aeron.internal;

import dev.presage.transport.TransportException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;

/** Resolves and prints addresses. */
final class Addresses {
    private Addresses() {}

    /** Every address of a host, in the order that the system prefers. */
    static List<InetSocketAddress> resolve(String host, int port, int lowestPort) {
        if (port < lowestPort || port > 65_535) {
            throw new TransportException("There is no port " + port + ". Use one from " + lowestPort + " to 65535.");
        }
        if (host.isBlank()) {
            throw new TransportException("The host is empty. Give a name or an address, such as 127.0.0.1.");
        }
        List<InetAddress> addresses;
        try {
            addresses = List.of(InetAddress.getAllByName(host));
        } catch (UnknownHostException e) {
            throw new TransportException(
                    "The host '" + host + "' is unknown. Check its spelling and this machine's"
                            + " connection, or give its IP address.",
                    e);
        }
        if (addresses.stream().anyMatch(InetAddress::isMulticastAddress)) {
            throw new TransportException(host + " is a multicast address. Give the address of one machine.");
        }
        return addresses.stream()
                .distinct()
                .map(address -> new InetSocketAddress(address, port))
                .toList();
    }

    static String format(String host, int port) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }

    static String format(InetSocketAddress address) {
        return format(address.getAddress().getHostAddress(), address.getPort());
    }

    /** What one party is likely to hold the whole of: an IPv4 address, or the first half of an IPv6 one. */
    static long originOf(InetSocketAddress address) {
        ByteBuffer bytes = ByteBuffer.wrap(address.getAddress().getAddress());
        return bytes.remaining() == Integer.BYTES ? bytes.getInt() : bytes.getLong();
    }
}
