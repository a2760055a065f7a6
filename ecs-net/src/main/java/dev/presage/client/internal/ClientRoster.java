package dev.presage.client.internal;

import dev.presage.connection.internal.RosterChange;
import dev.presage.game.internal.RemotePlayer;
import dev.presage.game.internal.RosterTable;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.MalformedException;

/** Keeps a client's roster as the server's notices say. */
final class ClientRoster {
    /** As many as any server admits. */
    private static final int MAX_PLAYERS = 4096;

    private final RosterChange change = new RosterChange();

    /** Reads what follows a notice's first byte, or throws {@link MalformedException}. */
    void read(BitReader in, RosterTable roster) {
        while (change.read(in)) {
            RemotePlayer player = (RemotePlayer) roster.entry(change.playerId);
            if (change.joined != (player == null)) {
                throw new MalformedException("a player joins twice, or changes without having joined");
            }
            if (player == null) {
                if (roster.entries().size() == MAX_PLAYERS) {
                    throw new MalformedException("the roster is too long");
                }
                player = roster.addRemote(change.playerId, change.name, change.dataNetworkId);
            }
            if (change.left) {
                player.update(false, false, player.roundTripMillis());
                roster.remove(player);
            } else {
                player.update(change.connected, change.loading, change.roundTripMillis);
            }
        }
    }
}
