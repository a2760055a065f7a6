package dev.presage.schema.internal;

import com.artemis.Entity;
import com.artemis.utils.IntBag;
import dev.presage.schema.ContainerAdapter;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How an event's record maps to bytes, on the wire and in recordings alike; docs/recording.md describes them. Events
 * are rare, so boxing them is no cost worth avoiding.
 */
public final class EventLayout {
    /** Room for 128 KiB of data, with fields beside it. */
    public static final int MAX_BYTES = 160 << 10;

    private final Shape.Struct shape;
    private final boolean statesLength;

    EventLayout(Class<? extends Record> type, Declarations declarations) {
        FieldScanner scanner = new FieldScanner(FieldRules::ofEvent, declarations, FieldScanner.Mode.EVENT);
        shape = scanner.scanEvent(type);
        statesLength = statesLength(shape);
    }

    private static boolean statesLength(Shape shape) {
        boolean hasLength = shape instanceof Shape.Sequence || shape.slot().kind() == Kind.STRING;
        return (hasLength && shape.slot().rules().maxLength() != MAX_BYTES)
                || (shape instanceof Shape.Sequence sequence
                        && sequence.entry().stream().anyMatch(EventLayout::statesLength))
                || (shape instanceof Shape.Struct struct
                        && struct.members().stream().anyMatch(member -> statesLength(member.shape)));
    }

    /** Whether the game gives any field a maxLength, and so has thought of how large the event may be. */
    public boolean statesLength() {
        return statesLength;
    }

    /** Everything that both sides must agree on. Recordings store it. */
    public String describe() {
        return describeMembers(shape);
    }

    private static String describeMembers(Shape.Struct struct) {
        return struct.members().stream()
                .map(member -> member.field.getName() + ' ' + describe(member.shape))
                .collect(Collectors.joining("; "));
    }

    private static String describe(Shape shape) {
        if (shape instanceof Shape.Struct struct) {
            return '(' + describeMembers(struct) + ')';
        } else if (shape instanceof Shape.Sequence sequence) {
            return sequence.entry().stream().map(EventLayout::describe).collect(Collectors.joining(" to ")) + "[]";
        }
        return switch (shape.slot().kind()) {
            case STRING -> "String";
            case ENUM -> shape.slot().constantNames();
            default -> shape.slot().kind().name().toLowerCase(Locale.ROOT);
        };
    }

    /** @throws IllegalArgumentException naming a field whose value cannot be sent */
    public void write(Record event, ByteSink out, OutgoingIds ids) {
        write(shape, event, out, ids);
    }

    private static void write(Shape shape, @Nullable Object value, ByteSink out, OutgoingIds ids) {
        Slot slot = shape.slot();
        if (shape instanceof Shape.Scalar scalar && scalar.type() == Entity.class) {
            out.signed(ids.networkIdOf(Words.idOf((Entity) value)));
        } else if (value == null) {
            throw new IllegalArgumentException(
                    slot.name() + " is null, which an event cannot carry. Use an empty value.");
        } else if (shape instanceof Shape.Struct struct) {
            struct.subclasses().check(value);
            struct.members().forEach(member -> write(member.shape, member.boxed(value), out, ids));
        } else if (shape instanceof Shape.Sequence sequence) {
            Items items = itemsOf(sequence, value);
            int width = sequence.entry().size();
            out.unsigned(requireLength(slot, items.size() / width, "elements"));
            for (int i = 0; i < items.size(); i++) {
                if (sequence.isRawBytes()) {
                    out.octet((Byte) Objects.requireNonNull(items.get(i)));
                } else {
                    write(sequence.entry().get(i % width), items.get(i), out, ids);
                }
            }
        } else {
            writeScalar(slot, value, out, ids);
        }
    }

    private static Items itemsOf(Shape.Sequence sequence, Object container) {
        Items items = new Items();
        ContainerAdapter<Object> adapter = sequence.adapter();
        if (adapter != null) {
            adapter.read(container, items);
        } else if (container instanceof IntBag bag) {
            IntStream.range(0, bag.size()).forEach(i -> items.add(bag.get(i)));
        } else {
            IntStream.range(0, java.lang.reflect.Array.getLength(container))
                    .forEach(i -> items.add(java.lang.reflect.Array.get(container, i)));
        }
        return items;
    }

    private static int requireLength(Slot slot, int length, String unit) {
        int most = slot.rules().maxLength();
        if (length > most) {
            throw new IllegalArgumentException(slot.name() + " has " + length + " " + unit + ", but holds " + most
                    + (most == MAX_BYTES ? ". Split the event into several." : ". Shorten it, or raise maxLength."));
        }
        return length;
    }

    private static void writeScalar(Slot slot, Object value, ByteSink out, OutgoingIds ids) {
        if (value instanceof Number number && !Double.isFinite(number.doubleValue())) {
            throw new IllegalArgumentException(
                    slot.name() + " is " + value + ", which an event cannot carry. Send a finite number.");
        }
        switch (slot.kind()) {
            case STRING -> {
                requireLength(slot, ((String) value).length(), "chars");
                out.text((String) value);
            }
            case ENUM -> out.unsigned(Words.enumWord(value) - 1L);
            case BOOLEAN, CHAR -> out.unsigned(Primitives.bits(value));
            case FLOAT, DOUBLE -> out.fixed(Primitives.bits(value), slot.kind().bytes());
            case ENTITY -> out.signed(ids.networkIdOf((Integer) value));
            default -> out.signed(Primitives.bits(value));
        }
    }

    /**
     * Reads all that is left, or fails as the source does.
     *
     * @param rawBytes false for a recording of format 1, in which the elements of a byte array are numbers like others
     */
    public Record read(ByteSource in, NetworkIds ids, boolean rawBytes) {
        Object event = new EventReader(in, ids, rawBytes).read(shape);
        in.require(in.remaining() == 0, "an event is too long");
        return (Record) Objects.requireNonNull(event);
    }
}
