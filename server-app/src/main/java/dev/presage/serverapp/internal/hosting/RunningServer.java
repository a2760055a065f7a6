package dev.presage.serverapp.internal.hosting;

import java.net.InetSocketAddress;
import java.util.Optional;

/** One match or a host of rooms, as the command that runs it sees it. Any thread may call its methods. */
public interface RunningServer extends AutoCloseable {
    InetSocketAddress address();

    /** At most a quarter of a second old while the server runs, and final once it is closed. */
    ServerStatus status();

    /** Why the server is unhealthy, if it is. */
    Optional<String> problem();

    /** Throws whatever has stopped the server. It has said goodbye by then. */
    void checkAlive();

    /**
     * Says goodbye to the clients, and frees the port.
     *
     * @throws java.io.UncheckedIOException if a recording is incomplete
     */
    @Override
    void close();
}
