package dev.presage.fakematch;

import com.artemis.World;
import dev.presage.server.Room;
import dev.presage.server.RoomHost;
import dev.presage.server.RoomHostBuilder;
import dev.presage.server.room.internal.HostOptions;
import dev.presage.server.room.internal.Scheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** A real host of rooms, whose router and rooms take turns on a fake match's thread and clock. */
final class FakeRooms implements Scheduler {
    private static final class Turn {
        final Task task;
        long dueNanos;

        Turn(Task task) {
            this.task = task;
        }
    }

    final RoomHost host;

    private final LongSupplier clock;
    private final Map<String, World> newestWorlds;

    /** The router's is the first. */
    private final List<Turn> turns = new ArrayList<>();

    /** @param newestWorlds by code, which outlasts a restart of the server */
    FakeRooms(RoomHostBuilder builder, Map<String, World> newestWorlds, LongSupplier clock, long seed) {
        this.newestWorlds = newestWorlds;
        this.clock = clock;
        HostOptions.of(builder).scheduler = () -> this;
        HostOptions.of(builder).codes = new SplittableRandom(seed);
        HostOptions.of(builder).onOpened = newestWorlds::put;
        host = builder.start();
    }

    /** Runs whatever is due, and returns when the next is. */
    long run() {
        long nextNanos = DONE;
        for (int i = 0; i < turns.size(); i++) {
            Turn turn = turns.get(i);
            while (turn.dueNanos <= nowNanos()) {
                turn.dueNanos = turn.task.run(nowNanos());
            }
            if (turn.dueNanos == DONE) {
                turns.remove(i--);
            }
            nextNanos = Math.min(nextNanos, turn.dueNanos);
        }
        return nextNanos;
    }

    /** A client may still ask for its room after that has closed, until the goodbye arrives. */
    World worldOf(String code) {
        World world = newestWorlds.get(code);
        if (world == null) {
            throw new AssertionError("This client is in no room yet. Run the match until it has joined.");
        }
        return world;
    }

    World onlyWorld() {
        List<Room> rooms = host.rooms();
        if (rooms.size() != 1) {
            throw new IllegalStateException(rooms.size() + " rooms are open, so there is no one server world."
                    + " Ask a client for its server(), or find the room in host().");
        }
        return rooms.get(0).world();
    }

    @Override
    public long nowNanos() {
        return clock.getAsLong();
    }

    @Override
    public void startRouter(Task router) {
        turns.add(new Turn(router));
    }

    @Override
    public void startRoom(Task room) {
        turns.add(new Turn(room));
    }

    @Override
    public void close(BooleanSupplier roomsEnded) {
        turns.subList(1, turns.size()).forEach(room -> room.task.run(nowNanos()));
        turns.clear();
    }
}
