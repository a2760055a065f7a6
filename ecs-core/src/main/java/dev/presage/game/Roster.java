package dev.presage.game;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The players of a match, on the server, on a client and in a recording's playback: {@link Simulation#roster()}.
 * Presage implements this; games do not.
 */
public interface Roster {
    /** In the order they joined. It is a live view, which makes no garbage if it is read by index. */
    List<RosterEntry> entries();

    /** The player with this id, or null if they are not in the match. */
    @Nullable
    RosterEntry entry(int playerId);

    /** Hears of each player who is added to the list. On a client that includes those who were there before it. */
    void onJoin(Consumer<RosterEntry> listener);

    /** Hears of each player who has been taken off the list. */
    void onLeave(Consumer<RosterEntry> listener);
}
