package dev.presage.schema.internal;

import com.artemis.Entity;
import org.jspecify.annotations.Nullable;

/** Maps between Artemis ids, which are recycled at once, and network ids, which are not. */
public interface NetworkIds extends OutgoingIds {
    /** Returns -1 for 0 and for an id that this world does not hold. */
    int entityOf(int networkId);

    /** Artemis's object for an entity of this world, or null for -1. */
    @Nullable
    Entity objectOf(int entity);
}
