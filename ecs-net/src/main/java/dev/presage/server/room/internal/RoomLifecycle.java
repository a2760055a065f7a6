package dev.presage.server.room.internal;

import com.artemis.World;

/** The hosting program's part in a room's life. */
public interface RoomLifecycle {
    /** Builds the world, from a plugin whose options have been through {@link HostedRoom#adopt}. */
    World open(HostedRoom room);

    /** Is called once, also if the world was never built. */
    void onClosed(HostedRoom room);
}
