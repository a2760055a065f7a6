package dev.presage.diagnostics;

import com.artemis.BaseSystem;
import com.artemis.Component;
import com.artemis.Entity;
import com.artemis.World;
import com.artemis.annotations.EntityId;
import com.artemis.utils.Bag;
import com.artemis.utils.IntBag;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.GameDefinition;
import dev.presage.game.internal.NetEntity;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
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

    /**
     * @param stage the place of the system that may read it
     * @param identity the entity, or 0
     */
    record Place(Home home, int stage, int identity, String name) {}

    private static final int MOST_DEPTH = 2;
    private static final int MOST_ELEMENTS = 16;

    private final Engine engine;
    private final int stage;
    private final BaseSystem system;
    private final BytecodeReferences mentions;
    private final Map<Place, String> values = new LinkedHashMap<>();

    private HiddenState(World world, int stage) {
        this.stage = stage;
        engine = world.getSystem(Engine.class);
        system = engine.simulationSystems().get(stage);
        mentions = BytecodeReferences.of(system.getClass());
    }

    static boolean isReplicated(GameDefinition game, Class<?> type, Field field) {
        int index =
                Component.class.isAssignableFrom(type) ? game.schema().indexOf(type.asSubclass(Component.class)) : -1;
        return index >= 0 && game.schema().component(index).sends(field);
    }

    static Map<Place, String> of(World world, int stage, List<NetEntity> predicted) {
        HiddenState state = new HiddenState(world, stage);
        GameDefinition game = state.engine.game();
        for (NetEntity entity : predicted) {
            for (Component component : world.getEntity(entity.entity).getComponents(new Bag<>())) {
                if (component.getClass() != game.inputType() && state.mentions.names(component.getClass())) {
                    state.addComponent(
                            entity.identity(), component, game.schema().indexOf(component.getClass()) >= 0);
                }
            }
        }
        for (Field field : fieldsOf(state.system)) {
            boolean constant =
                    Modifier.isFinal(field.getModifiers()) && field.getType().isPrimitive();
            state.add(constant ? Home.CONSTANT : Home.SYSTEM, 0, field, state.system);
        }
        state.mentions.statics().forEach(field -> state.add(Home.STATIC, 0, field, null));
        return state.values;
    }

    private void addComponent(int identity, Component component, boolean replicated) {
        if (GameClasses.isPresages(component.getClass(), system.getClass())) {
            return;
        }
        if (!replicated) {
            values.put(
                    new Place(
                            Home.COMPONENT,
                            stage,
                            identity,
                            component.getClass().getSimpleName()),
                    fieldsOf(component).isEmpty() ? "present" : write(component, 0));
            return;
        }
        for (Field field : fieldsOf(component)) {
            if (mentions.uses(field) && !isReplicated(engine.game(), component.getClass(), field)) {
                add(Home.FIELD, identity, field, component);
            }
        }
    }

    private void add(Home home, int identity, Field field, @Nullable Object owner) {
        values.put(new Place(home, stage, identity, ObjectGraph.nameOf(field)), write(field, owner, 0));
    }

    private static List<Field> fieldsOf(Object object) {
        return GameClasses.fieldsOf(object.getClass()).stream()
                .filter(field -> !field.isSynthetic())
                .toList();
    }

    /** The same entity has another id in each world. */
    private String write(Field field, @Nullable Object owner, int depth) {
        Object value = GameClasses.read(field, owner);
        if (value instanceof Integer id && field.isAnnotationPresent(EntityId.class)) {
            return writeEntity(id);
        }
        return write(value, depth);
    }

    private String writeEntity(int id) {
        NetEntity known = engine.entities().ofEntity(id);
        return known == null ? (id < 0 ? "no entity" : "a local entity") : "entity " + known.identity();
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
        if (value instanceof Entity entity) {
            return writeEntity(entity.getId());
        }
        if (depth == MOST_DEPTH
                || GameClasses.isPresages(value.getClass(), system.getClass())
                || (value instanceof BaseSystem && !mentions.isTheGames(value.getClass()))) {
            return "...";
        }
        Stream<String> parts;
        if (value.getClass().isArray()) {
            parts = IntStream.range(0, Array.getLength(value)).mapToObj(i -> write(Array.get(value, i), depth + 1));
        } else if (value instanceof Collection<?> collection) {
            parts = collection.stream().map(element -> write(element, depth + 1));
        } else if (value instanceof IntBag bag) {
            parts = IntStream.range(0, bag.size()).mapToObj(i -> String.valueOf(bag.get(i)));
        } else if (value instanceof Map<?, ?> map) {
            parts = map.values().stream().map(element -> write(element, depth + 1));
        } else {
            parts = fieldsOf(value).stream().map(field -> field.getName() + '=' + write(field, value, depth + 1));
        }
        return parts.limit(MOST_ELEMENTS).collect(Collectors.joining(", ", "{", "}"));
    }
}
