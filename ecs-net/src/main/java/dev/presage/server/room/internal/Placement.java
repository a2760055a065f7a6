package dev.presage.server.room.internal;

import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.Secret;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.RateLimit;
import dev.presage.transport.internal.RoomCode;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides which room a hello goes to, and opens it if need be. For the router's thread, with the table's lock held. */
final class Placement {
    private static final Logger LOG = LoggerFactory.getLogger(Placement.class);
    private static final int REMEMBERED_ATTEMPTS = 1024;

    /** What becomes of a hello. */
    sealed interface Result {}

    record Placed(HostedRoom room) implements Result {}

    /** @param passing whether a moment's wait may change it */
    record Refused(String reason, boolean passing) implements Result {
        Refused(String reason) {
            this(reason, false);
        }
    }

    private final RoomTable table;
    private final Router.Shared shared;
    private final HostOptions options;
    private final RateLimit openings;

    /** A client whose welcome was lost says hello again on a new connection, and must not get a second room. */
    private final Map<Secret, String> codeByAttempt = new RecentMap<>(REMEMBERED_ATTEMPTS);

    private long opened;

    Placement(RoomTable table, Router.Shared shared) {
        this.table = table;
        this.shared = shared;
        options = shared.options();
        openings = new RateLimit(options.openingsPerSecond, options.openingsAtOnce);
    }

    Result place(Hello hello, Peer peer, long nowNanos) {
        String bound = peer.verifiedRoom();
        if (bound != null && !hello.room().isEmpty() && !bound.equals(hello.room())) {
            return new Refused("The connect token is for another room. Name no room, or get a token for this one.");
        }
        String code = bound == null ? hello.room() : bound;
        HostedRoom room = code.isEmpty() ? anyWithSpace(hello, peer) : table.withCode(code);
        String ending = hello.session().equals(Secret.NONE) ? null : table.endingOf(code);
        Result result =
                room != null ? new Placed(room) : ending != null ? new Refused(ending) : open(code, peer, nowNanos);
        if (code.isEmpty()
                && result instanceof Placed placed
                && !hello.attempt().equals(Secret.NONE)) {
            codeByAttempt.put(hello.attempt(), placed.room().code);
        }
        return result;
    }

    /** Where this client already is, or else the fullest public room, so that matches fill up. */
    private @Nullable HostedRoom anyWithSpace(Hello hello, Peer peer) {
        HostedRoom own = table.withCode(codeByAttempt.getOrDefault(hello.attempt(), RoomCode.NONE));
        HostedRoom best = own != null ? own : table.seatOf(peer.verifiedPlayer());
        if (best != null || table.isDraining()) {
            return best;
        }
        for (HostedRoom room : table.rooms()) {
            Occupancy each = room.occupancy;
            if (each.isPublic
                    && each.goodbye == null
                    && each.hasSpace()
                    && (best == null || each.expected() > best.occupancy.expected())) {
                best = room;
            }
        }
        return best;
    }

    private Result open(String wanted, Peer peer, long nowNanos) {
        if (table.isDraining()) {
            return new Refused("The server is closing down, and opens no new room. Join another server.");
        }
        String full = table.whyFull(peer.verifiedPlayer());
        if (full != null) {
            return new Refused(full);
        }
        if (table.placesTaken() >= options.maxRooms) {
            return new Refused("The server cannot open another room, as all " + options.maxRooms
                    + " are in use. Join one by its code, or try again later.");
        }
        if (!openings.allows(nowNanos)) {
            return new Refused("Too many rooms are being opened on the server. Try again in a moment.", true);
        }
        String code = wanted;
        while (code.isEmpty() || table.withCode(code) != null) {
            code = RoomCode.generate(options.codes);
        }
        Occupancy occupancy = new Occupancy(wanted.isEmpty(), Math.min(options.roomSize, shared.server().maxClients));
        HostedRoom room = new HostedRoom(code, ++opened, occupancy, table, shared);
        table.add(room);
        LOG.info("{} opens for {}.", room, peer.address());
        shared.scheduler().startRoom(room);
        return new Placed(room);
    }
}
