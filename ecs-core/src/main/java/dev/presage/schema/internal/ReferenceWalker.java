package dev.presage.schema.internal;

import com.artemis.Component;
import com.artemis.Entity;
import com.artemis.utils.IntBag;
import dev.presage.schema.ContainerAdapter;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a component's references to entities at any depth, and can clear them. It changes nothing else, so the game
 * keeps its own objects and collections.
 */
@SuppressWarnings("ReferenceEquality")
public final class ReferenceWalker {
    private final Items outermost = new Items();
    private IntPredicate wanted = entity -> false;
    private boolean clears;
    private int found;

    /** Whether the component refers to an entity that passes a test. */
    public boolean refersTo(ComponentLayout layout, Component component, IntPredicate test) {
        return walk(layout, component, test, false);
    }

    /** Makes each reference to an entity that passes a test -1, or null. */
    public void clear(ComponentLayout layout, Component component, IntPredicate test) {
        walk(layout, component, test, true);
    }

    private boolean walk(ComponentLayout layout, Component component, IntPredicate test, boolean clearing) {
        wanted = test;
        clears = clearing;
        found = 0;
        visit(layout.shape, component, outermost);
        return found > 0;
    }

    private boolean matches(int entity) {
        boolean matches = entity >= 0 && wanted.test(entity);
        found += matches ? 1 : 0;
        return matches && clears;
    }

    /** Returns what should take the value's place. */
    private @Nullable Object visit(Shape shape, @Nullable Object value, Items spare) {
        if (value == null) {
            return null;
        } else if (shape instanceof Shape.Struct struct) {
            return visitMembers(struct, value, spare);
        } else if (shape instanceof Shape.Sequence sequence) {
            return visitEntries(sequence, value, spare);
        } else if (value instanceof Entity entity) {
            return matches(entity.getId()) ? null : value;
        }
        return shape.slot().kind() == Kind.ENTITY && matches((Integer) value) ? Integer.valueOf(-1) : value;
    }

    private Object visitMembers(Shape.Struct struct, Object owner, Items spare) {
        @Nullable Object[] recordFields = null;
        for (int i = 0; i < struct.members().size(); i++) {
            Member member = struct.members().get(i);
            if (!member.hasReferences || (member.isPrimitive && !matches((int) member.bits(owner)))) {
                continue;
            }
            Object current = member.boxed(owner);
            Object value = member.isPrimitive ? Integer.valueOf(-1) : visit(member.shape, current, spare);
            if (value != current && struct.type().isRecord()) {
                recordFields = recordFields != null
                        ? recordFields
                        : struct.members().stream()
                                .map(each -> each.boxed(owner))
                                .toArray();
                recordFields[i] = value;
            } else if (member.isPrimitive) {
                member.setBits(owner, -1);
            } else if (value != current) {
                member.set(owner, value);
            }
        }
        return recordFields == null ? owner : Instances.create(struct.type(), recordFields);
    }

    private Object visitEntries(Shape.Sequence sequence, Object container, Items items) {
        ContainerAdapter<Object> adapter = sequence.adapter();
        if (adapter == null) {
            if (sequence.primitive().kind() == Kind.ENTITY) {
                int[] entities = container instanceof IntBag bag ? bag.getData() : (int[]) container;
                for (int i = container instanceof IntBag bag ? bag.size() : entities.length; --i >= 0; ) {
                    entities[i] = matches(entities[i]) ? -1 : entities[i];
                }
            }
            return container;
        }
        items.clear();
        adapter.read(container, items);
        int foundBefore = found;
        int width = sequence.entry().size();
        int kept = 0;
        for (int at = 0; at < items.size(); at += width) {
            for (int i = 0; i < width; i++) {
                items.set(kept + i, visit(sequence.entry().get(i), items.get(at + i), items.next()));
            }
            kept += items.get(kept) == null && sequence.dropsMissingEntities() ? 0 : width;
        }
        if (!clears || found == foundBefore) {
            return container;
        }
        items.truncate(kept);
        try {
            return Containers.filled(adapter, container, items);
        } catch (UnsupportedOperationException immutable) {
            return Containers.filled(adapter, null, items);
        }
    }
}
