package dev.presage.encryption.internal;

import dev.presage.security.internal.Checksum;
import dev.presage.security.internal.Claims;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.ServerTransport.PeerListener;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's end of an encrypted connection. The layer above learns of it with its first authentic message. */
final class SecurePeer implements Peer, PeerListener {
    private static final Logger LOG = LoggerFactory.getLogger(SecurePeer.class);

    /** What a token that was accepted has led to. */
    private record Accepted(byte[] hello, long runId, Claims claims, byte[] challenge, SealedChannel channel) {}

    private final SecureServerTransport server;
    private final Peer inner;
    private final long openedNanos;
    private @Nullable Accepted accepted;
    private @Nullable PeerListener listener;
    private volatile Admission.@Nullable Visit visit;
    private volatile boolean closed;

    SecurePeer(SecureServerTransport server, Peer inner) {
        this.server = server;
        this.inner = inner;
        this.openedNanos = server.nowNanos();
    }

    boolean isHandshaking() {
        return !closed && listener == null;
    }

    long openedNanos() {
        return openedNanos;
    }

    @Override
    public void onMessage(Delivery delivery, byte[] message, int length, long ageNanos) {
        if (closed) {
            return;
        }
        if (accepted == null) {
            onFirstMessage(message, length);
        } else if (visit == null
                && server.admission().objection(accepted.claims, accepted.runId, server.nowNanos()) != null) {
            // Otherwise a connection that was opened before a kick could still join after it.
            onClosed();
        } else if (!Arrays.equals(message, 0, length, accepted.hello, 0, accepted.hello.length)) {
            onSealed(accepted.channel, delivery, message, length, ageNanos);
        } else if (listener == null) {
            inner.send(Delivery.UNRELIABLE, accepted.challenge, accepted.challenge.length);
        }
    }

    @Override
    public void onClosed() {
        if (!closed) {
            close();
            if (listener != null) {
                listener.onClosed();
            }
        }
    }

    @Override
    public boolean send(Delivery delivery, byte[] message, int length) {
        return !closed && accepted != null && accepted.channel.send(inner, delivery, message, length);
    }

    @Override
    public String address() {
        return inner.address();
    }

    @Override
    public @Nullable String verifiedPlayer() {
        return accepted == null ? null : accepted.claims.player();
    }

    @Override
    public @Nullable String verifiedRoom() {
        return accepted == null ? null : accepted.claims.room();
    }

    @Override
    public Poller detach() {
        return inner.detach();
    }

    @Override
    public void admit() {
        inner.admit();
        if (!closed && accepted != null && visit == null) {
            visit = server.admission().beginVisit(accepted.claims.player(), accepted.runId, server.nowNanos());
        }
    }

    @Override
    public void dismiss() {
        if (accepted != null && visit != null) {
            server.admission().forget(accepted.claims.player(), visit);
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            inner.close();
            if (visit != null) {
                visit.end(server.nowNanos());
            }
        }
    }

    private void onFirstMessage(byte[] message, int length) {
        if (length > 0 && Byte.toUnsignedInt(message[0]) < Messages.FIRST_ADMISSION_BYTE) {
            refuse(
                    "This server admits only players with a connect token. Get one, and give it to the client with --token.");
            return;
        }
        byte[] body = Checksum.strip(message, length);
        if (body == null || body.length < 2 || body[0] != TokenHello.TYPE) {
            server.countRejected();
        } else if (body[1] != TokenHello.VERSION) {
            refuse("The client's token handshake has version " + Byte.toUnsignedInt(body[1]) + ", and the server's has "
                    + TokenHello.VERSION + ". Use the same release of Presage on both.");
        } else {
            onHello(TokenHello.parse(body), Arrays.copyOf(message, length));
        }
    }

    private void onHello(@Nullable TokenHello hello, byte[] message) {
        Claims claims = hello == null ? null : server.admission().open(hello);
        if (hello == null || claims == null) {
            refuse("The connect token was not issued with this server's key. Get a token for this server.");
            return;
        }
        String objection = server.admission().objection(claims, hello.runId(), server.nowNanos());
        if (objection != null) {
            refuse(objection);
            return;
        }
        KeyExchange exchange = KeyExchange.answering(claims, message);
        accepted = new Accepted(message, hello.runId(), claims, exchange.challenge(), exchange.serverEnd());
        inner.send(Delivery.UNRELIABLE, accepted.challenge, accepted.challenge.length);
    }

    private void onSealed(SealedChannel channel, Delivery delivery, byte[] message, int length, long ageNanos) {
        int openedLength = channel.open(delivery, message, length);
        if (openedLength == SealedChannel.FORGED) {
            server.countRejected();
            if (delivery == Delivery.RELIABLE) {
                onClosed(); // The stream may not go on with a gap.
            }
            return;
        }
        if (listener == null) {
            listener = server.handUp(this);
        }
        if (!closed) {
            listener.onMessage(delivery, channel.opened(), openedLength, ageNanos);
        }
    }

    private void refuse(String reason) {
        server.countRejected();
        if (server.mayLogRefusal()) {
            LOG.info("Refused {}: {}", inner.address(), reason);
        }
        byte[] refusal = Messages.refusal(reason);
        inner.send(Delivery.RELIABLE, refusal, refusal.length);
        close();
    }
}
