package dev.presage.schema.internal;

import com.artemis.Component;
import com.artemis.Entity;
import com.artemis.utils.IntBag;
import dev.presage.schema.ContainerAdapter;
import org.jspecify.annotations.Nullable;

/** Turns a component into the bytes of a {@link Blob}. docs/protocol.md describes them. */
final class BlobWriter {
    private static final ValueProblems IGNORED = (slot, problem) -> {};

    private final NetworkIds ids;
    private final ByteSink out = new ByteSink();
    private final EntrySorter sorter = new EntrySorter();
    private final Items outermost = new Items();
    private ValueProblems problems = IGNORED;

    BlobWriter(NetworkIds ids) {
        this.ids = ids;
    }

    /** The result is valid until the next call. */
    ByteSink write(ComponentLayout layout, Component component, ValueProblems listener) {
        start(listener);
        writeMembers(layout.shape, component, outermost);
        return out;
    }

    /** Adds a table's items to {@code sorted}, in the order in which a blob would list them. */
    void sort(Shape.Sequence table, Items items, Items sorted) {
        start(IGNORED);
        int width = table.entry().size();
        writeEntries(table, items, outermost);
        for (int i = 0; i < items.size(); i++) {
            sorted.add(items.get(sorter.formerPlace(i / width) * width + i % width));
        }
    }

    private void start(ValueProblems listener) {
        problems = listener;
        out.clear();
        sorter.clear();
    }

    private void writeMembers(Shape.Struct struct, Object owner, Items spare) {
        for (int i = 0; i < struct.members().size(); i++) {
            Member member = struct.members().get(i);
            if (member.isPrimitive) {
                writeBits(((Shape.Scalar) member.shape).slot(), member.bits(owner));
            } else {
                write(member.shape, member.get(owner), spare);
            }
        }
    }

    private void write(Shape shape, @Nullable Object value, Items spare) {
        if (shape instanceof Shape.Scalar scalar) {
            writeScalar(scalar, value);
        } else if (value == null) {
            out.octet(0);
        } else if (shape instanceof Shape.Struct struct) {
            struct.subclasses().check(value);
            out.octet(1);
            writeMembers(struct, value, spare);
        } else {
            writeSequence((Shape.Sequence) shape, value, spare);
        }
    }

    private void writeScalar(Shape.Scalar scalar, @Nullable Object value) {
        Slot slot = scalar.slot();
        if (slot.kind() == Kind.ENUM) {
            writeBits(slot, Words.enumWord(value));
        } else if (scalar.type() == Entity.class) {
            writeBits(slot, Words.idOf((Entity) value));
        } else if (value == null) {
            out.octet(0);
        } else if (value instanceof String text) {
            int length = Words.lengthWithin(slot, text, problems);
            out.unsigned(length + 1L);
            for (int i = 0; i < length; i++) {
                out.unsigned(text.charAt(i));
            }
        } else {
            if (scalar.isBoxed()) {
                out.octet(1);
            }
            writeBits(slot, Primitives.bits(value));
        }
    }

    private void writeBits(Slot slot, long bits) {
        out.fixed(
                slot.kind() == Kind.ENTITY ? ids.networkIdOf((int) bits) : bits,
                slot.kind().bytes());
    }

    private void writeSequence(Shape.Sequence sequence, Object container, Items items) {
        ContainerAdapter<Object> adapter = sequence.adapter();
        if (adapter == null) {
            writePrimitives(sequence, container);
            return;
        }
        items.clear();
        adapter.read(container, items);
        int count = items.size() / sequence.entry().size();
        int kept = writeCount(sequence, count);
        int start = out.length();
        writeEntries(sequence, items, items.next());
        items.clear();
        if (kept < count) {
            // Cut after sorting, so that both sides keep the same entries.
            ByteSource written = ByteSource.trusting().wrap(out.bytes(), out.length());
            written.setPosition(start);
            for (int i = 0; i < kept; i++) {
                BlobFilter.skipEntry(sequence, written);
            }
            out.setLength(written.position());
        }
    }

    private void writeEntries(Shape.Sequence sequence, Items items, Items spare) {
        int width = sequence.entry().size();
        boolean sorts = sequence.isUnordered();
        int table = sorter.begin();
        for (int at = 0; at < items.size(); at += width) {
            if (sorts) {
                sorter.addEntry(out);
            }
            for (int i = 0; i < width; i++) {
                write(sequence.entry().get(i), items.get(at + i), spare);
            }
        }
        if (sorts) {
            sorter.sort(out, table);
        }
    }

    private void writePrimitives(Shape.Sequence sequence, Object container) {
        Object array = container instanceof IntBag bag ? bag.getData() : container;
        int count = writeCount(
                sequence, container instanceof IntBag bag ? bag.size() : java.lang.reflect.Array.getLength(array));
        if (sequence.primitive().kind() != Kind.ENTITY) {
            Primitives.write(array, count, out);
            return;
        }
        for (int i = 0; i < count; i++) {
            writeBits(sequence.primitive(), ((int[]) array)[i]);
        }
    }

    /** Returns how many entries fit the bound. */
    private int writeCount(Shape.Sequence sequence, int count) {
        if (count > sequence.maxLength()) {
            problems.report(
                    sequence.slot(),
                    sequence.slot().name() + " has " + count + " elements, but holds " + sequence.maxLength()
                            + ". Remove some, or raise "
                            + (sequence.slot().name().endsWith("]") ? "maxElementLength." : "maxLength."));
        }
        int kept = Math.min(count, sequence.maxLength());
        out.unsigned(kept + 1L);
        return kept;
    }
}
