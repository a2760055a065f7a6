package dev.presage.event.internal;

import dev.presage.schema.internal.NetworkIds;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import org.jspecify.annotations.Nullable;

/** One field of an event on the wire. Events are rare, so boxing them is no cost worth avoiding. */
interface ValueCodec {
    int MAX_DEPTH = 4;

    void write(@Nullable Object value, BitWriter out, NetworkIds ids);

    Object read(BitReader in, NetworkIds ids);

    String describe();

    /** @param name the field, for messages */
    static ValueCodec of(String name, Class<?> type, boolean isEntity, int depth) {
        if (type.isArray() && depth < MAX_DEPTH) {
            return new ArrayCodec(
                    name, type.getComponentType(), of(name, type.getComponentType(), isEntity, depth + 1));
        }
        if (type.isRecord() && depth < MAX_DEPTH) {
            return new RecordCodec(name, type, depth);
        }
        if ((type.isPrimitive() || type.isEnum() || type == String.class) && (!isEntity || type == int.class)) {
            return new ScalarCodec(name, type, isEntity);
        }
        throw new IllegalArgumentException(
                name + " is a " + type.getSimpleName()
                        + ", which an event cannot carry. Use primitives, enums, strings, arrays, records or an int marked @EntityId.");
    }

    static Object present(String name, @Nullable Object value) {
        if (value == null) {
            throw new IllegalArgumentException(name + " is null, which an event cannot carry. Use an empty value.");
        }
        return value;
    }

    /** A length, then the elements. */
    record ArrayCodec(String name, Class<?> elementType, ValueCodec element) implements ValueCodec {
        @Override
        public void write(@Nullable Object value, BitWriter out, NetworkIds ids) {
            Object array = present(name, value);
            int length = java.lang.reflect.Array.getLength(array);
            out.unsigned(length, 2);
            for (int i = 0; i < length; i++) {
                element.write(java.lang.reflect.Array.get(array, i), out, ids);
            }
        }

        @Override
        public Object read(BitReader in, NetworkIds ids) {
            int length = in.count(2, in.remainingBits());
            Object array = java.lang.reflect.Array.newInstance(elementType, length);
            for (int i = 0; i < length; i++) {
                java.lang.reflect.Array.set(array, i, element.read(in, ids));
            }
            return array;
        }

        @Override
        public String describe() {
            return element.describe() + "[]";
        }
    }
}
