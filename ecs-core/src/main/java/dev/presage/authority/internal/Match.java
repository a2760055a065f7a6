package dev.presage.authority.internal;

import dev.presage.game.LeaveReason;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.EventType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Everything that can steer a match, so the same calls in the same order give the same match. {@link Authority} does
 * as it is told; a tool, such as a recorder, may stand in front of it.
 */
public interface Match {
    /** Why the game would not let a client join, if it would not. This changes nothing. */
    Optional<String> refusal(String name, @Nullable Record request);

    ServerPlayer join(Entrant entrant, PlayerLink link);

    /** Adds a player who sends no request and enters the level at once. */
    default ServerPlayer join(String name, @Nullable String verifiedName, PlayerLink link) {
        return join(new Entrant(name, verifiedName, null, false), link);
    }

    void leave(ServerPlayer player, LeaveReason reason);

    void setConnected(ServerPlayer player, boolean connected);

    void setRoundTrip(ServerPlayer player, int millis);

    /** Lets a player who was loading into the current level. */
    void setLoaded(ServerPlayer player);

    /** Clears the level away and builds the next, which every player then has to load. */
    void changeLevel(MatchSettings settings);

    void deliver(ServerPlayer sender, EventType<?> type, Record event);

    /** Sets the next tick's input. */
    void setInput(ServerPlayer player, TickInput input);

    /** Applies each player's input, and runs the simulation systems and then the server-only ones. */
    void tick(long tick);

    /** The host's own systems run next. */
    default void endFrame() {}

    default void close() {}
}
