package dev.presage.client.internal;

import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Receiver;

/** Counts the bytes that a connection sends. */
record CountingConnection(ClientConnection inner, ClientCounters counters) implements ClientConnection {
    @Override
    public void poll(long nowNanos, Receiver receiver) {
        inner.poll(nowNanos, receiver);
    }

    @Override
    public boolean send(Delivery delivery, byte[] message, int length) {
        boolean sent = inner.send(delivery, message, length);
        counters.bytesSent += sent ? length : 0;
        return sent;
    }

    @Override
    public void close() {
        inner.close();
    }
}
