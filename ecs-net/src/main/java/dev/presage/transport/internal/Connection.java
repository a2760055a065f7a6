package dev.presage.transport.internal;

/** One end of a connection. Calls never block, and all come from the thread that runs the world. */
public interface Connection extends AutoCloseable {
    /**
     * Sends the first {@code length} bytes.
     *
     * @return false if nothing was sent, because the connection is not open yet, is closed or is backed up
     */
    boolean send(Delivery delivery, byte[] message, int length);

    /** Closes soon after what was sent has left this machine. The peer is not told. Closing twice is harmless. */
    @Override
    void close();
}
