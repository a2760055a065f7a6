package dev.presage.schema.internal;

import com.artemis.utils.Bag;
import com.artemis.utils.IntBag;
import dev.presage.schema.ContainerAdapter;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the adapter for a container: the game's own, or one for the JDK's collections, Artemis's bags and arrays. */
final class Containers {
    /**
     * @param items the type of an element, or those of a key and a value
     * @param adapter null for an array of primitives and an {@code IntBag}
     * @param isWritable whether the container of a new component is known to accept changes
     */
    record Found(List<Generics.Resolved> items, @Nullable ContainerAdapter<Object> adapter, boolean isWritable) {}

    /** For a field whose initial container is missing or immutable: the first of these that it can hold. */
    private static final List<Class<?>> USUAL = List.of(
            ArrayList.class, HashSet.class, ArrayDeque.class, TreeSet.class, HashMap.class, TreeMap.class, Bag.class);

    /** Kotlin's sets and maps keep the order of insertion unless told otherwise, and its programs rely on that. */
    private static final List<Class<?>> USUAL_IN_KOTLIN = Stream.concat(
                    Stream.of(ArrayList.class, LinkedHashSet.class, LinkedHashMap.class), USUAL.stream())
            .toList();

    private Containers() {}

    /** Returns null if the type is no container. */
    static @Nullable Found find(
            String name, Generics.Resolved type, @Nullable Object sample, Declarations declarations, boolean inKotlin) {
        Class<?> raw = type.raw();
        ContainerAdapter<Object> own = declarations.adapterOf(raw);
        if (own != null) {
            List<Generics.Resolved> stated =
                    own.itemTypes().stream().map(Generics.Resolved::of).toList();
            return new Found(requireItems(name, stated.isEmpty() ? type.arguments() : stated), own, true);
        }
        if (raw.isArray()) {
            return new Found(
                    List.of(type.element()), raw.getComponentType().isPrimitive() ? null : new OfArray(raw), true);
        }
        if (raw == IntBag.class) {
            return new Found(List.of(Generics.Resolved.of(int.class)), null, true);
        }
        Class<?> family = Stream.of(Collection.class, Map.class, com.artemis.utils.ImmutableBag.class)
                .filter(each -> each.isAssignableFrom(raw))
                .findFirst()
                .orElse(null);
        if (family == null) {
            return null;
        }
        List<Generics.Resolved> items =
                requireItems(name, Generics.asSupertype(type, family).arguments());
        Supplier<Object> factory = factoryOf(name, raw, items.get(0).raw(), sample, inKotlin ? USUAL_IN_KOTLIN : USUAL);
        Object made = factory.get();
        warnOfAddedFields(name, made.getClass(), declarations);
        boolean ordered = made instanceof LinkedHashSet
                || made instanceof LinkedHashMap
                || made instanceof SortedSet
                || made instanceof SortedMap
                || made instanceof EnumSet
                || made instanceof EnumMap
                || !(made instanceof Set || made instanceof Map || made instanceof PriorityQueue);
        Object[] constants = items.get(0).raw().getEnumConstants();
        return new Found(
                items,
                new Standard(factory, ordered, constants == null ? List.of() : List.of(constants)),
                sample == null || sample.getClass() == made.getClass());
    }

    /** Of a game's subclass of a standard container, only the items travel. */
    private static void warnOfAddedFields(String name, Class<?> type, Declarations declarations) {
        Class<?> standard = type;
        while (!standard.getName().startsWith("java.") && standard != Bag.class) {
            standard = standard.getSuperclass();
        }
        Class<?> base = standard;
        String unsent = FieldScanner.fieldsOf(type).stream()
                .filter(field -> FieldScanner.isState(field)
                        && !field.getDeclaringClass().isAssignableFrom(base))
                .map(field -> type.getSimpleName() + '.' + field.getName())
                .collect(Collectors.joining(", "));
        if (!unsent.isEmpty() && base != Object.class && !Modifier.isAbstract(base.getModifiers())) {
            declarations.warn(name + " is sent without " + unsent
                    + ", as only a container's items travel. Move such fields beside it, or mark them transient.");
        }
    }

    private static List<Generics.Resolved> requireItems(String name, List<Generics.Resolved> items) {
        if (items.isEmpty() || items.size() > 2 || items.stream().anyMatch(item -> item.raw() == Object.class)) {
            throw new IllegalArgumentException(
                    name + " does not say what it holds. Give its type arguments, as in List<String>,"
                            + " or its adapter's itemTypes().");
        }
        return items;
    }

