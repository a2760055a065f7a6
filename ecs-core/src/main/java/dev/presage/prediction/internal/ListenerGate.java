package dev.presage.prediction.internal;

import com.artemis.EntitySubscription;
import com.artemis.utils.BitVector;
import com.artemis.utils.IntBag;
import dev.presage.game.internal.CallbackFailures;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stands in for one of the game's subscription listeners during a rollback, and collects the net change. */
final class ListenerGate implements EntitySubscription.SubscriptionListener {
    private static final Logger LOG = LoggerFactory.getLogger(ListenerGate.class);

    final EntitySubscription.SubscriptionListener listener;
    final boolean ofSimulation;

    private final BitVector alive;
    private final CallbackFailures failures;
    private final BitVector entered = new BitVector();
    private final BitVector left = new BitVector();
    private final IntBag batch = new IntBag();
    private final IntBag single = new IntBag(1);
    private boolean changed;

    /** @param alive the entities that are not deleted */
    ListenerGate(
            EntitySubscription.SubscriptionListener listener,
            boolean ofSimulation,
            BitVector alive,
            CallbackFailures failures) {
        this.listener = listener;
        this.ofSimulation = ofSimulation;
        this.alive = alive;
        this.failures = failures;
    }

    @Override
    public void inserted(IntBag entities) {
        for (int i = 0; i < entities.size(); i++) {
            toggle(entities.get(i), left, entered);
        }
    }

    @Override
    public void removed(IntBag entities) {
        for (int i = 0; i < entities.size(); i++) {
            toggle(entities.get(i), entered, left);
            if (!alive.get(entities.get(i))) {
                onDeleted(entities.get(i));
            }
        }
    }

    /** A deletion cannot wait: the listener may need the components, and the id will be another's. */
    void onDeleted(int entity) {
        if (left.get(entity)) {
            left.clear(entity);
            tell(entity, false);
        }
    }

    boolean hasNews() {
        changed = changed && !(entered.isEmpty() && left.isEmpty());
        return changed;
    }

    void release() {
        if (hasNews()) {
            release(left, false);
            release(entered, true);
        }
    }

    private void release(BitVector entities, boolean inserted) {
        entities.toIntBag(batch);
        for (int i = 0; i < batch.size(); i++) {
            // One at a time, so that a listener that throws is told nothing twice and misses nothing.
            entities.clear(batch.get(i));
            tell(batch.get(i), inserted);
        }
    }

    private void toggle(int entity, BitVector opposite, BitVector same) {
        changed = true;
        if (opposite.get(entity)) {
            opposite.clear(entity);
        } else {
            same.set(entity);
        }
    }

    private void tell(int entity, boolean inserted) {
        single.clear();
        single.add(entity);
        try {
            if (inserted) {
                listener.inserted(single);
            } else {
                listener.removed(single);
            }
        } catch (Exception | Error e) {
            if (ofSimulation && e instanceof Exception) {
                // Going backwards meets states that no tick leaves, which a rule need not cope with.
                LOG.debug("A rule failed while a tick was undone, which has no effect.", e);
            } else {
                failures.add(e);
            }
        }
    }
}
