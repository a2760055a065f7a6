package dev.presage.schema.internal;

import com.artemis.Entity;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;

/**
 * Builds the method handles that copy a component to a row and back. One fused handle per component runs about as
 * fast as hand-written code, where a handle per field takes five times as long.
 */
final class FieldHandles {
    /** Takes the row, the component's offset, a {@link NetworkIds} or null, and the component. */
    static final MethodType APPLY =
            MethodType.methodType(void.class, int[].class, int.class, NetworkIds.class, Object.class);

    /** Takes the row, the component's offset, a {@link ValueProblems} and the component. */
    static final MethodType CAPTURE =
            MethodType.methodType(void.class, int[].class, int.class, ValueProblems.class, Object.class);

    private FieldHandles() {}

    /** @param getter takes the component as an Object, and returns the slot's value */
    static MethodHandle capture(Slot slot, MethodHandle getter) {
        if (slot.kind() == Kind.STRING) {
            return MethodHandles.filterArguments(find(Words.class, "putString").bindTo(slot), 3, getter);
        }
        MethodHandle bits = switch (slot.kind()) {
            case ENUM ->
                MethodHandles.filterReturnValue(returning(getter, Object.class), find(Words.class, "enumWord"));
            default ->
                returning(
                        getter.type().returnType() == Entity.class
                                ? MethodHandles.filterReturnValue(getter, find(Words.class, "idOf"))
                                : toBits(getter),
                        slot.words() == 2 ? long.class : int.class);
        };
        MethodHandle put = find(Words.class, slot.words() == 2 ? "putLong" : "putInt");
        put = MethodHandles.filterArguments(MethodHandles.insertArguments(put, 2, slot.offset()), 2, bits);
        return MethodHandles.dropArguments(put, 2, ValueProblems.class);
    }

    /** @param setter takes the component as an Object, and the slot's value */
    static MethodHandle apply(Slot slot, MethodHandle getter, MethodHandle setter) {
        MethodHandle value;
        if (getter.type().returnType() == Entity.class) {
            MethodHandle id = MethodHandles.insertArguments(find(Words.class, "getInt"), 2, slot.offset());
            value = MethodHandles.collectArguments(find(Words.class, "entityOf"), 1, id);
            return MethodHandles.permuteArguments(MethodHandles.collectArguments(setter, 1, value), APPLY, 3, 2, 0, 1);
        }
        if (slot.kind() == Kind.STRING) {
            value = MethodHandles.filterArguments(find(Words.class, "getString").bindTo(slot), 2, getter);
        } else {
            MethodHandle get = find(Words.class, slot.words() == 2 ? "getLong" : "getInt");
            MethodHandle bits = MethodHandles.insertArguments(get, 2, slot.offset());
            value = switch (slot.kind()) {
                case FLOAT -> MethodHandles.filterReturnValue(bits, find(Float.class, "intBitsToFloat"));
                case DOUBLE -> MethodHandles.filterReturnValue(bits, find(Double.class, "longBitsToDouble"));
                case ENUM ->
                    MethodHandles.filterReturnValue(
                            bits, find(Slot.class, "constant").bindTo(slot));
                default -> bits;
            };
            value = MethodHandles.dropArguments(returning(value, getter.type().returnType()), 2, Object.class);
        }
        return MethodHandles.permuteArguments(MethodHandles.collectArguments(setter, 1, value), APPLY, 3, 0, 1, 3);
    }

    /** Runs the handles in order. Halving keeps the tree shallow enough for the compiler to inline. */
    static MethodHandle fuse(List<MethodHandle> handles, MethodType type) {
        if (handles.size() <= 1) {
            return handles.isEmpty() ? MethodHandles.empty(type) : handles.get(0);
        }
        int half = handles.size() / 2;
        return MethodHandles.foldArguments(
                fuse(handles.subList(half, handles.size()), type), fuse(handles.subList(0, half), type));
    }

    /** Wraps a getter so that it fails with a clear message when the array is missing or has another length. */
    static MethodHandle checkedArray(MethodHandle getter, String name, int length) {
        return checked(getter, MethodHandles.insertArguments(find(Words.class, "requireLength"), 0, name, length));
    }

    static MethodHandle checkedObject(MethodHandle getter, String name, SubclassWatch subclasses) {
        return checked(getter, MethodHandles.insertArguments(find(Words.class, "requirePresent"), 0, name, subclasses));
    }

    /** Makes the getter of a float or a double return its bits, and leaves any other as it is. */
    static MethodHandle toBits(MethodHandle getter) {
        Class<?> type = getter.type().returnType();
        if (type == float.class) {
            return MethodHandles.filterReturnValue(getter, find(Float.class, "floatToRawIntBits"));
        }
        return type == double.class
                ? MethodHandles.filterReturnValue(getter, find(Double.class, "doubleToRawLongBits"))
                : getter;
    }

    /** The reverse of {@link #toBits}, for a setter. */
    static MethodHandle fromBits(MethodHandle setter) {
        Class<?> type = setter.type().parameterType(1);
        if (type == float.class) {
            return MethodHandles.filterArguments(setter, 1, find(Float.class, "intBitsToFloat"));
        }
        return type == double.class
                ? MethodHandles.filterArguments(setter, 1, find(Double.class, "longBitsToDouble"))
                : setter;
    }

    static MethodHandle returning(MethodHandle handle, Class<?> type) {
        return MethodHandles.explicitCastArguments(handle, handle.type().changeReturnType(type));
    }

    /** Passes on what a handle threw. None of ours declares a checked exception. */
    static RuntimeException rethrow(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
    }

    private static MethodHandle checked(MethodHandle getter, MethodHandle check) {
        MethodHandle joined = MethodHandles.filterReturnValue(returning(getter, Object.class), check);
        return returning(joined, getter.type().returnType());
    }

    private static MethodHandle find(Class<?> owner, String name) {
        try {
            for (java.lang.reflect.Method method : owner.getDeclaredMethods()) {
                if (method.getName().equals(name)) {
                    return MethodHandles.lookup().unreflect(method);
                }
            }
            throw new NoSuchMethodException(name);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }
}
