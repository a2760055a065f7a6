package dev.presage.prediction;

/**
 * Plays the effects that simulation raises on predicted entities.
 *
 * @param <T> the effect's type
 */
@FunctionalInterface
public interface EffectListener<T> {
    /**
     * Called once, after the first run of a tick that raises the effect.
     *
     * @param entity -1 if that tick also deleted it
     */
    void play(int entity, T effect);

    /** The effect has played, but the server turned out not to raise it. */
    default void cancel(int entity, T effect) {}
}
