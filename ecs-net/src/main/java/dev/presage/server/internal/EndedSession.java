package dev.presage.server.internal;

import dev.presage.connection.internal.Goodbye;
import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.Protocol;
import dev.presage.connection.internal.Secret;
import dev.presage.connection.internal.Welcome;
import dev.presage.event.internal.EventChannel;
import dev.presage.transport.internal.Connection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Peer;
import dev.presage.wire.internal.BitReader;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a session that the server has ended: its last events and its goodbye. A client that missed them
 * resumes this as it would have its session, and so learns why it is out.
 */
final class EndedSession implements Session, Connection {
    private static final long GOODBYE_REPEAT_NANOS = 500_000_000L;
    private static final long CONNECTION_NANOS = 10_000_000_000L;

    final Secret secret;
    final Secret attempt;
    final Optional<String> verifiedName;

    private final ServerContext context;
    private final EventChannel events;
    private final int playerId;
    private final long joinTick;
    private final Goodbye goodbye;
    private @Nullable Peer peer;
    private long connectedNanos;
    private long sinceGoodbyeNanos;
    private long lingerNanos;
    private boolean released;

    EndedSession(
            ServerContext context, PlayerSession session, EventChannel events, @Nullable Peer peer, Goodbye goodbye) {
        this.context = context;
        this.events = events;
        this.peer = peer;
        secret = session.secret;
        attempt = session.attempt;
        verifiedName = session.player().verifiedName();
        playerId = session.player().id();
        joinTick = session.joinTick;
        this.goodbye = goodbye;
        linger();
        sayGoodbye();
    }

    /** Keeps the events for as long as a silent player's would have been. */
    void linger() {
        lingerNanos = Math.max(CONNECTION_NANOS, context.options().gracePeriod.toNanos());
    }

    /** Call once in each frame. Returns false once nothing is left but the goodbye. */
    boolean advance(long waitNanos) {
        lingerNanos -= waitNanos;
        connectedNanos += waitNanos;
        sinceGoodbyeNanos += waitNanos;
        if (lingerNanos < 0) {
            release();
            return false;
        }
        if (connectedNanos > CONNECTION_NANOS) {
            close();
        }
        if (peer != null) {
            events.flush(this, context.out(), waitNanos, 0);
            if (sinceGoodbyeNanos >= GOODBYE_REPEAT_NANOS) {
                sayGoodbye();
            }
        }
        return true;
    }

    boolean isAwaitingAcknowledgement() {
        return peer != null && events.queued() > 0;
    }

    /** Gives up the connection and the events. */
    void release() {
        close();
        events.clear();
        released = true;
    }

    private void sayGoodbye() {
        sinceGoodbyeNanos = 0;
        events.flushAll(this, context.out());
        Protocol.sendGoodbye(this, goodbye.behind(events.end()));
    }

    @Override
    public Welcome welcome(Hello hello, double arrivalSeconds) {
        return new Welcome(
                hello.sentNanos(),
                arrivalSeconds,
                playerId,
                secret,
                joinTick,
                context.options().room,
                context.engine().settings(),
                context.authority().level().number(),
                false,
                0);
    }

    @Override
    public boolean isOn(Peer connection) {
        return peer == connection;
    }

    /** The peer is never admitted, so it stays within the transport's limits on strangers. */
    @Override
    public boolean attach(Peer connection) {
        close();
        peer = connection;
        connectedNanos = 0;
        events.resendAll();
        sayGoodbye();
        return true;
    }

    @Override
    public void onMessage(int type, BitReader in, long ageNanos) {
        if (type == Protocol.EVENTS && !released) {
            in.bits(8);
            events.read(in, ignored -> true);
        } else if (type == Protocol.GOODBYE) {

            release();
            lingerNanos = 0;
        }
    }

    @Override
    public boolean send(Delivery delivery, byte[] message, int length) {
        boolean sent = peer != null && peer.send(delivery, message, length);
        context.counters().bytesSent += sent ? length : 0;
        return sent;
    }

    @Override
    public void close() {
        if (peer != null) {
            peer.close();
            peer = null;
        }
    }
}
