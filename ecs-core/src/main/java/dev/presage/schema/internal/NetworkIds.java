package dev.presage.schema.internal;

/** Maps between Artemis ids, which are recycled at once, and network ids, which are not. */
public interface NetworkIds {
    /** Returns 0 for -1 and for an entity that is not replicated. */
    int networkIdOf(int entity);

    /** Returns -1 for 0 and for an id that this world does not hold. */
    int entityOf(int networkId);
}
