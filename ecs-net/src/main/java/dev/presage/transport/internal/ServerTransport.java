package dev.presage.transport.internal;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** Accepts connections on one address. */
public interface ServerTransport extends AutoCloseable {
    /** Learns of new peers. */
    @FunctionalInterface
    interface Acceptor {
        /** Returns what takes this peer's messages until it is closed. */
        PeerListener accept(Peer peer);
    }

    /** Hears from one peer. */
    interface PeerListener extends Receiver {
        /** The transport lost or dropped the peer. Not called after {@link Peer#close()}. */
        void onClosed();
    }

    /**
     * Hands over new peers and a bounded number of messages from each. Never blocks.
     *
     * @param nowNanos the world's time, for layers that keep deadlines
     */
    void poll(long nowNanos, Acceptor acceptor);

    /** The address in use, with the real port if port 0 was asked for. */
    InetSocketAddress address();

    /** How many packets this transport has dropped as malformed, forged or over a limit. */
    long rejectedPackets();

    WireBytes wireBytes();

    /** How many sends found the socket's buffer full, and had to wait. */
    default long deferredSends() {
        return 0;
    }

    /** How many of those never left. */
    default long droppedSends() {
        return 0;
    }

    /** From any thread: what only a restart will mend, with its remedy, or null. */
    default @Nullable String problem() {
        return null;
    }

    /** Closes every connection, waiting a bounded moment for last messages to leave. */
    @Override
    void close();
}
