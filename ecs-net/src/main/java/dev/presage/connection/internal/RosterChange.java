package dev.presage.connection.internal;

import dev.presage.game.RosterEntry;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;

/** One line of a roster notice, which ends with an id of 0. A reader reuses its instance. */
public final class RosterChange {
    /** A longer round trip is published as this. */
    public static final int MAX_ROUND_TRIP_MILLIS = 60_000;

    private static final int ID_ORDER = 6;
    private static final int MILLIS_ORDER = 7;
    private static final int NETWORK_ID_ORDER = 8;

    public int playerId;
    public boolean left;
    public boolean connected;
    public boolean loading;
    public int roundTripMillis;

    /** Only then are the two fields below set. */
    public boolean joined;

    public String name = "";
    public int dataNetworkId;

    public static void writeLeave(BitWriter out, int playerId) {
        out.unsigned(playerId, ID_ORDER);
        out.flag(true);
    }

    public static void writeUpdate(BitWriter out, RosterEntry player) {
        writeState(out, player);
        out.flag(false);
    }

    public static void writeJoin(BitWriter out, RosterEntry player, int dataNetworkId) {
        writeState(out, player);
        out.flag(true);
        out.text(player.name());
        out.unsigned(dataNetworkId, NETWORK_ID_ORDER);
    }

    public static void writeEnd(BitWriter out) {
        out.unsigned(0, ID_ORDER);
    }

    private static void writeState(BitWriter out, RosterEntry player) {
        out.unsigned(player.id(), ID_ORDER);
        out.flag(false);
        out.flag(player.isConnected());
        out.flag(player.isLoading());
        out.unsigned(player.roundTripMillis(), MILLIS_ORDER);
    }

    /** Reads the next line, or returns false at the end. */
    public boolean read(BitReader in) {
        playerId = in.count(ID_ORDER, Integer.MAX_VALUE);
        if (playerId == 0) {
            in.expectEnd();
            return false;
        }
        left = in.flag();
        joined = false;
        if (!left) {
            connected = in.flag();
            loading = in.flag();
            roundTripMillis = in.count(MILLIS_ORDER, MAX_ROUND_TRIP_MILLIS);
            joined = in.flag();
        }
        if (joined) {
            name = PlainText.name(in.text(4 * PlainText.MAX_NAME_CHARS));
            dataNetworkId = in.count(NETWORK_ID_ORDER, Integer.MAX_VALUE);
        }
        return true;
    }
}
