package dev.presage.schema;

/**
 * A game's own way to blend a component, or an object held in a replicated field, between two snapshots.
 *
 * @param <T> the type that is blended
 */
@FunctionalInterface
public interface Blender<T> {
    /**
     * Writes into {@code result} the value that lies {@code share} of the way, from 0 to 1. On entry {@code result}
     * already holds what the field annotations alone would give.
     */
    void blend(T from, T to, float share, T result);
}
