package dev.presage.server.room.internal;

import dev.presage.connection.internal.Goodbye;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Who is in a room, as far as routing needs to know. The {@link RoomTable}'s lock guards it. */
final class Occupancy {
    /** Long enough to tell a client that opened the room why it cannot join. */
    private static final long NEVER_JOINED_NANOS = 3_000_000_000L;

    /** Whether it was opened for a client that named no room, and so takes others who name none. */
    final boolean isPublic;

    int size;
    int players;

    /** Connections whose hello the room has yet to read. */
    int arriving;

    /** Whether the hello that the room is reading has become a player, so that it does not count twice. */
    boolean arrivalSeated;

    boolean opened;
    boolean everJoined;
    Duration gracePeriod = Duration.ZERO;

    /** Set when the room is told to end. Its own thread reads it without the lock. */
    volatile @Nullable Goodbye goodbye;

    private long emptyNanos;

    Occupancy(boolean isPublic, int size) {
        this.isPublic = isPublic;
        this.size = size;
    }

    int expected() {
        return players + arriving - (arrivalSeated ? 1 : 0);
    }

    boolean hasSpace() {
        return expected() < size;
    }

    /** Returns whether the room has now been empty for long enough. */
    boolean advance(long elapsedNanos, boolean draining) {
        boolean empty = opened && players + arriving == 0;
        emptyNanos = empty ? emptyNanos + elapsedNanos : 0;
        return empty && (draining || emptyNanos >= (everJoined ? gracePeriod.toNanos() : NEVER_JOINED_NANOS));
    }
}
