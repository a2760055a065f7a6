package dev.presage.aeron.internal;

import java.io.IOException;

/** A UDP port and the connections on it. Every call comes from the {@link NetworkThread}. */
interface Port {
    /** How long a closed connection goes on resending what was lost of its last messages. */
    long LINGER_NANOS = 1_000_000_000;

    /** Registers the sockets that are already open. */
    void start() throws IOException;

    /** Does whatever is due, and returns how many nanoseconds may pass before the next call. */
    long service(long nowNanos);

    /** Whether a message is still held back, by a simulated link or a full socket. */
    boolean holdsMessages(long nowNanos);

    int connectionCount();

    boolean isReleased();

    /** Closes the sockets and their connections at once. */
    void release();
}
