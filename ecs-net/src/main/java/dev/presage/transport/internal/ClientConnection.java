package dev.presage.transport.internal;

/** One attempt to reach a server, and the connection that it becomes. */
public interface ClientConnection extends Connection {
    /**
     * Hands over what has arrived, and moves the opening handshake on.
     *
     * @param nowNanos the world's time, for layers that repeat their own messages
     */
    void poll(long nowNanos, Receiver receiver);
}
