package dev.presage.schema.internal;

import com.artemis.Entity;
import com.artemis.utils.IntBag;
import dev.presage.schema.ContainerAdapter;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds one event from what {@link EventLayout} wrote, and checks every value. */
final class EventReader {
    private final ByteSource in;
    private final NetworkIds ids;
    private final boolean rawBytes;

    /** Elements that take no bytes must not multiply without end. */
    private int elementsLeft;

    EventReader(ByteSource in, NetworkIds ids, boolean rawBytes) {
        this.in = in;
        this.ids = ids;
        this.rawBytes = rawBytes;
        elementsLeft = Byte.SIZE * in.remaining() + EventLayout.MAX_BYTES / Long.SIZE;
    }

    @Nullable
    Object read(Shape shape) {
        if (shape instanceof Shape.Struct struct) {
            return readMembers(struct);
        }
        return shape instanceof Shape.Sequence sequence ? readEntries(sequence) : readScalar((Shape.Scalar) shape);
    }

    private Object readMembers(Shape.Struct struct) {
        @Nullable
        Object[] values =
                struct.members().stream().map(member -> read(member.shape)).toArray();
        Object made;
        try {
            made = struct.type().isRecord()
                    ? Instances.create(struct.type(), values)
                    : Instances.create(struct.created());
        } catch (IllegalArgumentException e) {
            throw in.damaged("the constructor of " + struct.type().getSimpleName() + " refuses an event's values");
        }
        for (int i = 0; i < values.length && !struct.type().isRecord(); i++) {
            Member member = struct.members().get(i);
            if (member.isPrimitive) {
                member.setBits(made, Primitives.bits(Objects.requireNonNull(values[i])));
            } else {
                member.set(made, values[i]);
            }
        }
        return made;
    }

    private Object readEntries(Shape.Sequence sequence) {
        int count = in.count(Math.min(sequence.maxLength(), elementsLeft));
        elementsLeft -= count;
        ContainerAdapter<Object> adapter = sequence.adapter();
        if (adapter == null) {
            return readPrimitives(sequence, count);
        }
        Items items = new Items();
        for (int entry = 0; entry < count; entry++) {
            int start = items.size();
            sequence.entry().forEach(item -> items.add(read(item)));
            if (items.get(start) == null && sequence.dropsMissingEntities()) {
                items.truncate(start);
            }
        }
        return Containers.filled(adapter, null, items);
    }

    private Object readPrimitives(Shape.Sequence sequence, int count) {
        Shape.Scalar element = (Shape.Scalar) sequence.entry().get(0);
        Object array = java.lang.reflect.Array.newInstance(element.type(), count);
        if (sequence.isRawBytes() && rawBytes) {
            Primitives.read(in, array, count);
            return array;
        }
        for (int i = 0; i < count; i++) {
            java.lang.reflect.Array.set(array, i, readScalar(element));
        }
        if (sequence.type() != IntBag.class) {
            return array;
        }
        IntBag bag = new IntBag(count + 1);
        Arrays.stream((int[]) array).forEach(bag::add);
        return bag;
    }

    private @Nullable Object readScalar(Shape.Scalar scalar) {
        Slot slot = scalar.slot();
        Object value = switch (slot.kind()) {
            case STRING -> in.text(in.remaining());
            case ENUM -> slot.constant(in.count(scalar.type().getEnumConstants().length - 1) + 1);
            case BOOLEAN -> in.count(1) == 1;
            case CHAR -> (char) in.count(Character.MAX_VALUE);
            case FLOAT, DOUBLE ->
                Primitives.box(slot.kind(), in.fixed(slot.kind().bytes()));
            case ENTITY -> {
                int entity = ids.entityOf((int) in.signed());
                yield scalar.type() == Entity.class ? ids.objectOf(entity) : Integer.valueOf(entity);
            }
            default -> Primitives.box(slot.kind(), in.signed());
        };
        in.require(
                !(value instanceof Number number) || Double.isFinite(number.doubleValue()),
                "an event's number is not finite");
        in.require(
                !(value instanceof String text) || text.length() <= slot.rules().maxLength(),
                "an event's text is too long");
        return value;
    }
}
