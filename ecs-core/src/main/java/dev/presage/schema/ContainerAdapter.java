package dev.presage.schema;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets replicated fields and events hold a container that Presage does not know, such as libGDX's {@code Array} or
 * {@code ObjectMap}. Declare it with {@code NetGameBuilder.container}. One adapter serves every world, on any thread.
 *
 * <p>A container's <em>items</em> are its elements, or for a map each key followed by its value.
 *
 * @param <C> the container
 */
public interface ContainerAdapter<C> {
    /** Makes an empty container. */
    C create();

    /** Adds the container's items to an empty list. It runs at every snapshot, so it should make no garbage. */
    void read(C container, List<@Nullable Object> items);

    /** Makes the container hold these items and no others. The list is reused afterwards. */
    void write(C container, List<@Nullable Object> items);

    /** Whether the order of the items is part of the state. Return false for a hash table. */
    default boolean isOrdered() {
        return true;
    }

    /**
     * The type of an element, or those of a key and a value, for a container without type arguments such as
     * {@code IntIntMap}. By default they are the type arguments of the field.
     */
    default List<Class<?>> itemTypes() {
        return List.of();
    }
}
