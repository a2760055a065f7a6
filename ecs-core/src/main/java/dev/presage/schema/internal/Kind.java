package dev.presage.schema.internal;

import com.artemis.Entity;
import java.lang.invoke.MethodType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a single value is, and how many words of a row it takes. */
public enum Kind {
    BOOLEAN(1, 1),
    BYTE(1, 8),
    SHORT(1, 16),
    CHAR(1, 32),
    INT(1, 32),
    /** The low word comes first. */
    LONG(2, 32),
    FLOAT(1, 32),
    /** The low word comes first. */
    DOUBLE(2, 32),
    /** The ordinal plus one, or zero for null. */
    ENUM(1, 32),
    /** A network id, or zero for none. */
    ENTITY(1, 32),
    /** The length plus one, or zero for null; then two chars to a word, padded with zeros. */
    STRING(1, 32);

    final int words;
    final int bits;

    Kind(int words, int bits) {
        this.words = words;
        this.bits = bits;
    }

    public boolean isReal() {
        return this == FLOAT || this == DOUBLE;
    }

    public boolean isNumber() {
        return isReal() || this == BYTE || this == SHORT || this == INT || this == LONG;
    }

    static @Nullable Kind of(Class<?> type) {
        if (type.isEnum()) {
            return ENUM;
        }
        if (type == String.class) {
            return STRING;
        }
        if (type == Entity.class) {
            return ENTITY;
        }
        Class<?> primitive = MethodType.methodType(type).unwrap().returnType();
        return primitive.isPrimitive() && primitive != void.class
                ? valueOf(primitive.getName().toUpperCase(Locale.ROOT))
                : null;
    }

    /** How many bytes it takes in a {@link Blob}, unless it is a string. */
    int bytes() {
        return switch (this) {
            case BOOLEAN, BYTE -> Byte.BYTES;
            case SHORT, CHAR, ENUM -> Short.BYTES;
            default -> words * Integer.BYTES;
        };
    }
}
