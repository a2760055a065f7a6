package dev.presage.schema.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** A field that travels, and the means to read and write it without boxing. */
final class Member {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    final Field field;
    final Shape shape;
    final boolean isPrimitive;
    final boolean isFinal;
    final boolean hasReferences;

    /** Whether each new owner is made with an object of its own here, and not with a shared constant. */
    final boolean startsUnshared;

    private final MethodHandle getter;
    private final MethodHandle setter;

    Member(Field field, Shape shape, boolean startsUnshared) {
        this.field = field;
        this.shape = shape;
        this.startsUnshared = startsUnshared;
        isPrimitive = field.getType().isPrimitive();
        isFinal = Modifier.isFinal(field.getModifiers());
        hasReferences = shape.anySlot(slot -> slot.kind() == Kind.ENTITY);
        Class<?> value = isPrimitive ? long.class : Object.class;
        getter = MethodHandles.explicitCastArguments(
                FieldHandles.toBits(typedGetter()), MethodType.methodType(value, Object.class));
        MethodType setting = MethodType.methodType(void.class, Object.class, value);
        setter = field.getDeclaringClass().isRecord()
                ? MethodHandles.empty(setting)
                : MethodHandles.explicitCastArguments(FieldHandles.fromBits(typedSetter()), setting);
    }

    MethodHandle typedGetter() {
        try {
            return LOOKUP.unreflectGetter(field);
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException(field + " cannot be read. Use a class with ordinary fields.", e);
        }
    }

    MethodHandle typedSetter() {
        try {
            return LOOKUP.unreflectSetter(field);
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException(
                    field + " cannot be written. Use a class with ordinary, mutable fields.", e);
        }
    }

    long bits(Object owner) {
        try {
            return (long) getter.invokeExact(owner);
        } catch (Throwable thrown) {
            throw FieldHandles.rethrow(thrown);
        }
    }

    void setBits(Object owner, long bits) {
        try {
            setter.invokeExact(owner, bits);
        } catch (Throwable thrown) {
            throw FieldHandles.rethrow(thrown);
        }
    }

    @Nullable
    Object get(Object owner) {
        try {
            return (Object) getter.invokeExact(owner);
        } catch (Throwable thrown) {
            throw FieldHandles.rethrow(thrown);
        }
    }

    void set(Object owner, @Nullable Object value) {
        try {
            setter.invokeExact(owner, value);
        } catch (Throwable thrown) {
            throw FieldHandles.rethrow(thrown);
        }
    }

    /** Reads the field's value, boxed if it is a primitive. */
    @Nullable
    Object boxed(Object owner) {
        return isPrimitive ? Primitives.box(((Shape.Scalar) shape).slot().kind(), bits(owner)) : get(owner);
    }
}
