package dev.presage.transport.internal;

import dev.presage.transport.Link;
import org.jspecify.annotations.Nullable;

/** A client's way to one server. */
public interface ClientTransport extends AutoCloseable {
    /** Starts a fresh connection without blocking. An earlier one may stay open beside it. */
    ClientConnection open();

    /** Degrades every connection of this transport from now on, in both directions. */
    void degrade(Link link);

    /** The server's address, for messages. */
    String serverAddress();

    /** Of all its connections. */
    WireBytes wireBytes();

    /** What on this machine keeps a connection from opening, with its remedy, or null. */
    default @Nullable String problem() {
        return null;
    }

    /** Closes every connection, waiting a bounded moment for last messages to leave. */
    @Override
    void close();
}
