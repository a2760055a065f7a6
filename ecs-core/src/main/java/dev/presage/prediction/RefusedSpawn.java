package dev.presage.prediction;

/**
 * A spawn that this client predicted and the server did not make. The entity is already gone.
 *
 * @param tick when it was predicted
 * @param parent the entity that spawned it, or -1 if that is gone too
 */
public record RefusedSpawn(long tick, int parent) {}
