package dev.presage.game.internal;

import com.artemis.Entity;
import com.artemis.World;
import dev.presage.schema.internal.NetworkIds;
import java.util.ArrayList;
import java.util.Objects;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The replicated entities of one world, by Artemis id, by network id and as a dense list.
 *
 * @param <E> what this side keeps for each
 */
public final class NetEntities<E extends NetEntity> implements NetworkIds {
    private final ArrayList<@Nullable E> byEntity = new ArrayList<>();
    private final Int2ObjectHashMap<E> byNetworkId = new Int2ObjectHashMap<>();
    private final ArrayList<E> all = new ArrayList<>();
    private @Nullable World world;

    /** Call once the world exists. */
    void setWorld(World owner) {
        world = owner;
    }

    public int size() {
        return all.size();
    }

    /** Removing an entity moves the last one into its place. */
    public E at(int index) {
        return all.get(index);
    }

    public @Nullable E ofEntity(int entity) {
        return entity >= 0 && entity < byEntity.size() ? byEntity.get(entity) : null;
    }

    public @Nullable E ofNetworkId(int networkId) {
        return byNetworkId.get(networkId);
    }

    public void add(E added, int networkId) {
        added.networkId = networkId;
        added.index = all.size();
        all.add(added);
        byNetworkId.put(networkId, added);
    }

    public void renumber(E known, int networkId) {
        byNetworkId.remove(known.networkId);
        known.networkId = networkId;
        byNetworkId.put(networkId, known);
    }

    public void attach(E known, int entity) {
        while (byEntity.size() <= entity) {
            byEntity.add(null);
        }
        byEntity.set(entity, known);
        known.entity = entity;
    }

    public void detach(E known) {
        if (known.entity >= 0) {
            byEntity.set(known.entity, null);
            known.entity = -1;
        }
    }

    public void remove(E known) {
        detach(known);
        byNetworkId.remove(known.networkId);
        E last = all.remove(all.size() - 1);
        if (last != known) {
            last.index = known.index;
            all.set(last.index, last);
        }
    }

    @Override
    public int networkIdOf(int entity) {
        E known = ofEntity(entity);
        return known == null ? 0 : known.networkId;
    }

    @Override
    public int entityOf(int networkId) {
        E known = byNetworkId.get(networkId);
        return known == null ? -1 : known.entity;
    }

    @Override
    public @Nullable Entity objectOf(int entity) {
        return entity < 0 ? null : Objects.requireNonNull(world).getEntity(entity);
    }
}
