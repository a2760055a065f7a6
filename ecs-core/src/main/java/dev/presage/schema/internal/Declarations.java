package dev.presage.schema.internal;

import dev.presage.schema.ContainerAdapter;
import dev.presage.schema.Replicated;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a game says about classes that it cannot change, and what Presage has had to warn it of. Safe on any thread. */
public final class Declarations {
    private static final Logger LOG = LoggerFactory.getLogger(Declarations.class);

    private final Map<Class<?>, Class<?>> standIns;
    private final Map<Class<?>, ContainerAdapter<?>> adapters;
    private final boolean logs;
    private final Map<Class<?>, EventLayout> events = Collections.synchronizedMap(new HashMap<>());
    private final Set<String> warnings = Collections.synchronizedSet(new LinkedHashSet<>());

    /** @param standIns for a class, another whose fields of the same names hold its annotations */
    public Declarations(Map<Class<?>, Class<?>> standIns, Map<Class<?>, ContainerAdapter<?>> adapters) {
        this(standIns, adapters, true);
    }

    private Declarations(Map<Class<?>, Class<?>> standIns, Map<Class<?>, ContainerAdapter<?>> adapters, boolean logs) {
        this.logs = logs;
        this.standIns = Map.copyOf(standIns);
        this.adapters = Map.copyOf(adapters);
        standIns.forEach(Declarations::requireSameFields);
    }

    /** For layouts that are not the game's own, or of which it has been warned already. */
    static Declarations none() {
        return new Declarations(Map.of(), Map.of(), false);
    }

    private static void requireSameFields(Class<?> type, Class<?> standIn) {
        List<String> names =
                FieldScanner.fieldsOf(type).stream().map(Field::getName).toList();
        for (Field field : FieldScanner.fieldsOf(standIn)) {
            if (!Modifier.isStatic(field.getModifiers()) && !names.contains(field.getName())) {
                throw new IllegalArgumentException(standIn.getSimpleName() + '.' + field.getName()
                        + " stands for no field of " + type.getSimpleName() + ", which has " + String.join(", ", names)
                        + ". Check its spelling.");
            }
        }
    }

    /** Logs a warning and keeps it, unless it has been given before. */
    public void warn(String warning) {
        if (warnings.add(warning) && logs) {
            LOG.warn("{}", warning);
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Fails, naming the field, if the event cannot be sent. */
    public EventLayout eventLayout(Class<? extends Record> type) {
        EventLayout known = events.get(type);
        return known != null ? known : events.computeIfAbsent(type, key -> new EventLayout(type, this));
    }

    /** Whether the game has said that a field of {@code owner} travels, or that it stays behind. */
    public boolean isMarked(Class<?> owner, Field field) {
        Field marked = annotated(owner, field);
        return marked.isAnnotationPresent(Replicated.class)
                || !FieldScanner.isState(field)
                || !FieldScanner.isState(marked);
    }

    /** Where to look for the annotations of a field of {@code owner}: its stand-in, or else the field itself. */
    Field annotated(Class<?> owner, Field field) {
        for (Class<?> level = owner;
                level != null && field.getDeclaringClass().isAssignableFrom(level);
                level = level.getSuperclass()) {
            Class<?> standIn = standIns.get(level);
            for (Field each : standIn == null ? List.<Field>of() : FieldScanner.fieldsOf(standIn)) {
                if (each.getName().equals(field.getName())) {
                    return each;
                }
            }
        }
        return field;
    }

    @SuppressWarnings("unchecked")
    @Nullable
    ContainerAdapter<Object> adapterOf(Class<?> type) {
        return (ContainerAdapter<Object>) adapters.get(type);
    }
}
