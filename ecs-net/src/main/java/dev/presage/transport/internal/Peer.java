package dev.presage.transport.internal;

import org.jspecify.annotations.Nullable;

/** The server's end of a connection. */
public interface Peer extends Connection {
    /** Where the client is, for the log. */
    String address();

    /** The player named by the client's connect token, or null on an open server. */
    @Nullable
    String verifiedPlayer();

    /** Lifts the limits on a peer that has not joined yet: it no longer counts as a pending handshake. */
    void admit();

    /** The player who was admitted on this connection, open or not, has left for good, and must join anew to return. */
    default void dismiss() {}
}
