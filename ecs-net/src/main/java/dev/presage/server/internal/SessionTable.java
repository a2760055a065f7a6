package dev.presage.server.internal;

import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.Secret;
import dev.presage.game.LeaveReason;
import dev.presage.transport.internal.Peer;
import java.util.ArrayDeque;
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

    /** The client of a kick that is older than this many others joins afresh, if it comes back without having heard. */
    private static final int REMEMBERED_KICKS = 4096;

    private final ServerContext context;
    private final Seats seats;
    private final String where;
    private final List<PlayerSession> sessions = new ArrayList<>();
    private final Map<Secret, PlayerSession> bySecret = new HashMap<>();
    private final ArrayDeque<EndedSession> kicked = new ArrayDeque<>();
    private final Map<Secret, EndedSession> kickedBySecret = new HashMap<>();

    /** The ended sessions that may hold events or a connection, oldest first. */
    private final List<EndedSession> lingering = new ArrayList<>();

    private boolean shutDown;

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
    Session find(Hello hello, Peer peer) {
        removeLeavers();
        Optional<String> verifiedName = Optional.ofNullable(peer.verifiedPlayer());
        PlayerSession session = bySecret.getOrDefault(hello.session(), bySecret.get(hello.attempt()));
        if (session != null && session.player().verifiedName().equals(verifiedName)) {
            return session;
        }
        EndedSession ended = kickedBySecret.getOrDefault(hello.session(), kickedBySecret.get(hello.attempt()));
        if (ended == null || !ended.verifiedName.equals(verifiedName)) {
            return null;
        }
        linger(ended);
        return ended;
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
                EndedSession ended = session.finish(reason);
                if (ended != null) {
                    remember(ended);
                }
            }
        }
    }

    /** Goes on telling ended sessions' clients. Call once in each frame. */
    void advanceEnded(long waitNanos) {
        for (int i = lingering.size() - 1; i >= 0; i--) {
            if (!lingering.get(i).advance(waitNanos)) {
                lingering.remove(i);
            }
        }
    }

    /** Says goodbye to everyone. The game's rules do not run again. */
    void shutDown() {
        shutDown = true;
        for (PlayerSession session : sessions) {
            EndedSession ended = session.shutDown();
            if (session.player().isConnected()) {
                lingering.add(ended);
            }
        }
    }

    boolean isShutDown() {
        return shutDown;
    }

    /** Whether a connected client of an ended session has yet to acknowledge an event. */
    boolean isAwaitingAcknowledgement() {
        return lingering.stream().anyMatch(EndedSession::isAwaitingAcknowledgement);
    }

    private void remember(EndedSession ended) {
        if (kicked.size() == REMEMBERED_KICKS) {
            EndedSession oldest = kicked.remove();
            kickedBySecret.remove(oldest.secret);
            kickedBySecret.remove(oldest.attempt, oldest);
        }
        kicked.add(ended);
        kickedBySecret.put(ended.secret, ended);
        if (!ended.attempt.equals(Secret.NONE)) {
            kickedBySecret.putIfAbsent(ended.attempt, ended);
        }
        linger(ended);
    }

    private void linger(EndedSession ended) {
        lingering.remove(ended);
        if (lingering.size() >= context.options().maxClients) {
            lingering.remove(0).release();
        }
        ended.linger();
        lingering.add(ended);
    }
}
