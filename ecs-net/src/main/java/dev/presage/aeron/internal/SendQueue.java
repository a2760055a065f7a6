package dev.presage.aeron.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends a socket's datagrams in order, and keeps those that find its buffer full until there is space. A tick's snapshots
 * leave in one burst, which a buffer of the usual size cannot take.
 */
final class SendQueue {
    static final int MAX_DATAGRAMS = 2048;

    /** A datagram that has waited this long has been replaced by a newer snapshot, or asked for again. */
    static final long MAX_WAIT_NANOS = 100_000_000;

    private static final long RETRY_NANOS = 1_000_000;
    private static final Logger LOG = LoggerFactory.getLogger(SendQueue.class);

    /** A socket that does not block. */
    @FunctionalInterface
    interface Socket {
        /** Returns 0 if the buffer is full. */
        int send(ByteBuffer datagram, InetSocketAddress remote) throws IOException;
    }

    private static final class Waiting {
        final ByteBuffer bytes = ByteBuffer.allocate(Datagram.MAX_BYTES);

        @Nullable
        InetSocketAddress remote;

        long sinceNanos;
    }

    private final Socket socket;
    private final SendCounters counters;
    private final ArrayDeque<Waiting> waiting = new ArrayDeque<>();
    private final ArrayDeque<Waiting> spare = new ArrayDeque<>();

    SendQueue(Socket socket, SendCounters counters) {
        this.socket = socket;
        this.counters = counters;
    }

    void send(ByteBuffer datagram, InetSocketAddress remote, long nowNanos) {
        if (waiting.isEmpty() && trySend(datagram, remote)) {
            return;
        }
        counters.onDeferred();
        if (waiting.size() == MAX_DATAGRAMS) {
            counters.onDropped(nowNanos);
            spare.push(waiting.remove());
        }
        Waiting entry = spare.isEmpty() ? new Waiting() : spare.pop();
        entry.bytes.clear().put(datagram).flip();
        entry.remote = remote;
        entry.sinceNanos = nowNanos;
        waiting.add(entry);
    }

    /** Sends what the socket will take, and returns how many nanoseconds may pass before the next call. */
    long flush(long nowNanos) {
        for (Waiting entry = waiting.peek(); entry != null; entry = waiting.peek()) {
            if (nowNanos - entry.sinceNanos > MAX_WAIT_NANOS) {
                counters.onDropped(nowNanos);
            } else if (!trySend(entry.bytes, Objects.requireNonNull(entry.remote))) {
                return RETRY_NANOS;
            }
            spare.push(waiting.remove());
        }
        return Long.MAX_VALUE;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** Returns false only if trying again may help. */
    private boolean trySend(ByteBuffer datagram, InetSocketAddress remote) {
        try {
            return socket.send(datagram, remote) > 0;
        } catch (IOException e) {
            LOG.trace("A datagram to {} is lost", remote, e);
            return true;
        }
    }
}
