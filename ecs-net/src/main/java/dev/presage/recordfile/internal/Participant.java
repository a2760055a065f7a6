package dev.presage.recordfile.internal;

import dev.presage.authority.internal.PlayerView;
import dev.presage.authority.internal.ServerPlayer;
import dev.presage.connection.internal.RosterChange;
import dev.presage.schema.internal.ByteSink;
import dev.presage.schema.internal.ByteSource;

/** A player in a recording, with the input that the next one is coded against. */
public final class Participant {
    public final int id;
    public final String name;
    public final int[] held;
    public int pressMask;
    public long press;
    public double viewTick;
    public boolean late;
    public final PlayerView view = new PlayerView();
    public boolean connected = true;
    public boolean loading;
    public int roundTripMillis;
    public int dataNetworkId;

    /** The network id of the entity that the player controls or watches, or 0. */
    public int focus;

    long lagSteps;

    Participant(int id, String name, int[] neutral) {
        this.id = id;
        this.name = name;
        held = neutral.clone();
    }

    boolean differsFrom(ServerPlayer player, int playerFocus) {
        return focus != playerFocus
                || connected != player.isConnected()
                || loading != player.isLoading()
                || roundTripMillis != player.roundTripMillis();
    }

    /** Takes a player's present state, and writes it as a line of a state's changed players. */
    void write(ServerPlayer player, int playerFocus, boolean isNew, ByteSink out) {
        int state = (player.isConnected() ? Format.PLAYER_CONNECTED : Format.PLAYER_SILENT)
                | (player.isLoading() ? Format.PLAYER_LOADING : 0)
                | (player.roundTripMillis() != roundTripMillis ? Format.PLAYER_ROUND_TRIP : 0)
                | (player.dataNetworkId() != dataNetworkId ? Format.PLAYER_DATA : 0);
        focus = playerFocus;
        connected = player.isConnected();
        loading = player.isLoading();
        roundTripMillis = player.roundTripMillis();
        dataNetworkId = player.dataNetworkId();
        out.unsigned(id);
        out.unsigned(state);
        out.unsigned(focus);
        if (isNew) {
            out.text(name);
        }
        if ((state & Format.PLAYER_ROUND_TRIP) != 0) {
            out.unsigned(roundTripMillis);
        }
        if ((state & Format.PLAYER_DATA) != 0) {
            out.unsigned(dataNetworkId);
        }
    }

    /** Takes a line's state, and reads what follows the name. */
    void read(int state, ByteSource in) {
        connected = (state & Format.PLAYER_CONNECTED) != 0;
        loading = (state & Format.PLAYER_LOADING) != 0;
        if ((state & Format.PLAYER_ROUND_TRIP) != 0) {
            roundTripMillis = in.count(RosterChange.MAX_ROUND_TRIP_MILLIS);
        }
        if ((state & Format.PLAYER_DATA) != 0) {
            dataNetworkId = in.count(Integer.MAX_VALUE);
        }
    }
}
