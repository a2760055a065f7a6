package dev.presage.server.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.connection.internal.Protocol;
import dev.presage.connection.internal.RosterChange;
import dev.presage.connection.internal.SessionNotices;
import dev.presage.event.internal.EventOutbox;
import dev.presage.game.Player;
import dev.presage.wire.internal.BitWriter;
import java.util.List;
import org.agrona.collections.IntArrayList;

/**
 * Tells one client how the roster differs from what it was last told. Nothing piles up for a client that is silent or
 * slow: it gets the difference when it is back.
 */
final class RosterFeed {
    /** With one more line, a notice still fits a datagram. */
    private static final int NOTICE_BYTES = 800;

    private final Authority authority;
    private final EventOutbox outbox;
    private final BitWriter out = new BitWriter(Long.BYTES);
    private final IntArrayList toldIds = new IntArrayList();
    private long toldVersion;

    RosterFeed(Authority authority, EventOutbox outbox) {
        this.authority = authority;
        this.outbox = outbox;
    }

    void catchUp() {
        if (toldVersion == authority.rosterVersion() || outbox.channel.isHalfFull()) {
            return;
        }
        Protocol.start(out, SessionNotices.ROSTER);
        for (int i = toldIds.size() - 1; i >= 0; i--) {
            if (authority.player(toldIds.getInt(i)) == null) {
                RosterChange.writeLeave(out, toldIds.removeAt(i));
                if (!hasRoom()) {
                    return;
                }
            }
        }
        // Both lists are in the order of joining, so newcomers are at the end.
        List<Player> players = authority.players();
        for (int i = 0; i < players.size(); i++) {
            ServerPlayer player = (ServerPlayer) players.get(i);
            if (i == toldIds.size()) {
                toldIds.addInt(player.id());
                RosterChange.writeJoin(out, player, player.dataNetworkId());
            } else if (player.rosterVersion() > toldVersion) {
                RosterChange.writeUpdate(out, player);
            }
            if (!hasRoom()) {
                return;
            }
        }
        finishNotice();
        toldVersion = authority.rosterVersion();
    }

    /** Leaves half of the queue to the game. What is left over is sent by a later call. */
    private boolean hasRoom() {
        if (out.byteCount() >= NOTICE_BYTES) {
            finishNotice();
        }
        return !outbox.channel.isHalfFull();
    }

    private void finishNotice() {
        if (out.byteCount() > 1) {
            RosterChange.writeEnd(out);
            outbox.sendNotice(out.toByteArray());
            Protocol.start(out, SessionNotices.ROSTER);
        }
    }
}
