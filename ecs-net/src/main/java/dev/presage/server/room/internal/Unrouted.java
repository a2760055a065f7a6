package dev.presage.server.room.internal;

import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.Protocol;
import dev.presage.server.internal.Greetings;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.RateLimit;
import dev.presage.transport.internal.ServerTransport.PeerListener;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connection that has no room yet. It is answered here if it only asks about the server, or is refused. */
final class Unrouted implements PeerListener {
    private static final Logger LOG = LoggerFactory.getLogger(Unrouted.class);

    /** How long a hello may wait for its turn to open a room. After 3 s the client would try a new connection. */
    private static final long MAX_WAIT_NANOS = 2_000_000_000L;

    final Arrival.Relay relay = new Arrival.Relay(this);

    private final Peer peer;
    private final Router.Shared shared;
    private final RoomTable table;
    private final RateLimit logAllowance;
    private final long openedNanos;
    private long deadlineNanos;
    private int messages;
    private boolean closed;
    private byte @Nullable [] refusal;

    private @Nullable Hello hello;
    private byte[] helloBytes = {};
    private long helloNanos;

    Unrouted(Peer peer, Router.Shared shared, RoomTable table, RateLimit logAllowance) {
        this.peer = peer;
        this.shared = shared;
        this.table = table;
        this.logAllowance = logAllowance;
        openedNanos = shared.scheduler().nowNanos();
        deadlineNanos = openedNanos + Greetings.DEADLINE_NANOS;
    }

    @Override
    public void onMessage(Delivery delivery, byte[] message, int length, long ageNanos) {
        try {
            if (++messages > Greetings.MAX_REPLIES) {
                throw new MalformedException("the handshake has gone on too long");
            }
            read(message, length, ageNanos);
        } catch (MalformedException e) {
            shared.rejectedPackets().incrementAndGet();
        }
    }

    @Override
    public void onClosed() {
        closed = true;
    }

    /** Returns true once the connection is a room's or is closed. */
    boolean advance(Placement placement, long nowNanos) {
        if (closed || nowNanos > deadlineNanos) {
            peer.close();
            return true;
        }
        if (hello == null || refusal != null) {
            return false;
        }
        Placement.Result result;
        synchronized (table) { // So that the room cannot end between being chosen and being told.
            result = placement.place(hello, peer, nowNanos);
            if (result instanceof Placement.Placed placed) {
                table.send(new Arrival(peer, peer.detach(), relay, helloBytes, helloNanos), placed.room());
                return true;
            }
        }
        if (result instanceof Placement.Refused refused
                && (!refused.passing() || nowNanos - openedNanos > MAX_WAIT_NANOS)) {
            refuse(refused.reason());
        }
        return false;
    }

    private void read(byte[] message, int length, long ageNanos) {
        if (refusal != null) {
            peer.send(Delivery.UNRELIABLE, refusal, refusal.length);
            return;
        }
        BitReader in = new BitReader().wrap(message, length);
        int type = in.bits(8);
        String objection = Greetings.objection(type, in);
        if (objection != null) {
            refuse(objection);
        } else if (type == Protocol.QUERY) {
            BitWriter out = new BitWriter(Messages.MAX_PAYLOAD_BYTES);
            Greetings.writeInfo(out, shared.gameName(), table.players(), shared.server().settings);
            Protocol.send(peer, Delivery.UNRELIABLE, out);
            onAnswered();
        } else {
            hello = Hello.read(in);
            helloBytes = Arrays.copyOf(message, length);
            helloNanos = shared.scheduler().nowNanos() - ageNanos;
        }
    }

    private void refuse(String reason) {
        if (logAllowance.allows(shared.scheduler().nowNanos())) {
            LOG.warn("Refused {}. {}", peer.address(), reason);
        }
        refusal = Messages.refusal(reason);
        peer.send(Delivery.UNRELIABLE, refusal, refusal.length);
        onAnswered();
    }

    private void onAnswered() {
        deadlineNanos = Math.min(deadlineNanos, shared.scheduler().nowNanos() + Greetings.ANSWERED_DEADLINE_NANOS);
    }
}
