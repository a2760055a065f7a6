package dev.presage.server;

import com.artemis.World;
import dev.presage.server.internal.ServerCounters;
import dev.presage.server.room.internal.HostedRoom;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One match of a {@link RoomHost}. Any thread may call its methods, except where they say otherwise. */
public final class Room {
    private final HostedRoom room;

    Room(HostedRoom room) {
        this.room = room;
    }

    /**
     * What clients call it, in upper case. A client chose it, and another room may have it later, so name files and
     * metrics by {@link #number()}.
     */
    public String code() {
        return room.code;
    }

    /** Counts the host's rooms from 1, in the order of opening. */
    public long number() {
        return room.number;
    }

    /**
     * The room's world. Use it only from its own systems and listeners, or between the runs of a fake match.
     *
     * @throws IllegalStateException if it is not built yet, or the room has closed
     */
    public World world() {
        World world = room.world();
        if (world == null) {
            throw new IllegalStateException(room + " has no world, as it is still opening or has closed.");
        }
        return world;
    }

    /** As of its last frame. What the socket rejects or drops belongs to no room: see {@link RoomHost#stats()}. */
    public ServerStats stats() {
        ServerCounters counters = new ServerCounters();
        room.addCountersTo(counters);
        return new ServerStats(counters, room.players(), null);
    }

    /** Runs listeners around each frame, on the room's thread, as for profiling. Call it while the world is built. */
    public void aroundFrame(Runnable before, Runnable after) {
        room.aroundFrame(before, after);
    }

    /** Closes the room after its current frame, as when its match is over. Its players are shown the reason. */
    public void end(String reason) {
        room.end(reason);
    }

    /** What the room threw or, if it hung, an exception with its thread's stack. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(room.failure());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Room same && same.room == room;
    }

    @Override
    public int hashCode() {
        return room.hashCode();
    }

    @Override
    public String toString() {
        return room.toString();
    }
}
