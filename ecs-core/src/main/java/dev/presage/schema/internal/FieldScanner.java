package dev.presage.schema.internal;

import com.artemis.Component;
import com.artemis.annotations.EntityId;
import dev.presage.schema.Blend;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Walks a component's fields, checks that they can travel, and lays them out as slots. */
final class FieldScanner {
    private static final int MAX_DEPTH = 4;
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    final List<Slot> slots = new ArrayList<>();
    final List<MethodHandle> captures = new ArrayList<>();
    final List<MethodHandle> applies = new ArrayList<>();

    /** The component and every object inside it, each with the getter that reaches it from the component. */
    final List<ComponentLayout.Part> parts = new ArrayList<>();

    int words;

    FieldScanner(String name, Component sample, Function<Field, @Nullable FieldRules> rulesOf) {
        Class<?> type = sample.getClass();
        parts.add(new ComponentLayout.Part(type, MethodHandles.identity(Object.class)));
        for (Field field : fieldsOf(type)) {
            FieldRules rules = rulesOf.apply(field);
            if (rules != null) {
                scan(name, field, rules, MethodHandles.identity(Object.class), sample, 0);
            }
        }
    }

    /** Sorted by name, because reflection promises no order and both sides need the same one. */
    static List<Field> fieldsOf(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            Arrays.stream(level.getDeclaredFields())
                    .filter(field -> !field.isSynthetic())
                    .forEach(fields::add);
        }
        fields.sort(Comparator.comparing(Field::getName));
        return fields;
    }

    private void scan(String path, Field field, FieldRules rules, MethodHandle owner, Object sample, int depth) {
        String name = path + '.' + field.getName();
        if (Modifier.isStatic(field.getModifiers())) {
            throw new IllegalArgumentException(
                    name + " is static, so it belongs to no entity. Remove static or the annotation.");
        }
        if (!field.trySetAccessible()) {
            throw new IllegalArgumentException(name + " is in a module that is closed to Presage. Add 'opens "
                    + field.getDeclaringClass().getPackageName() + ";' to its module-info.java.");
        }
        try {
            MethodHandle typedOwner = FieldHandles.returning(owner, field.getDeclaringClass());
            MethodHandle getter = MethodHandles.filterArguments(LOOKUP.unreflectGetter(field), 0, typedOwner);
            Kind kind = kindOf(
                    name, field, field.getType().isArray() ? field.getType().getComponentType() : field.getType());
            if (kind == null) {
                scanObject(name, field, rules, getter, field.get(sample), depth);
            } else if (field.getType().isArray()) {
                scanArray(name, kind, rules, getter, field.get(sample));
            } else if (Modifier.isFinal(field.getModifiers())) {
                throw new IllegalArgumentException(name + " is final, so Presage cannot write it. Remove final.");
            } else {
                add(
                        name,
                        kind,
                        rules,
                        getter,
                        MethodHandles.filterArguments(LOOKUP.unreflectSetter(field), 0, typedOwner));
            }
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException(
                    name + " cannot be written. Use a class with ordinary, mutable fields.", e);
        }
    }

    private static @Nullable Kind kindOf(String name, Field field, Class<?> valueType) {
        if (!field.isAnnotationPresent(EntityId.class)) {
            return Kind.of(valueType);
        }
        if (valueType != int.class) {
            throw new IllegalArgumentException(name + " is marked @EntityId, but is a "
                    + field.getType().getSimpleName() + ". Use an int or an array of them.");
        }
        return Kind.ENTITY;
    }

    private void scanArray(String name, Kind kind, FieldRules rules, MethodHandle getter, @Nullable Object sample) {
        if (sample == null) {
            throw new IllegalArgumentException(
                    name
                            + " is null in a new component, so its length is unknown. Create the array where the field is declared.");
        }
        int length = java.lang.reflect.Array.getLength(sample);
        MethodHandle array = FieldHandles.checkedArray(getter, name, length);
        MethodHandle elementGetter =
                MethodHandles.filterArguments(MethodHandles.arrayElementGetter(sample.getClass()), 0, array);
        MethodHandle elementSetter =
                MethodHandles.filterArguments(MethodHandles.arrayElementSetter(sample.getClass()), 0, array);
        for (int i = 0; i < length; i++) {
            add(
                    name + '[' + i + ']',
                    kind,
                    rules,
                    MethodHandles.insertArguments(elementGetter, 1, i),
                    MethodHandles.insertArguments(elementSetter, 1, i));
        }
    }

    private void scanObject(
            String name, Field field, FieldRules rules, MethodHandle getter, @Nullable Object sample, int depth) {
        Class<?> type = field.getType();
        List<Field> inner = fieldsOf(type).stream()
                .filter(each -> Modifier.isPublic(each.getModifiers()) && !Modifier.isStatic(each.getModifiers()))
                .toList();
        if (inner.isEmpty() || depth == MAX_DEPTH) {
            throw new IllegalArgumentException(
                    name + " is a " + type.getSimpleName()
                            + ", which cannot be replicated. Use primitives, enums, strings or a fixed-length array, or remove the annotation.");
        }
        if (sample == null) {
            throw new IllegalArgumentException(name + " is null in a new component. Create the " + type.getSimpleName()
                    + " where the field is declared.");
        }
        MethodHandle object = FieldHandles.returning(FieldHandles.checkedObject(getter, name), Object.class);
        parts.add(new ComponentLayout.Part(type, object));
        for (Field each : inner) {
            scan(name, each, rules, object, sample, depth + 1);
        }
    }

    private void add(String name, Kind kind, FieldRules rules, MethodHandle getter, MethodHandle setter) {
        if (!(rules.precision() >= 0) || Float.isInfinite(rules.precision()) || !(rules.min() <= rules.max())) {
            throw new IllegalArgumentException(
                    name + " needs a finite precision of zero or more, and a min no greater than its max.");
        }
        if (kind == Kind.STRING && rules.maxLength() < 1) {
            throw new IllegalArgumentException(name + " needs a maxLength of at least 1.");
        }
        if (rules.blend() == Blend.ANGLE ? !kind.isReal() : rules.blend() == Blend.LINEAR && !kind.isNumber()) {
            throw new IllegalArgumentException(
                    name + " cannot take blend = " + rules.blend() + ". Remove the blend, or make the field a float.");
        }
        Class<?> type = getter.type().returnType();
        Slot slot = new Slot(
                name,
                kind,
                words,
                rules,
                type.isEnum() ? List.<Object>of((Object[]) type.getEnumConstants()) : List.of());
        words += slot.words();
        if (words > Schema.MAX_ENTITY_WORDS) {
            throw new IllegalArgumentException(
                    name + " takes its component past " + Schema.MAX_ENTITY_BYTES
                            + " bytes, the most that an entity can replicate. Spread the data over entities, or send it in events.");
        }
        slots.add(slot);
        captures.add(FieldHandles.capture(slot, getter));
        applies.add(FieldHandles.apply(slot, getter, setter));
    }
}
