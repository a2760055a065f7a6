package dev.presage.transport.internal;

/** Takes messages from a transport. */
@FunctionalInterface
public interface Receiver {
    /**
     * @param message valid from index 0 to {@code length}, and only during this call
     * @param ageNanos how long ago the message reached this machine
     */
    void onMessage(Delivery delivery, byte[] message, int length, long ageNanos);
}
