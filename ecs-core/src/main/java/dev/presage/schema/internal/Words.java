package dev.presage.schema.internal;

import com.artemis.Entity;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Moves single values into and out of rows. {@link FieldHandles} joins these into one call per component. */
final class Words {
    private Words() {}

    static int getInt(int[] row, int at, int offset) {
        return row[at + offset];
    }

    static void putInt(int[] row, int at, int offset, int value) {
        row[at + offset] = value;
    }

    static long getLong(int[] row, int at, int offset) {
        return (row[at + offset] & 0xFFFF_FFFFL) | (long) row[at + offset + 1] << 32;
    }

    static void putLong(int[] row, int at, int offset, long value) {
        row[at + offset] = (int) value;
        row[at + offset + 1] = (int) (value >>> 32);
    }

    static int enumWord(@Nullable Object constant) {
        return constant == null ? 0 : ((Enum<?>) constant).ordinal() + 1;
    }

    static int idOf(@Nullable Entity entity) {
        return entity == null ? -1 : entity.getId();
    }

    static @Nullable Entity entityOf(@Nullable NetworkIds ids, int entity) {
        return ids == null ? null : ids.objectOf(entity);
    }

    static void putString(Slot slot, int[] row, int at, ValueProblems problems, @Nullable String text) {
        int start = at + slot.offset();
        Arrays.fill(row, start, start + slot.words(), 0);
        if (text == null) {
            return;
        }
        int length = lengthWithin(slot, text, problems);
        row[start] = length + 1;
        for (int i = 0; i < length; i++) {
            row[start + 1 + i / 2] |= text.charAt(i) << (i % 2 * 16);
        }
    }

    /** How many of a string's chars travel. */
    static int lengthWithin(Slot slot, String text, ValueProblems problems) {
        int length = Math.min(text.length(), slot.rules().maxLength());
        if (length < text.length()) {
            problems.report(
                    slot,
                    slot.name() + " has " + text.length() + " chars, but holds " + length
                            + ". Shorten it, or raise maxLength.");
            length -= Character.isHighSurrogate(text.charAt(length - 1)) ? 1 : 0;
        }
        return length;
    }

    static @Nullable String getString(Slot slot, int[] row, int at, @Nullable String current) {
        return readString(row, at + slot.offset(), current);
    }

    /** Returns {@code current} if it already holds the text, so that an unchanged string makes no garbage. */
    static @Nullable String readString(int[] row, int start, @Nullable String current) {
        int length = row[start] - 1;
        if (length < 0) {
            return null;
        }
        if (current != null && current.length() == length) {
            int same = 0;
            while (same < length && current.charAt(same) == charAt(row, start, same)) {
                same++;
            }
            if (same == length) {
                return current;
            }
        }
        char[] chars = new char[length];
        for (int i = 0; i < length; i++) {
            chars[i] = charAt(row, start, i);
        }
        return new String(chars);
    }

    private static char charAt(int[] row, int start, int index) {
        return (char) (row[start + 1 + index / 2] >>> (index % 2 * 16));
    }

    static Object requireLength(String name, int length, @Nullable Object array) {
        if (array == null || java.lang.reflect.Array.getLength(array) != length) {
            throw new IllegalStateException(
                    name + " must stay an array of " + length
                            + " elements, as in a new component. Change its elements, or create it empty and give it a maxLength.");
        }
        return array;
    }

    static Object requirePresent(String name, SubclassWatch subclasses, @Nullable Object value) {
        if (value == null) {
            throw new IllegalStateException(
                    name + " is null, but is replicated. Change its fields, not the reference.");
        }
        subclasses.check(value);
        return value;
    }
}
