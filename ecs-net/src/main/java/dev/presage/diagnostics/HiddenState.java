package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.World;
import com.artemis.utils.Bag;
import dev.presage.cause.internal.ClassNames;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.NetEntity;
import dev.presage.pose.PredictedPose;
import dev.presage.schema.Replicated;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a system may read that a rollback does not restore, written out so that two runs can be compared. */
final class HiddenState {
    /** Where a value lives. */
    enum Home {
        /** An entity's component, which is not replicated at all. */
        COMPONENT,
        /** A field that a replicated component leaves out. */
        FIELD,
        /** A final field of the system. */
        CONSTANT,
        SYSTEM,
        STATIC
    }

    /** @param identity the entity, or 0 */
    record Place(Home home, int identity, String name) {}

    private static final int MOST_DEPTH = 2;
    private static final int MOST_ELEMENTS = 16;

    private final BytecodeReferences mentions;
    private final Map<Place, String> values = new LinkedHashMap<>();

    private HiddenState(BytecodeReferences mentions) {
        this.mentions = mentions;
    }

    static Map<Place, String> of(World world, BaseSystem system, List<NetEntity> predicted) {
        HiddenState state = new HiddenState(BytecodeReferences.of(system.getClass()));
        GameDefinition game = world.getSystem(Engine.class).game();
        for (NetEntity entity : predicted) {
            for (Component component : world.getEntity(entity.entity).getComponents(new Bag<>())) {
                if (component.getClass() != game.inputType() && state.mentions.names(component.getClass())) {
                    state.addComponent(
                            entity.identity(), component, game.schema().indexOf(component.getClass()) >= 0);
                }
            }
        }
        for (Field field : state.fieldsOf(system)) {
            boolean constant =
                    Modifier.isFinal(field.getModifiers()) && field.getType().isPrimitive();
            state.add(constant ? Home.CONSTANT : Home.SYSTEM, 0, field, system);
        }
        state.mentions.statics().forEach(field -> state.add(Home.STATIC, 0, field, null));
        return state.values;
    }

    private void addComponent(int identity, Component component, boolean replicated) {
        if (component.getClass().getProtectionDomain().equals(PredictedPose.class.getProtectionDomain())
                && component.getClass().getName().startsWith("dev.presage.")) {
            return;
        }
        if (!replicated) {
            values.put(
                    new Place(Home.COMPONENT, identity, component.getClass().getSimpleName()),
                    fieldsOf(component).isEmpty() ? "present" : write(component, 0));
            return;
        }
        for (Field field : fieldsOf(component)) {
            if (!field.isAnnotationPresent(Replicated.class) && mentions.names(component.getClass(), field.getName())) {
                add(Home.FIELD, identity, field, component);
            }
        }
    }

    private void add(Home home, int identity, Field field, @Nullable Object owner) {
        String name = ClassNames.of(field.getDeclaringClass()) + '.' + field.getName();
        values.put(new Place(home, identity, name), write(read(field, owner), 0));
    }

    private List<Field> fieldsOf(Object object) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> type = object.getClass();
                type != null && !type.getName().matches("(java|com\\.artemis)\\..*");
                type = type.getSuperclass()) {
            Arrays.stream(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                    .forEach(fields::add);
        }
        return fields;
    }

    private String write(@Nullable Object value, int depth) {
        if (value == null
                || value instanceof Number
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof CharSequence
                || value instanceof Enum<?>) {
            return String.valueOf(value);
        }
        if (depth == MOST_DEPTH || (value instanceof BaseSystem && !mentions.isTheGames(value.getClass()))) {
            return "...";
        }
        Stream<String> parts;
        if (value.getClass().isArray()) {
            parts = IntStream.range(0, Array.getLength(value)).mapToObj(i -> write(Array.get(value, i), depth + 1));
        } else if (value instanceof Collection<?> collection) {
            parts = collection.stream().map(element -> write(element, depth + 1));
        } else if (value instanceof Map<?, ?> map) {
            parts = map.values().stream().map(element -> write(element, depth + 1));
        } else {
            parts = fieldsOf(value).stream().map(field -> field.getName() + '=' + write(read(field, value), depth + 1));
        }
        return parts.limit(MOST_ELEMENTS).collect(Collectors.joining(", ", "{", "}"));
    }

    private static @Nullable Object read(Field field, @Nullable Object owner) {
        try {
            return field.trySetAccessible() ? field.get(owner) : null;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