    @SuppressWarnings("unchecked")
    private static <E extends Enum<E>> Supplier<Object> factoryOf(
            String name, Class<?> declared, Class<?> key, @Nullable Object sample, List<Class<?>> usual) {
        Class<?> type = sample == null ? declared : sample.getClass();
        if (EnumSet.class.isAssignableFrom(type)) {
            return () -> EnumSet.noneOf((Class<E>) key);
        } else if (type == EnumMap.class) {
            return () -> new EnumMap<E, Object>((Class<E>) key);
        } else if (sample instanceof TreeSet<?> set && type == TreeSet.class) {
            return () -> new TreeSet<>(set.comparator());
        } else if (sample instanceof TreeMap<?, ?> map && type == TreeMap.class) {
            return () -> new TreeMap<>(map.comparator());
        } else if (sample instanceof PriorityQueue<?> queue && type == PriorityQueue.class) {
            return () -> new PriorityQueue<>(queue.comparator());
        }
        Class<?> created = Stream.concat(Stream.of(type, declared), usual.stream())
                .filter(each -> !KotlinClasses.isReadOnlyCollection(each))
                .filter(each -> declared.isAssignableFrom(each) && Instances.constructorOf(each) != null)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                name + " is a " + declared.getSimpleName()
                                        + ", which Presage cannot create. Use another collection, or declare an adapter with container(...)."));
        return () -> Instances.create(created);
    }

    /** An array of objects. Its length cannot be written, so {@link #filled} makes another where that differs. */
    private record OfArray(Class<?> type) implements ContainerAdapter<Object> {
        @Override
        public Object create() {
            return java.lang.reflect.Array.newInstance(type.getComponentType(), 0);
        }

        @Override
        public void read(Object container, List<@Nullable Object> items) {
            Collections.addAll(items, (Object[]) container);
        }

        @Override
        public void write(Object container, List<@Nullable Object> items) {
            for (int i = 0; i < items.size(); i++) {
                ((@Nullable Object[]) container)[i] = items.get(i);
            }
        }
    }

    /** Makes a container hold the items, or returns a new one if there is none or it is an array of another length. */
    static Object filled(ContainerAdapter<Object> adapter, @Nullable Object container, List<@Nullable Object> items) {
        Object target = container == null ? adapter.create() : container;
        if (adapter instanceof OfArray && ((Object[]) target).length != items.size()) {
            target = Arrays.copyOf((Object[]) target, items.size());
        }
        adapter.write(target, items);
        return target;
    }

    /** @param constants those of the element or the key, if it is an enum */
    private record Standard(Supplier<Object> factory, boolean isOrdered, List<Object> constants)
            implements ContainerAdapter<Object> {
        @Override
        public Object create() {
            return factory.get();
        }

        @Override
        public void read(Object container, List<@Nullable Object> items) {
            if (container instanceof EnumSet || container instanceof EnumMap) {
                readByConstant(container, items);
            } else if (container instanceof Map<?, ?> map) {
                map.forEach((Items) items);
            } else if (container instanceof Collection<?> collection) {
                items.addAll(collection);
            } else {
                com.artemis.utils.ImmutableBag<?> bag = (com.artemis.utils.ImmutableBag<?>) container;
                for (int i = 0; i < bag.size(); i++) {
                    items.add(bag.get(i));
                }
            }
        }

        /** These two can be walked only with an iterator, which is garbage. */
        private void readByConstant(Object container, List<@Nullable Object> items) {
            for (int i = 0; i < constants.size(); i++) {
                Object constant = constants.get(i);
                if (container instanceof Map<?, ?> map && map.containsKey(constant)) {
                    items.add(constant);
                    items.add(map.get(constant));
                } else if (container instanceof Set<?> set && set.contains(constant)) {
                    items.add(constant);
                }
            }
        }

        @Override
        @SuppressWarnings("unchecked")
        public void write(Object container, List<@Nullable Object> items) {
            if (container instanceof Map<?, ?> map) {
                map.clear();
                for (int i = 0; i < items.size(); i += 2) {
                    if (items.get(i) != null || map instanceof HashMap) {
                        ((Map<@Nullable Object, @Nullable Object>) map).put(items.get(i), items.get(i + 1));
                    }
                }
            } else if (container instanceof Collection<?> collection) {
                collection.clear();
                for (int i = 0; i < items.size(); i++) {
                    // Sorted sets and queues refuse the null that stands for an entity out of view.
                    if (items.get(i) != null || collection instanceof List || collection instanceof HashSet) {
                        ((Collection<@Nullable Object>) collection).add(items.get(i));
                    }
                }
            } else {
                Bag<@Nullable Object> bag = (Bag<@Nullable Object>) container;
                bag.clear();
                for (int i = 0; i < items.size(); i++) {
                    bag.add(items.get(i));
                }
            }
        }
    }
}
