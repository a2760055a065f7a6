package dev.presage.replica.internal;

import com.artemis.Component;
import com.artemis.ComponentMapper;
import com.artemis.PooledComponent;
import com.artemis.World;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Instances;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An entity's component instances, kept so that what only this client wrote in them outlives a rollback. */
public final class SavedComponents {
    private final List<Component> saved = new ArrayList<>();

    /** Artemis resets a pooled component as it removes it, so a copy is kept in its place. */
    private @Nullable Map<Class<?>, Component> copies;

    public void clear() {
        saved.clear();
    }

    public void add(Component component) {
        if (!(component instanceof PooledComponent)) {
            saved.add(component);
            return;
        }
        copies = copies == null ? new HashMap<>() : copies;
        Component copy = copies.get(component.getClass());
        if (copy == null) {
            copy = ComponentLayout.newInstance(component.getClass());
            copies.put(component.getClass(), copy);
        }
        Instances.copy(component, copy);
        saved.add(copy);
    }

    /** Gives an entity all of them. */
    public void restore(World world, int entity) {
        for (int i = 0; i < saved.size(); i++) {
            put(saved.get(i), world, entity);
        }
    }

    /** Whether the entity has one of their types in an instance that may have been made afresh. */
    public boolean isAnyReplaced(World world, int entity) {
        for (int i = 0; i < saved.size(); i++) {
            ComponentMapper<?> mapper = world.getMapper(saved.get(i).getClass());
            if (mapper.has(entity) && mapper.get(entity) != saved.get(i)) {
                return true;
            }
        }
        return false;
    }

    /** Puts back those whose type the entity still has. */
    public void restoreReplaced(World world, int entity) {
        for (int i = 0; i < saved.size(); i++) {
            if (world.getMapper(saved.get(i).getClass()).has(entity)) {
                put(saved.get(i), world, entity);
            }
        }
    }

    /** Removes again those that the entity has lost, so that a listener can read any whose removal is delayed. */
    public void repeatRemovals(World world, int entity) {
        for (int i = 0; i < saved.size(); i++) {
            ComponentMapper<?> mapper = world.getMapper(saved.get(i).getClass());
            if (!mapper.has(entity)) {
                put(saved.get(i), world, entity);
                mapper.remove(entity);
            }
        }
    }

    private static void put(Component component, World world, int entity) {
        if (component instanceof PooledComponent) {
            Instances.copy(component, world.getMapper(component.getClass()).create(entity));
        } else {
            world.edit(entity).add(component);
        }
    }
}
