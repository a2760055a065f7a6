package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.utils.ImmutableBag;
import com.artemis.utils.IntBag;
import dev.presage.cause.internal.ClassNames;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that a simulation system can reach without going through an entity, nearest first. */
final class ObjectGraph {
    /**
     * One way to a value.
     *
     * @param field the field that holds the value, or the collection that it is in; null for a root
     * @param isElement whether the value is in a collection
     * @param path a hash of the way here, which is the same in any world that was built alike
     */
    record Node(
            @Nullable Node parent,
            @Nullable Field field,
            boolean isElement,
            @Nullable Object value,
            long path) {
        /** This node, and then those on the way back to its root. */
        Stream<Node> ancestry() {
            return Stream.iterate(this, Objects::nonNull, Node::parent);
        }

        /** The object whose field this is, or null for a static field. */
        @Nullable
        Object holder() {
            return parent == null || field == null || !field.getDeclaringClass().isInstance(parent.value)
                    ? null
                    : parent.value;
        }
    }

    private static final Pattern LOGGERS = Pattern.compile("org\\.slf4j\\..*|ch\\.qos\\..*|org\\.apache\\.log.*");

    private static final ClassValue<List<Field>> STATICS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return BytecodeReferences.ofObject(type).statics();
        }
    };

    private final Class<?> system;
    private final int mostNodes;
    private final int mostElements;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Object, Node> firstWays = new IdentityHashMap<>();
    private final Set<Field> statics = new HashSet<>();
    private int expanded;

    /** Follows the system's fields, the static fields that its code uses, and the systems and wired objects it calls. */
    ObjectGraph(World world, BaseSystem root, int mostNodes, int mostElements) {
        system = root.getClass();
        this.mostNodes = mostNodes;
        this.mostElements = mostElements;
        BytecodeReferences code = BytecodeReferences.of(system);
        addRoot(root, 0);
        addStatics(null, code.statics());
        for (BaseSystem other : world.getSystems()) {
            if (code.uses(other.getClass())) {
                addRoot(other, 0);
            }
        }
        code.members().stream()
                .map(BytecodeReferences.Member::owner)
                .distinct()
                .<Object>map(world::getRegistered)
                .filter(Objects::nonNull)
                .forEach(wired -> addRoot(wired, 0));
    }

    void addRoot(Object root, long place) {
        nodes.add(new Node(
                null, null, false, root, mix(place, root.getClass().getName().hashCode())));
    }

    List<Node> nodes() {
        for (; expanded < nodes.size(); expanded++) {
            Node node = nodes.get(expanded);
            Object value = node.value();
            if (value != null && !isPlain(value) && firstWays.putIfAbsent(value, node) == null) {
                expand(node, value);
            }
        }
        return nodes;
    }

    /** A hash of a node's value, leaving out what the nodes below it hold. */
    long digest(Node node) {
        Object value = node.value();
        if (value == null) {
            return 0;
        } else if (isPlain(value)) {
            return String.valueOf(value).hashCode();
        } else if (value instanceof IntBag bag) {
            return Arrays.hashCode(Arrays.copyOf(bag.getData(), bag.size()));
        } else if (value instanceof BitSet) {
            return value.hashCode();
        } else if (value.getClass().isArray() && !(value instanceof Object[])) {
            return Arrays.deepHashCode(new Object[] {value});
        }
        // Tiles are often a few shared objects, and then only which one it is tells them apart.
        return firstWays.getOrDefault(value, node).path();
    }

    /** The nearest of the game's own fields that leads to a node. */
    static @Nullable Field fieldOf(Node node, Class<?> system) {
        return node.ancestry()
                .map(Node::field)
                .filter(field -> field != null
                        && !field.isSynthetic()
                        && !field.getDeclaringClass().isHidden())
                .filter(field -> GameClasses.isTheGames(field.getDeclaringClass(), system))
                .findFirst()
                .orElse(null);
    }

    static String nameOf(Field field) {
        return ClassNames.of(field.getDeclaringClass()) + '.' + field.getName();
    }

    static boolean isPlain(Object value) {
        return value instanceof Number
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof CharSequence
                || (value instanceof Enum<?> constant
                        && GameClasses.fieldsOf(constant.getClass()).stream()
                                .allMatch(field ->
                                        field.getType().isPrimitive() && Modifier.isFinal(field.getModifiers())));
    }

    static long mix(long hash, long value) {
        long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L + value;
        return mixed ^ mixed >>> Integer.SIZE;
    }

    private void expand(Node node, Object value) {
        Class<?> type = value.getClass();
        if (value instanceof Object[] array) {
            addElements(node, Arrays.asList(array), true);
        } else if (value instanceof Collection<?> collection) {
            addElements(node, collection, !(value instanceof Set<?>));
        } else if (value instanceof ImmutableBag<?> bag) {
            List<Object> elements = new ArrayList<>();
            for (int i = 0; i < Math.min(bag.size(), mostElements); i++) {
                elements.add(bag.get(i));
            }
            addElements(node, elements, true);
        } else if (value instanceof AtomicReference<?> reference) {
            addElements(node, Arrays.asList(reference.get()), true);
        } else if (value instanceof Map<?, ?> map) {
            map.entrySet().stream().limit(mostElements).forEach(entry -> {
                Object key = entry.getKey();
                long place = key != null && isPlain(key) ? key.toString().hashCode() : 0;
                add(node, node.field(), true, key, 1);
                add(node, node.field(), true, entry.getValue(), place);
            });
        } else if (isOpen(node, value)) {
            for (Field field : GameClasses.fieldsOf(type)) {
                add(
                        node,
                        field,
                        false,
                        GameClasses.read(field, value),
                        field.getName().hashCode());
            }
            if (GameClasses.isTheGames(type, system) && type != system) {
                addStatics(node, STATICS.get(type));
            }
        }
    }

    /** A component in a field is some entity's, unless a collection of level data holds it. */
    private boolean isOpen(Node node, Object value) {
        return !GameClasses.isPresages(value.getClass(), system)
                && !LOGGERS.matcher(value.getClass().getName()).matches()
                && !(value instanceof Component && node.parent() != null && !node.isElement());
    }

    private void addElements(Node parent, Collection<?> elements, boolean ordered) {
        int index = 0;
        for (Object element : elements) {
            if (index++ == mostElements) {
                return;
            }
            add(parent, parent.field(), true, element, ordered ? index : 0);
        }
    }

    private void addStatics(@Nullable Node user, List<Field> fields) {
        for (Field field : fields) {
            if (statics.add(field)) {
                add(
                        user,
                        field,
                        false,
                        GameClasses.read(field, null),
                        nameOf(field).hashCode());
            }
        }
    }

    private void add(
            @Nullable Node parent, @Nullable Field field, boolean isElement, @Nullable Object value, long step) {
        if (nodes.size() < mostNodes) {
            nodes.add(new Node(parent, field, isElement, value, mix(parent == null ? 0 : parent.path(), step)));
        }
    }
}
