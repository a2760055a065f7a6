package dev.presage.encryption.internal;

import dev.presage.security.ServerKey;
import dev.presage.security.internal.TokenSeal;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.ServerTransport;
import dev.presage.transport.internal.WireBytes;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Admits only holders of a connect token to a transport, and encrypts their messages. */
public final class SecureServerTransport implements ServerTransport {
    static final Duration TIME_TO_SHAKE_HANDS = Duration.ofSeconds(10);

    private static final long REFUSAL_LOG_NANOS = 1_000_000_000;

    private final ServerTransport inner;
    private final Admission admission;
    private final ArrayDeque<SecurePeer> handshaking = new ArrayDeque<>();
    private final Acceptor door = this::greet;
    private @Nullable Acceptor acceptor;
    private volatile long nowNanos;
    private long nextRefusalLogNanos = Long.MIN_VALUE;
    private final AtomicLong rejected = new AtomicLong();

    private SecureServerTransport(ServerTransport inner, Admission admission) {
        this.inner = inner;
        this.admission = admission;
    }

    /**
     * @param serverId what a token that is bound to one server must name; with null, no such token is taken
     * @param clock against which tokens expire
     */
    public static SecureServerTransport wrap(
            ServerTransport inner, ServerKey key, @Nullable String serverId, Clock clock) {
        return new SecureServerTransport(inner, new Admission(TokenSeal.parse(key.encode()), serverId, clock));
    }

    @Override
    public void poll(long nowNanos, Acceptor acceptor) {
        this.nowNanos = nowNanos;
        this.acceptor = acceptor;
        inner.poll(nowNanos, door);
        for (SecurePeer oldest = handshaking.peek(); oldest != null; oldest = handshaking.peek()) {
            if (oldest.isHandshaking()) {
                if (nowNanos - oldest.openedNanos() <= TIME_TO_SHAKE_HANDS.toNanos()) {
                    return;
                }
                oldest.close();
            }
            handshaking.remove();
        }
    }

    @Override
    public InetSocketAddress address() {
        return inner.address();
    }

    @Override
    public long rejectedPackets() {
        return inner.rejectedPackets() + rejected.get();
    }

    @Override
    public WireBytes wireBytes() {
        return inner.wireBytes();
    }

    @Override
    public long deferredSends() {
        return inner.deferredSends();
    }

    @Override
    public long droppedSends() {
        return inner.droppedSends();
    }

    @Override
    public @Nullable String problem() {
        return inner.problem();
    }

    @Override
    public void close() {
        inner.close();
    }

    Admission admission() {
        return admission;
    }

    long nowNanos() {
        return nowNanos;
    }

    void countRejected() {
        rejected.incrementAndGet();
    }

    /** Anyone can cause refusals, so at most one a second is logged. */
    boolean mayLogRefusal() {
        if (nowNanos < nextRefusalLogNanos) {
            return false;
        }
        nextRefusalLogNanos = nowNanos + REFUSAL_LOG_NANOS;
        return true;
    }

    PeerListener handUp(SecurePeer peer) {
        return Objects.requireNonNull(acceptor).accept(peer);
    }

    private PeerListener greet(Peer peer) {
        SecurePeer secure = new SecurePeer(this, peer);
        handshaking.add(secure);
        return secure;
    }
}
