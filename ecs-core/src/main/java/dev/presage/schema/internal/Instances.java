package dev.presage.schema.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes and copies objects of a game's classes. */
public final class Instances {
    private static final MethodType COPY = MethodType.methodType(void.class, Object.class, Object.class);

    private static final ClassValue<Constructor<?>> CONSTRUCTORS = new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
            try {
                Constructor<?> found = type.isRecord()
                        ? type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                                .map(RecordComponent::getType)
                                .toArray(Class<?>[]::new))
                        : constructorOf(type);
                found = found == null ? withoutConstructor(type) : found;
                found.setAccessible(true);
                return found;
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException(
                        type.getSimpleName() + " cannot be created. Give it a constructor that takes no arguments.", e);
            }
        }
    };

    private static final ClassValue<MethodHandle> COPIERS = new ClassValue<>() {
        @Override
        protected MethodHandle computeValue(Class<?> type) {
            List<MethodHandle> copies = new ArrayList<>();
            for (Class<?> level = type; level != null; level = level.getSuperclass()) {
                for (Field field : level.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
                        copies.add(copierOf(field));
                    }
                }
            }
            return FieldHandles.fuse(copies, COPY);
        }
    };

    private Instances() {}

    /** The constructor without arguments, or null if there is none that Presage may call. */
    static @Nullable Constructor<?> constructorOf(Class<?> type) {
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(each -> each.getParameterCount() == 0
                        && !Modifier.isAbstract(type.getModifiers())
                        && each.trySetAccessible())
                .findFirst()
                .orElse(null);
    }

    /** @param arguments a record's fields, and none for any other class */
    static Object create(Class<?> type, @Nullable Object... arguments) {
        try {
            return CONSTRUCTORS.get(type).newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    "The constructor of " + type.getSimpleName()
                            + " failed. It must accept whatever a client can receive,"
                            + " which includes rounded numbers, -1 for an entity, and zero or null for an ownerOnly field.",
                    e.getCause() == null ? e : e.getCause());
        }
    }

    /** Copies every field, as {@code clone} would, between two objects of one class. */
    public static void copy(Object from, Object to) {
        try {
            COPIERS.get(to.getClass()).invokeExact(to, from);
        } catch (Throwable thrown) {
            throw FieldHandles.rethrow(thrown);
        }
    }

    private static MethodHandle copierOf(Field field) {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            return MethodHandles.filterArguments(lookup.unreflectSetter(field), 1, lookup.unreflectGetter(field))
                    .asType(COPY);
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException(
                    field + " cannot be written. Use a class with ordinary, mutable fields.", e);
        }
    }

    /** The JDK's hook for serialisation libraries. It is reached by name, as the compiler warns of any other use. */
    private static Constructor<?> withoutConstructor(Class<?> type) throws ReflectiveOperationException {
        Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
        return (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                .invoke(factory.getMethod("getReflectionFactory").invoke(null), type, Object.class.getConstructor());
    }
}
