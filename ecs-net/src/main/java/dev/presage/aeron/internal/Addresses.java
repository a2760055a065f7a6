package dev.presage.aeron.internal;

import dev.presage.transport.TransportException;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;

/** Resolves and prints addresses. */
final class Addresses {
    private Addresses() {}

    static InetSocketAddress resolve(String host, int port, int lowestPort) {
        if (port < lowestPort || port > 65_535) {
            throw new TransportException("There is no port " + port + ". Use one from " + lowestPort + " to 65535.");
        }
        if (host.isBlank()) {
            throw new TransportException("The host is empty. Give a name or an address, such as 127.0.0.1.");
        }
        InetAddress address;
        try {
            address = InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new TransportException(
                    "The host '" + host + "' is unknown. Check its spelling and this machine's"
                            + " connection, or give its IP address.",
                    e);
        }
        if (address.isMulticastAddress()) {
            throw new TransportException(host + " is a multicast address. Give the address of one machine.");
        }
        return new InetSocketAddress(address, port);
    }

    static DatagramChannel openSocketFor(InetSocketAddress address) throws IOException {
        try {
            return DatagramChannel.open(
                    address.getAddress() instanceof Inet6Address
                            ? StandardProtocolFamily.INET6
                            : StandardProtocolFamily.INET);
        } catch (UnsupportedOperationException e) {
            throw new IOException("IPv6 is not available", e);
        }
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
