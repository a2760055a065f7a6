package dev.presage.server;

import dev.presage.server.room.internal.Router;
import dev.presage.transport.internal.RoomCode;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Hosts many matches of one game on one UDP port, on a few daemon threads of its own. A room opens when a client names a
 * new code, or names none and finds no room with space. It closes when it has been empty for the grace period. A room
 * that throws or hangs ends alone. Any thread may call these methods.
 *
 * <pre>{@code
 * RoomHost host = RoomHost.of(() -> ServerPlugin.listen(GAME, 27960)).maxRooms(50).roomSize(4).start();
 * }</pre>
 */
public final class RoomHost implements AutoCloseable {
    private final Router router;

    RoomHost(Router router) {
        this.router = router;
    }

    /**
     * @param plugins makes a new plugin each time: one for the host, and then one for each room, on that room's thread.
     *     The first gives the address, the key, the server id and the limit on clients, which are the whole host's
     */
    public static RoomHostBuilder of(Supplier<ServerPlugin> plugins) {
        return new RoomHostBuilder(plugins);
    }

    /** Where it listens, with the real port if 0 was asked for. */
    public InetSocketAddress address() {
        return router.transport().address();
    }

    /** The rooms that have not closed, oldest first. */
    public List<Room> rooms() {
        return router.table().rooms().stream().map(Room::new).toList();
    }

    /** The room that a client with this code would join, if it is open. */
    public Optional<Room> room(String code) {
        return RoomCode.isValid(code.strip())
                ? Optional.ofNullable(router.table().withCode(RoomCode.of(code)))
                        .map(Room::new)
                : Optional.empty();
    }

    /** How many more rooms may open now. */
    public int freeRooms() {
        return router.freeRooms();
    }

    /** The most rooms that were open at once. */
    public int roomsPeak() {
        return router.table().roomsPeak();
    }

    /** The sums over every room that there has been. The peak of clients is the whole host's. */
    public ServerStats stats() {
        return new ServerStats(router.counters(), router.table().players(), router.transport());
    }

    /** What keeps the host as a whole from working, with its remedy. One room's failure is not that. */
    public Optional<String> problem() {
        return Optional.ofNullable(router.problem());
    }

    /**
     * Opens no more rooms, and closes each as soon as it is empty. A client can still join or return to one by its code.
     * Close the host once {@link #rooms()} is empty.
     */
    public void drain() {
        router.table().drain();
    }

    public boolean isDraining() {
        return router.table().isDraining();
    }

    /** Says goodbye in every room, disposes of the worlds, and frees the port. Waits a few seconds at most. */
    @Override
    public void close() {
        router.close();
    }
}
