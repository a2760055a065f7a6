package dev.presage.mirror.internal;

import com.artemis.Component;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A float, double or int in a component, or in an object inside it, as {@code xy.x} names one. */
final class FieldPath {
    final Class<? extends Component> component;
    final String name;
    final Class<?> type;
    private final MethodHandle getter;
    private final MethodHandle setter;

    FieldPath(Class<? extends Component> component, String path) {
        this.component = component;
        name = component.getSimpleName() + '.' + path;
        String[] steps = path.split("\\.", -1);
        try {
            MethodHandle owner = MethodHandles.identity(component);
            for (int i = 0; i < steps.length - 1; i++) {
                owner = reach(owner, MethodHandles.lookup().unreflectGetter(find(owner, steps[i])));
            }
            Field last = find(owner, steps[steps.length - 1]);
            type = last.getType();
            requireNumber(last);
            getter = MethodHandles.explicitCastArguments(
                    reach(owner, MethodHandles.lookup().unreflectGetter(last)),
                    MethodType.methodType(double.class, Component.class));
            setter = MethodHandles.explicitCastArguments(
                    reach(owner, MethodHandles.lookup().unreflectSetter(last)),
                    MethodType.methodType(void.class, Component.class, double.class));
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException(name + " cannot be written. Name an ordinary, mutable field.", e);
        }
    }

    /** A class's instance fields, inherited ones included. */
    static List<Field> fieldsOf(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(level -> Stream.of(level.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .toList();
    }

    double get(Component owner) {
        try {
            return (double) getter.invokeExact(owner);
        } catch (Throwable thrown) {
            throw unreachable(thrown);
        }
    }

    void set(Component owner, double value) {
        try {
            setter.invokeExact(owner, value);
        } catch (Throwable thrown) {
            throw unreachable(thrown);
        }
    }

    private RuntimeException unreachable(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return new IllegalStateException(
                name + " is part of the pose, but the object that holds it is null. Create that object where its field"
                        + " is declared, and never set it to null.",
                thrown);
    }

    private static MethodHandle reach(MethodHandle owner, MethodHandle access) {
        return MethodHandles.filterArguments(
                access,
                0,
                owner.asType(owner.type().changeReturnType(access.type().parameterType(0))));
    }

    private Field find(MethodHandle owner, String step) {
        Class<?> holder = owner.type().returnType();
        List<Field> fields = fieldsOf(holder);
        Field found = fields.stream()
                .filter(field -> field.getName().equals(step))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " does not exist: " + holder.getSimpleName()
                        + " has no field '" + step + "'. Its fields are "
                        + fields.stream().map(Field::getName).sorted().collect(Collectors.joining(", ", "[", "]."))));
        if (!found.trySetAccessible()) {
            throw new IllegalArgumentException(name + " is in a module that is closed to Presage. Add 'opens "
                    + found.getDeclaringClass().getPackageName() + ";' to its module-info.java.");
        }
        return found;
    }

    private void requireNumber(Field field) {
        if (type != float.class && type != double.class && type != int.class) {
            throw new IllegalArgumentException(name + " is a " + type.getSimpleName()
                    + ". Name a float, a double or an int, with a dot to reach into a vector: \"" + field.getName()
                    + ".x\".");
        }
        if (Modifier.isFinal(field.getModifiers())) {
            throw new IllegalArgumentException(name + " is final, so Presage cannot write it. Remove final.");
        }
    }
}
