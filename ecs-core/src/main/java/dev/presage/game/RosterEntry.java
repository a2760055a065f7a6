package dev.presage.game;

import com.artemis.Component;
import org.jspecify.annotations.Nullable;

/** What everyone may know of a player. It is a live view. Presage implements this; games do not. */
public interface RosterEntry {
    /** From 1, and never used twice in a match. */
    int id();

    /** One line of at most 32 chars. */
    String name();

    /** False while the player's client is silent and may yet come back. */
    boolean isConnected();

    /** Whether the server is waiting for the player's client to build the current level. */
    boolean isLoading();

    /** As the server last published it, which is at most once a second; 0 until it is known. */
    int roundTripMillis();

    /**
     * The entity that holds the player's data, or -1 if the game declares none or it has yet to reach this client. It
     * has no pose, the player owns it, and it lasts until they leave.
     */
    int dataEntity();

    /**
     * A component declared with {@link NetGameBuilder#playerData}. On a client it is null until its first snapshot is
     * drawn, which can be a moment after the player is listed, and again once they have left.
     */
    <T extends Component> @Nullable T data(Class<T> type);
}
