package dev.presage.event.internal;

import dev.presage.schema.internal.OutgoingIds;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;

/** Lists the entities that an event names as it is encoded, and gives each its place in the {@link EventHeader}. */
public final class NamedEntities implements OutgoingIds {
    private final IntArrayList entities = new IntArrayList();
    private final Int2IntHashMap places = new Int2IntHashMap(0);

    public NamedEntities clear() {
        entities.clear();
        places.clear();
        return this;
    }

    int size() {
        return entities.size();
    }

    @Override
    public int networkIdOf(int entity) {
        if (entity >= 0 && !places.containsKey(entity)) {
            entities.addInt(entity);
            places.put(entity, entities.size());
        }
        return places.get(entity);
    }

    int entityOf(int place) {
        return entities.getInt(place - 1);
    }
}
