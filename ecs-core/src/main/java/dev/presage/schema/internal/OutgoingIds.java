package dev.presage.schema.internal;

/** The half of {@link NetworkIds} that writing needs. */
public interface OutgoingIds {
    /** Returns 0 for -1 and for an entity that is not replicated. */
    int networkIdOf(int entity);
}
