package dev.presage.encryption.internal;

import dev.presage.security.internal.Claims;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Receiver;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The client's end of an encrypted connection. It cannot send until the server has proved that it has the key. */
final class SecureConnection implements ClientConnection {
    private static final long HELLO_REPEAT_NANOS = 100_000_000;

    private final ClientConnection inner;
    private final Claims claims;
    private final byte[] hello;
    private final Receiver opener = this::onMessage;
    private @Nullable Receiver receiver;
    private @Nullable SealedChannel channel;
    private long nextHelloNanos = Long.MIN_VALUE;
    private boolean closed;

    SecureConnection(ClientConnection inner, Claims claims, byte[] hello) {
        this.inner = inner;
        this.claims = claims;
        this.hello = hello;
    }

    @Override
    public void poll(long nowNanos, Receiver receiver) {
        this.receiver = receiver;
        inner.poll(nowNanos, opener);
        if (channel == null && nowNanos >= nextHelloNanos && inner.send(Delivery.UNRELIABLE, hello, hello.length)) {
            nextHelloNanos = nowNanos + HELLO_REPEAT_NANOS;
        }
    }

    @Override
    public boolean send(Delivery delivery, byte[] message, int length) {
        return !closed && channel != null && channel.send(inner, delivery, message, length);
    }

    @Override
    public void close() {
        closed = true;
        inner.close();
    }

    private void onMessage(Delivery delivery, byte[] message, int length, long ageNanos) {
        Receiver above = Objects.requireNonNull(receiver);
        if (channel != null) {
            int openedLength = channel.open(delivery, message, length);
            if (openedLength != SealedChannel.FORGED) {
                above.onMessage(delivery, channel.opened(), openedLength, ageNanos);
            } else if (delivery == Delivery.RELIABLE) {
                close(); // The stream may not go on with a gap. The layer above hears silence, and reconnects.
            }
        } else if (Messages.isRefusal(message, length)) {
            above.onMessage(delivery, message, length, ageNanos);
        } else {
            KeyExchange exchange = KeyExchange.answered(claims, hello, message, length);
            channel = exchange == null ? null : exchange.clientEnd();
        }
    }
}
