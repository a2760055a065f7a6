package dev.presage.schema.internal;

import com.artemis.Aspect;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.utils.BitVector;
import com.artemis.utils.IntBag;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sets replicated references to -1 when their target is deleted, since Artemis gives its id to the next entity. */
public final class References {
    private final EntityRows rows;
    private final int[] components;
    private final EntitySubscription[] holders;
    private final ReferenceWalker walker = new ReferenceWalker();
    private BitVector gone = new BitVector();
    private final IntPredicate isGone = entity -> gone.get(entity);

    public References(World world, EntityRows rows) {
        this.rows = rows;
        Schema schema = rows.schema();
        components = IntStream.range(0, schema.componentCount())
                .filter(i -> schema.component(i).hasReferences())
                .toArray();
        holders = IntStream.of(components)
                .mapToObj(i -> world.getAspectSubscriptionManager()
                        .get(Aspect.all(List.of(schema.component(i).type()))))
                .toArray(EntitySubscription[]::new);
    }

    /** The components that hold references. */
    public long mask() {
        long mask = 0;
        for (int component : components) {
            mask |= 1L << component;
        }
        return mask;
    }

    /** Subscriptions must be up to date. */
    public void clear(BitVector deleted) {
        gone = deleted;
        for (int i = 0; i < components.length; i++) {
            IntBag entities = holders[i].getEntities();
            for (int j = 0; j < entities.size(); j++) {
                walker.clear(
                        rows.schema().component(components[i]), rows.component(components[i], entities.get(j)), isGone);
            }
        }
    }
}
