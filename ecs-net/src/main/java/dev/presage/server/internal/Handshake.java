package dev.presage.server.internal;

import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.Protocol;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.ServerTransport;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.MalformedException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one connection from its first message to a session, or to a refusal. */
final class Handshake implements ServerTransport.PeerListener {

    private static final Logger LOG = LoggerFactory.getLogger(Handshake.class);

    private final SessionTable sessionTable;
    private final ServerContext context;
    private final Peer peer;
    private @Nullable Session session;
    private byte @Nullable [] refusal;

    /** The connection has become a session's, or is closed. */
    private boolean settled;

    private int replies;
    private long nanosLeft = Greetings.DEADLINE_NANOS;

    Handshake(ServerContext context, SessionTable sessionTable, Peer peer) {
        this.sessionTable = sessionTable;
        this.peer = peer;
        this.context = context;
    }

    void advance(long waitNanos) {
        nanosLeft -= waitNanos;
        if (nanosLeft < 0 && !isFinished()) {
            settled = true;
            peer.close();
        }
    }

    /** Whether the connection is a session's or is closed, and needs no more watching. */
    boolean isFinished() {
        return settled || (session != null && session.isOn(peer));
    }

    @Override
    public void onMessage(Delivery delivery, byte[] message, int length, long ageNanos) {
        context.counters().bytesReceived += length;
        try {
            route(Protocol.typeOf(message, length), context.in().wrap(message, length), ageNanos);
        } catch (MalformedException e) {
            context.counters().rejectedPackets++;
        }
    }

    @Override
    public void onClosed() {
        settled = true;
        if (session != null && session.isOn(peer)) {
            session.close();
        }
    }

    private void route(int type, BitReader in, long ageNanos) {
        if (type == Protocol.HELLO || type == Protocol.QUERY || type == Protocol.DESCRIPTION || session == null) {
            if (++replies > Greetings.MAX_REPLIES) {
                throw new MalformedException("the handshake has gone on too long");
            }
            in.bits(8);
            greet(type, in, ageNanos);
            return;
        }
        if (!session.isOn(peer)) {
            // A resume counts only now, as the client keeps its old connection if that speaks before our welcome.
            if (settled || !session.attach(peer)) {
                return;
            }
            settled = true;
        }
        session.onMessage(type, in, ageNanos);
    }

    private void greet(int type, BitReader in, long ageNanos) {
        if (refusal != null) {
            peer.send(Delivery.UNRELIABLE, refusal, refusal.length);
        } else if (type == Protocol.DESCRIPTION && session == null) {
            refuse("The client's game differs from the server's: "
                    + context.manifest().explain(in) + ". Run the same build on both.");
        } else {
            String objection = Greetings.objection(type, in);
            if (objection != null) {
                refuse(objection);
            } else if (type == Protocol.QUERY) {
                answerQuery();
            } else {
                onHello(Hello.read(in), ageNanos);
            }
        }
    }

    private void answerQuery() {
        String game = context.engine().game().name();
        int players = sessionTable.sessions().size();
        Protocol.send(
                peer,
                Delivery.UNRELIABLE,
                Greetings.writeInfo(
                        context.out(), game, players, context.engine().settings()));
        nanosLeft = Math.min(nanosLeft, Greetings.ANSWERED_DEADLINE_NANOS);
    }

    private void onHello(Hello hello, long ageNanos) {
        if (context.options().room.isEmpty() && (!hello.room().isEmpty() || peer.verifiedRoom() != null)) {
            refuse("This server is one match, and has no rooms. Join without a room's code or token, or start the"
                    + " server with --max-rooms.");
            return;
        }
        if (hello.fingerprint() != context.manifest().fingerprint()) {
            Protocol.send(peer, Delivery.UNRELIABLE, context.manifest().writeRequest(context.out()));
            return;
        }
        if (sessionTable.isShutDown()) {
            return;
        }
        session = session != null ? session : sessionTable.find(hello, peer);
        if (session == null) {
            Optional<String> unwelcome = JoinGate.refusal(context, hello, peer);
            if (unwelcome.isPresent()) {
                refuse(unwelcome.get());
                return;
            }
            session = sessionTable.join(hello, peer, this::refuse);
            if (session == null) {
                return;
            }
            peer.admit();
            settled = true;
        }
        double arrivalSeconds = context.clock().secondsAt(context.clock().nowNanos() - ageNanos);
        Protocol.send(
                peer,
                Delivery.UNRELIABLE,
                session.welcome(hello, arrivalSeconds).write(context.out()));
    }

    private void refuse(String reason) {
        if (context.logAllowance().allows(context.clock().nowNanos())) {
            LOG.warn("Refused {}. {}", peer.address(), reason);
        }
        refusal = Messages.refusal(reason);
        peer.send(Delivery.UNRELIABLE, refusal, refusal.length);
        nanosLeft = Math.min(nanosLeft, Greetings.ANSWERED_DEADLINE_NANOS);
    }
}
