package dev.presage.authority.internal;

import dev.presage.game.internal.TickObserver;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Int2IntHashMap;

/**
 * The network ids by which events name entities. Artemis lets a game use an id from {@code world.create()} until the
 * purge, but the server numbers an entity later and forgets it sooner. Numbering one on demand would change the order,
 * which recordings depend on.
 */
public final class EntityNames implements TickObserver {
    /** An entity's network id, known at the latest when the current tick, hook or frame ends. */
    public static final class Name {
        private int pendingEntity = -1;
        private int networkId;

        public boolean isKnown() {
            return pendingEntity < 0;
        }

        /** 0 until it is known, and for an entity that is not replicated. */
        public int networkId() {
            return networkId;
        }
    }

    private final Authority authority;
    private final Int2IntHashMap justDeleted = new Int2IntHashMap(0);
    private final List<Name> pending = new ArrayList<>();

    EntityNames(Authority authority) {
        this.authority = authority;
    }

    public Name of(int entity) {
        Name name = new Name();
        name.networkId = networkIdOf(entity);
        if (name.networkId == 0 && authority.exists(entity)) {
            name.pendingEntity = entity;
            pending.add(name);
        }
        return name;
    }

    /** Also finds an entity that has been deleted and not yet purged. */
    public int networkIdOf(int entity) {
        int networkId = authority.entities().networkIdOf(entity);
        return networkId != 0 || entity < 0 ? networkId : justDeleted.get(entity);
    }

    /** Settles every name with what is known now. */
    public void resolve() {
        for (int i = 0; i < pending.size(); i++) {
            Name name = pending.get(i);
            name.networkId = networkIdOf(name.pendingEntity);
            name.pendingEntity = -1;
        }
        pending.clear();
    }

    void onDeleted(int entity, int networkId) {
        justDeleted.put(entity, networkId);
    }

    @Override
    public void beforePurge() {
        resolve();
        justDeleted.clear();
    }
}
