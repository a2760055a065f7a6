package dev.presage.aeron.internal;

import dev.presage.transport.internal.WireBytes;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import org.agrona.CloseHelper;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A UDP socket, with the datagrams that wait to leave it. */
final class UdpSocket implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(UdpSocket.class);

    final DatagramChannel channel;
    final SendQueue outgoing;

    private final WireBytes wire;

    /** Opens a socket of the family that this address needs. */
    UdpSocket(InetSocketAddress address, int bufferBytes, SendCounters counters, WireBytes wire) throws IOException {
        this.wire = wire;
        try {
            channel = DatagramChannel.open(
                    address.getAddress() instanceof Inet6Address
                            ? StandardProtocolFamily.INET6
                            : StandardProtocolFamily.INET);
        } catch (UnsupportedOperationException e) {
            throw new IOException("IPv6 is not available", e);
        }
        outgoing = new SendQueue(this::trySend, counters);
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, bufferBytes);
            channel.setOption(StandardSocketOptions.SO_SNDBUF, bufferBytes);
        } catch (IOException e) {
            LOG.debug("The system keeps its own socket buffer sizes", e);
        }
    }

    void send(ByteBuffer datagram, InetSocketAddress remote) {
        outgoing.send(datagram, remote, System.nanoTime());
    }

    void onReceived(Datagram datagram, InetSocketAddress remote) {
        wire.onReceived(headerBytes(remote) + datagram.length());
    }

    @Override
    public void close() {
        CloseHelper.quietClose(channel);
    }

    private int trySend(ByteBuffer datagram, InetSocketAddress remote) throws IOException {
        int sentBytes = channel.send(datagram, remote);
        if (sentBytes > 0) {
            wire.onSent(headerBytes(remote) + sentBytes);
        }
        return sentBytes;
    }

    private static int headerBytes(InetSocketAddress remote) {
        return remote.getAddress() instanceof Inet6Address ? WireBytes.IPV6_HEADER_BYTES : WireBytes.IPV4_HEADER_BYTES;
    }
}
