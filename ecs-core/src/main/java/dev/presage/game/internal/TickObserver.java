package dev.presage.game.internal;

import com.artemis.BaseSystem;

/** Watches ticks from the inside, on the server, in prediction and in replay. */
public interface TickObserver {
    /** The host has called {@code world.process()}, and nothing has run yet. */
    default void beforeFrame() {}

    /** The tick's inputs are in place, and no system has run. */
    default void beforeSystems(long tick) {}

    default void afterSystem(BaseSystem system, boolean serverOnly) {}

    /** Every enabled simulation system has run, and no server-only one. */
    default void afterSimulation() {}

    /** A hook or an event handler is about to run, between ticks. */
    default void beforeHook() {}

    default void afterHook(String name) {}

    /** Every listener has heard of the deleted entities, whose components and ids Artemis is about to take back. */
    default void beforePurge() {}

    /** Deleted entities are gone. */
    default void afterTick(long tick) {}
}
