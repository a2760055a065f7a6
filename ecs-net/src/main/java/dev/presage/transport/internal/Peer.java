package dev.presage.transport.internal;

import org.jspecify.annotations.Nullable;

/** The server's end of a connection. */
public interface Peer extends Connection {
    /** Reads a peer that has been detached from its transport. */
    @FunctionalInterface
    interface Poller {
        /** Hands a bounded number of messages to the peer's listener. Returns false once the peer is closed. */
        boolean poll();
    }

    /** Where the client is, for the log. */
    String address();

    /** The player named by the client's connect token, or null on an open server. */
    @Nullable
    String verifiedPlayer();

    /** The only room that the client's connect token admits to, or null. */
    default @Nullable String verifiedRoom() {
        return null;
    }

    /**
     * Stops the transport from polling this peer, so that another thread may. Its messages still go to the same listener.
     * Call it between the transport's polls, on that thread.
     */
    Poller detach();

    /** Lifts the limits on a peer that has not joined yet: it no longer counts as a pending handshake. */
    void admit();

    /** The player who was admitted on this connection, open or not, has left for good, and must join anew to return. */
    default void dismiss() {}
}
