package dev.presage.physics;

/**
 * Hears of the contacts of each entity with {@link Contacts}, after the tick's bodies have moved. It is part of
 * simulation, and so runs again in every replay: change components, spawn and delete here, and leave sounds to
 * {@code Simulation.effect}.
 */
@FunctionalInterface
public interface ContactListener {
    void begin(int entity, Contact contact);

    /** @param other what was touched, or -1 if it is no longer among this world's colliders */
    default void end(int entity, int other) {}
}
