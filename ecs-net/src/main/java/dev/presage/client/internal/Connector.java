package dev.presage.client.internal;

import dev.presage.connection.internal.PlainText;
import dev.presage.connection.internal.Protocol;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.ClientTransport;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Receiver;
import dev.presage.wire.internal.BitWriter;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens connections and repeats a greeting on them, until one is answered. */
public final class Connector {
    private static final long GREETING_NANOS = 100_000_000L;
    private static final long TRY_NANOS = 3_000_000_000L;
    private static final long MAX_TRY_NANOS = 6_000_000_000L;
    private static final int MAX_REASON_CHARS = 1100;

    /** A try needs the transport's handshake, admission's and ours, with repeats. */
    private static final int ROUND_TRIPS_PER_TRY = 6;

    public final ClientTransport transport;
    private final Supplier<BitWriter> greeting;
    private final Receiver receiver;
    private @Nullable ClientConnection connection;
    private long tryLengthNanos = TRY_NANOS;
    private long tryNanos;
    private long sinceGreetingNanos;

    public Connector(ClientTransport transport, Supplier<BitWriter> greeting, Receiver receiver) {
        this.transport = transport;
        this.greeting = greeting;
        this.receiver = receiver;
    }

    public static String reasonOf(byte[] refusal, int length) {
        return PlainText.line(Messages.reasonOf(refusal, length), MAX_REASON_CHARS);
    }

    public static String noAnswer(ClientTransport transport, Duration waited) {
        String problem = transport.problem();
        if (problem != null) {
            return problem;
        }
        return "No server answered at " + transport.serverAddress() + " within " + waited.toSeconds()
                + " s. Check the address, that the server is running and bound to an address that this machine can reach, and that its UDP port is open.";
    }

    /** @param waitNanos the part of this frame that counts as waiting */
    public void dial(long nowNanos, long waitNanos, long rttNanos) {
        tryNanos += waitNanos;
        sinceGreetingNanos += waitNanos;
        if (connection != null && tryNanos > tryLengthNanos + ROUND_TRIPS_PER_TRY * rttNanos) {
            connection.close();
            connection = null;
            tryLengthNanos = Math.min(MAX_TRY_NANOS, 2 * tryLengthNanos);
        }
        if (connection == null) {
            connection = transport.open();
            tryNanos = 0;
            sinceGreetingNanos = GREETING_NANOS;
        }
        connection.poll(nowNanos, receiver);
        if (sinceGreetingNanos >= GREETING_NANOS && send(greeting.get())) {
            sinceGreetingNanos = 0;
        }
    }

    public boolean send(BitWriter message) {
        return connection != null && Protocol.send(connection, Delivery.UNRELIABLE, message);
    }

    /** Hands over the connection that was answered. */
    public ClientConnection take() {
        ClientConnection answered = Objects.requireNonNull(connection);
        connection = null;
        tryLengthNanos = TRY_NANOS;
        return answered;
    }

    public void hangUp() {
        if (connection != null) {
            take().close();
        }
    }
}
