package dev.presage.game.internal;

import com.artemis.EntitySubscription;
import com.artemis.utils.BitVector;
import com.artemis.utils.IntBag;

/** Notes the entities that are deleted, and clears the references to them before their ids are used again. */
final class Deletions implements EntitySubscription.SubscriptionListener, TickObserver {
    private final Engine engine;
    private final BitVector deleted = new BitVector();
    private boolean any;

    Deletions(Engine engine) {
        this.engine = engine;
    }

    @Override
    public void inserted(IntBag entities) {}

    @Override
    public void removed(IntBag entities) {
        for (int i = 0; i < entities.size(); i++) {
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
