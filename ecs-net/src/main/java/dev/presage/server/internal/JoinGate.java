package dev.presage.server.internal;

import dev.presage.authority.internal.Entrant;
import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.PlainText;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.internal.RosterRules;
import dev.presage.transport.internal.Peer;
import dev.presage.wire.internal.MalformedException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads what a joining client sends for the game, and asks the game whether it may join. */
final class JoinGate {
    private static final Logger LOG = LoggerFactory.getLogger(JoinGate.class);
    private static final int MAX_REASON_CHARS = 300;

    private JoinGate() {}

    /** Call it only for a hello that has met no {@link #refusal}. */
    static Entrant entrant(ServerContext context, Hello hello, Peer peer, boolean loading) {
        return new Entrant(nameOf(hello, peer), peer.verifiedPlayer(), requestOf(context, hello), loading);
    }

    private static String nameOf(Hello hello, Peer peer) {
        String verified = peer.verifiedPlayer();
        return verified == null ? hello.name() : PlainText.name(verified);
    }

    /** Returns null if the client sent none, and throws {@link MalformedException} for a bad one. */
    private static @Nullable Record requestOf(ServerContext context, Hello hello) {
        if (hello.request().length == 0) {
            return null;
        }
        RosterRules.JoinRequest<?> declared =
                context.engine().game().rules().roster().joinRequest();
        EventCodec.Envelope envelope =
                context.events().open(hello.request(), true, context.engine().tick());
        if (declared == null || envelope.type().type() != declared.type()) {
            throw new MalformedException("the hello holds an event that is not the join request");
        }
        return context.events().decode(envelope, context.engine().entities());
    }

    /** Why the client may not join, if it may not. */
    static Optional<String> refusal(ServerContext context, Hello hello, Peer peer) {
        Record request;
        try {
            request = requestOf(context, hello);
        } catch (MalformedException e) {
            context.counters().rejectedPackets++;
            return Optional.of("The server cannot read the client's join request. Run the same build on both.");
        }
        try {
            return context.match()
                    .refusal(nameOf(hello, peer), request)
                    .map(reason -> PlainText.line(reason, MAX_REASON_CHARS));
        } catch (Exception e) {
            // Anyone can choose these values, and must not stop the match with them.
            if (context.logAllowance().allows(context.clock().nowNanos())) {
                LOG.warn(
                        "The game's join check failed with {}, so the client is refused.",
                        e.getClass().getName());
                LOG.debug("The failure in full", e);
            }
            return Optional.of("The server could not check the client's join request.");
        }
    }
}
