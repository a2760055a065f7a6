package dev.presage.server.room.internal;

import java.util.function.BooleanSupplier;

/** Runs a host's router and rooms: on threads in real time, or in turn on a fake match's clock. */
public interface Scheduler {
    /** What a task returns when it has run for the last time. */
    long DONE = Long.MAX_VALUE;

    /** Is run by one thread at a time, and throws nothing. */
    @FunctionalInterface
    interface Task {
        /** Returns when to run again, or {@link #DONE}. */
        long run(long nowNanos);
    }

    /** Starts near zero. */
    long nowNanos();

    /** Runs a task that no room may delay. */
    void startRouter(Task router);

    void startRoom(Task room);

    /** Stops the router, and runs the rooms, which have been told to end, until they have or a few seconds pass. */
    void close(BooleanSupplier roomsEnded);
}
