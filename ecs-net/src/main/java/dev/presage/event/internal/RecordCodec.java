package dev.presage.event.internal;

import com.artemis.annotations.EntityId;
import dev.presage.schema.internal.NetworkIds;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A record's fields, in the order it declares them. */
final class RecordCodec implements ValueCodec {
    private final String name;
    private final List<Field> fields = new ArrayList<>();
    private final List<ValueCodec> codecs = new ArrayList<>();
    private final Constructor<?> constructor;

    RecordCodec(String name, Class<?> type, int depth) {
        this.name = name;
        try {
            for (RecordComponent component : type.getRecordComponents()) {
                Field field = type.getDeclaredField(component.getName());
                field.setAccessible(true);
                fields.add(field);
                codecs.add(ValueCodec.of(
                        name + '.' + field.getName(),
                        field.getType(),
                        field.isAnnotationPresent(EntityId.class),
                        depth + 1));
            }
            constructor = type.getDeclaredConstructor(
                    fields.stream().map(Field::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
        } catch (ReflectiveOperationException | java.lang.reflect.InaccessibleObjectException e) {
            throw new IllegalArgumentException(
                    name + " is closed to Presage. Add 'opens " + type.getPackageName() + ";' to its module-info.java.",
                    e);
        }
    }

    @Override
    public void write(@Nullable Object value, BitWriter out, NetworkIds ids) {
        try {
            for (int i = 0; i < fields.size(); i++) {
                codecs.get(i).write(fields.get(i).get(ValueCodec.present(name, value)), out, ids);
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public Object read(BitReader in, NetworkIds ids) {
        Object[] values = new Object[codecs.size()];
        Arrays.setAll(values, i -> codecs.get(i).read(in, ids));
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new MalformedException("an event's constructor refused its values");
        }
    }

    @Override
    public String describe() {
        return IntStream.range(0, fields.size())
                .mapToObj(i -> fields.get(i).getName() + ' ' + codecs.get(i).describe())
                .collect(Collectors.joining("; "));
    }
}
