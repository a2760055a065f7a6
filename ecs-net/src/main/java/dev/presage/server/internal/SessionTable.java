package dev.presage.server.internal;

import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.Secret;
import dev.presage.game.LeaveReason;
import dev.presage.transport.internal.Peer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sessions of a server: who may start one, how a client finds its own again, and when they end. */
public final class SessionTable {
    private static final Logger LOG = LoggerFactory.getLogger(SessionTable.class);

    private final ServerContext context;
    private final Seats seats;
    private final String where;
    private final List<PlayerSession> sessions = new ArrayList<>();
    private final Map<Secret, PlayerSession> bySecret = new HashMap<>();

    SessionTable(ServerContext context) {
        this.context = context;
        ServerOptions options = context.options();
        seats = options.seats == null ? Seats.upTo(options.maxClients) : options.seats;
        where = options.room.isEmpty() ? "" : " in room " + options.room;
    }

    /** In the order they joined. */
    public List<PlayerSession> sessions() {
        return sessions;
    }

    /** The session that a hello resumes or repeats, if there is one and it is the same verified player's. */
    @Nullable
    PlayerSession find(Hello hello, Peer peer) {
        PlayerSession session = bySecret.getOrDefault(hello.session(), bySecret.get(hello.attempt()));
        boolean same = session != null
                && session.leaving() == null
                && session.player().verifiedName().equals(Optional.ofNullable(peer.verifiedPlayer()));
        return same ? session : null;
    }

    /** Returns null, after giving the reason, if there is no seat. */
    @Nullable
    PlayerSession join(Hello hello, Peer peer, Consumer<String> refuse) {
        if (peer.verifiedPlayer() != null) {
            removeVerified(peer.verifiedPlayer());
        }
        removeLeavers();
        String refusal = seats.take(peer);
        if (refusal != null) {
            refuse.accept(refusal);
            return null;
        }
        PlayerSession session = new PlayerSession(context, hello, peer);
        sessions.add(session);
        bySecret.put(session.secret, session);
        if (!session.attempt.equals(Secret.NONE)) {
            bySecret.putIfAbsent(session.attempt, session);
        }
        context.counters().clientsPeak = Math.max(context.counters().clientsPeak, sessions.size());
        LOG.info("Joined by {} from {}{}.", session.player(), peer.address(), where);
        return session;
    }

    /** One token is one player, who may well be coming back from a crash. */
    public void removeVerified(String name) {
        for (PlayerSession session : sessions) {
            if (session.player().verifiedName().filter(name::equals).isPresent()) {
                session.kick("The same player has joined from somewhere else.");
            }
        }
    }

    void removeLeavers() {
        for (int i = 0; i < sessions.size(); i++) {
            PlayerSession session = sessions.get(i);
            LeaveReason reason = session.leaving();
            if (reason != null) {
                sessions.remove(i--);
                bySecret.remove(session.secret);
                bySecret.remove(session.attempt, session);
                LOG.info(
                        "Left by {}{}: {}.",
                        session.player(),
                        where,
                        reason.name().toLowerCase(Locale.ROOT).replace('_', ' '));
                seats.free(session.player().verifiedName().orElse(null));
                session.finish(reason);
            }
        }
    }
}
