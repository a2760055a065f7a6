package dev.presage.authority.internal;

import dev.presage.game.LeaveReason;
import dev.presage.game.internal.EventType;
import org.jspecify.annotations.Nullable;

/**
 * Everything that can steer a match, so the same calls in the same order give the same match. {@link Authority} does
 * as it is told; a tool, such as a recorder, may stand in front of it.
 */
public interface Match {
    ServerPlayer join(String name, @Nullable String verifiedName, PlayerLink link);

    void leave(ServerPlayer player, LeaveReason reason);

    void setConnected(ServerPlayer player, boolean connected);

    void deliver(ServerPlayer sender, EventType<?> type, Record event);

    /** Sets the next tick's input. */
    void setInput(ServerPlayer player, TickInput input);

    /** Applies each player's input, and runs the simulation systems and then the server-only ones. */
    void tick(long tick);

    /** The host's own systems run next. */
    default void endFrame() {}

    default void close() {}
}
