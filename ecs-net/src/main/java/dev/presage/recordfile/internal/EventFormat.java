package dev.presage.recordfile.internal;

import com.artemis.annotations.EntityId;
import dev.presage.schema.internal.NetworkIds;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** An event's fields in a recording, in the order that its record declares them. */
final class EventFormat {
    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            try {
                for (RecordComponent component : type.getRecordComponents()) {
                    fields.add(type.getDeclaredField(component.getName()));
                }
            } catch (NoSuchFieldException e) {
                throw new IllegalStateException(e);
            }
            fields.forEach(field -> field.setAccessible(true));
            return fields;
        }
    };

    private final ByteSource in;
    private final NetworkIds ids;

    /** Elements that take no bytes must not multiply without end. */
    private int elementsLeft = Format.MAX_EVENT_BYTES;

    private EventFormat(ByteSource in, NetworkIds ids) {
        this.in = in;
        this.ids = ids;
    }

    static String describe(Class<?> record) {
        return FIELDS.get(record).stream()
                .map(field -> field.getName() + ' ' + describe(field.getType(), isEntity(field)))
                .collect(Collectors.joining("; "));
    }

    private static String describe(Class<?> type, boolean entity) {
        if (type.isArray()) {
            return describe(type.getComponentType(), entity) + "[]";
        }
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(each -> ((Enum<?>) each).name())
                    .toList()
                    .toString();
        }
        return type.isRecord() ? '(' + describe(type) + ')' : entity ? "entity" : type.getSimpleName();
    }

    static void write(Object value, boolean entity, ByteSink out, NetworkIds ids) {
        if (value instanceof Record) {
            List<Field> fields = FIELDS.get(value.getClass());
            try {
                for (int i = 0; i < fields.size(); i++) {
                    write(fields.get(i).get(value), isEntity(fields.get(i)), out, ids);
                }
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        } else if (value.getClass().isArray()) {
            out.unsigned(Array.getLength(value));
            for (int i = 0; i < Array.getLength(value); i++) {
                write(Array.get(value, i), entity, out, ids);
            }
        } else if (value instanceof String text) {
            out.text(text);
        } else if (value instanceof Enum<?> constant) {
            out.unsigned(constant.ordinal());
        } else if (value instanceof Boolean flag) {
            out.unsigned(flag ? 1 : 0);
        } else if (value instanceof Character character) {
            out.unsigned(character);
        } else if (value instanceof Float number) {
            out.int32(Float.floatToRawIntBits(number));
        } else if (value instanceof Double number) {
            out.int64(Double.doubleToRawLongBits(number));
        } else {
            out.signed(entity ? ids.networkIdOf((Integer) value) : ((Number) value).longValue());
        }
    }

    static Record read(Class<? extends Record> type, ByteSource in, NetworkIds ids) {
        Object event = new EventFormat(in, ids).readRecord(type);
        in.require(in.remaining() == 0, "an event is too long");
        return type.cast(event);
    }

    private Object readRecord(Class<?> type) {
        List<Field> fields = FIELDS.get(type);
        Object[] values = new Object[fields.size()];
        Arrays.setAll(values, i -> readValue(fields.get(i).getType(), isEntity(fields.get(i))));
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    fields.stream().map(Field::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw in.damaged("the constructor of " + type.getSimpleName() + " refuses an event's values");
        }
    }

    private Object readValue(Class<?> type, boolean entity) {
        if (type.isRecord()) {
            return readRecord(type);
        }
        if (type.isEnum()) {
            return type.getEnumConstants()[in.count(type.getEnumConstants().length - 1)];
        }
        if (type.isArray()) {
            int length = in.count(elementsLeft);
            elementsLeft -= length;
            Object array = Array.newInstance(type.getComponentType(), length);
            for (int i = 0; i < length; i++) {
                Array.set(array, i, readValue(type.getComponentType(), entity));
            }
            return array;
        }
        Object value = switch (type.getName()) {
            case "boolean" -> in.count(1) == 1;
            case "char" -> (char) in.count(Character.MAX_VALUE);
            case "float" -> Float.intBitsToFloat(in.int32());
            case "double" -> Double.longBitsToDouble(in.int64());
            case "long" -> in.signed();
            case "byte" -> (byte) in.signed();
            case "short" -> (short) in.signed();
            case "int" -> entity ? ids.entityOf((int) in.signed()) : (int) in.signed();
            default -> in.text(Format.MAX_EVENT_BYTES);
        };
        in.require(
                !(value instanceof Number number) || Double.isFinite(number.doubleValue()),
                "an event's number is not finite");
        return value;
    }

    private static boolean isEntity(Field field) {
        return field.isAnnotationPresent(EntityId.class);
    }
}
