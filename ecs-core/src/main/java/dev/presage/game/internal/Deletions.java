package dev.presage.game.internal;

import com.artemis.EntitySubscription;
import com.artemis.utils.Bag;
import com.artemis.utils.BitVector;
import com.artemis.utils.IntBag;
import org.jspecify.annotations.Nullable;

/** Notes the entities that are deleted, and clears the references to them before their ids are used again. */
final class Deletions implements EntitySubscription.SubscriptionListener, TickObserver {
    private final Engine engine;
    private final BitVector deleted = new BitVector();
    private final Bag<NetEntity> byEntity = new Bag<>(NetEntity.class);
    private boolean any;

    Deletions(Engine engine) {
        this.engine = engine;
    }

    /** What this side knew of a replicated entity that is deleted and not yet purged, or else null. */
    @Nullable
    NetEntity awaitingPurge(int entity) {
        return entity >= 0 && deleted.get(entity) ? byEntity.get(entity) : null;
    }

    @Override
    public void inserted(IntBag entities) {}

    @Override
    public void removed(IntBag entities) {
        for (int i = 0; i < entities.size(); i++) {
            if (!deleted.get(entities.get(i))) {
                byEntity.set(entities.get(i), engine.entities().ofEntity(entities.get(i)));
            }
            deleted.set(entities.get(i));
            engine.side().onDeleted(entities.get(i));
        }
        any = true;
    }

    @Override
    public void beforePurge() {
        if (!any) {
            return;
        }
        if (engine.revision().clearsReferences()) {
            engine.references().clear(deleted);
        }
        deleted.clear();
        any = false;
    }
}
