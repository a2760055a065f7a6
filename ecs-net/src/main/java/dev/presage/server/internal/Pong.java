package dev.presage.server.internal;

import dev.presage.connection.internal.Protocol;
import dev.presage.input.internal.InputInbox;
import dev.presage.transport.internal.Connection;
import dev.presage.transport.internal.Delivery;
import dev.presage.wire.internal.BitWriter;

/** The answer to a client's last ping. It waits for a snapshot, so that the two share a datagram. */
final class Pong {
    private static final long MAX_WAIT_NANOS = 50_000_000;

    private final ServerContext context;
    private final InputInbox inputs;
    private boolean owed;
    private long sentNanos;
    private long arrivalNanos;

    Pong(ServerContext context, InputInbox inputs) {
        this.context = context;
        this.inputs = inputs;
    }

    void onPing(long clientsNanos, long arrivedNanos) {
        owed = true;
        sentNanos = clientsNanos;
        arrivalNanos = arrivedNanos;
    }

    void sendIfOverdue(Connection connection) {
        if (owed && context.clock().nowNanos() - arrivalNanos > MAX_WAIT_NANOS) {
            sendIfOwed(connection);
        }
    }

    void sendIfOwed(Connection connection) {
        if (owed) {
            owed = false;
            BitWriter out = Protocol.start(context.out(), Protocol.PONG);
            out.int64(sentNanos + context.clock().nowNanos() - arrivalNanos);
            out.unsigned(inputs.lateInputs(), 2);
            out.unsigned(inputs.droppedPresses(), 0);
            Protocol.send(connection, Delivery.UNRELIABLE, out);
        }
    }
}
