package dev.presage.schema.internal;

import com.artemis.Component;
import com.artemis.Entity;
import com.artemis.utils.IntBag;
import dev.presage.schema.ContainerAdapter;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Blob} into a component. Whatever already has the right value stays, so that makes no garbage. */
@SuppressWarnings("ReferenceEquality")
final class BlobReader {

    private final NetworkIds ids;
    private final BlobWriter writer;
    private final ByteSource in = ByteSource.trusting();
    private final Items outermost = new Items();
    private final StringBuilder text = new StringBuilder();
    private OwnedObjects owned = new OwnedObjects(0);

    /** Counts writes that changed an object in place, after which a table that holds it must be filled again. */
    private int changes;

    BlobReader(NetworkIds ids, BlobWriter writer) {

        this.ids = ids;
        this.writer = writer;
    }

    void read(ComponentLayout layout, byte[] bytes, int length, Component target, OwnedObjects.Trust trust) {
        in.wrap(bytes, length);
        owned = layout.ownedBy(target).rewind();
        readMembers(layout.shape, target, trust, outermost);
    }

    private void readMembers(Shape.Struct struct, Object owner, OwnedObjects.Trust trust, Items spare) {
        for (int i = 0; i < struct.members().size(); i++) {
            Member member = struct.members().get(i);
            if (member.isPrimitive) {
                long bits = readBits(((Shape.Scalar) member.shape).slot());
                if (bits != member.bits(owner)) {
                    member.setBits(owner, bits);
                    changes++;
                }
            } else {
                Object current = member.get(owner);
                Object value = read(member.shape, current, trust.in(member), false, spare);
                if (value != current) {
                    member.set(owner, value);
                    changes++;
                }
            }
        }
    }

    private @Nullable Object read(
            Shape shape, @Nullable Object current, OwnedObjects.Trust trust, boolean isElement, Items spare) {
        if (shape instanceof Shape.Scalar scalar) {
            return readScalar(scalar, current);
        }
        int count = (int) in.unsigned() - 1;
        if (count < 0) {
            return null;
        }
        if (shape instanceof Shape.Sequence sequence) {
            ContainerAdapter<Object> adapter = sequence.adapter();
            return adapter == null
                    ? readPrimitives(sequence, count, current, trust)
                    : readEntries(sequence, adapter, count, owned.next(sequence.site(), current, trust), spare);
        }
        Shape.Struct struct = (Shape.Struct) shape;
        if (struct.type().isRecord()) {
            return readRecord(struct, current, spare);
        }
        Object own = owned.claim(struct, isElement ? null : current, trust);
        readMembers(struct, own, owned.claimedTrust, spare);
        return own;
    }

    private @Nullable Object readScalar(Shape.Scalar scalar, @Nullable Object current) {
        Slot slot = scalar.slot();
        if (slot.kind() == Kind.STRING) {
            return readText(in, text)
                    ? (current instanceof String same && same.contentEquals(text) ? same : text.toString())
                    : null;
        }
        if (scalar.isBoxed() && in.octet() == 0) {
            return null;
        }
        long bits = readBits(slot);
        if (slot.kind() == Kind.ENUM) {
            return slot.constant((int) bits);
        } else if (scalar.type() == Entity.class) {
            return ids.objectOf((int) bits);
        }
        return current != null && Primitives.bits(current) == bits ? current : Primitives.box(slot.kind(), bits);
    }

    /** Returns false for null. */
    static boolean readText(ByteSource source, StringBuilder result) {
        result.setLength(0);
        int length = (int) source.unsigned() - 1;
        for (int i = 0; i < length; i++) {
            result.append((char) source.unsigned());
        }
        return length >= 0;
    }

    private long readBits(Slot slot) {
        long bits = slot.read(in);
        return slot.kind() == Kind.ENTITY ? ids.entityOf((int) bits) : bits;
    }

    private Object readRecord(Shape.Struct struct, @Nullable Object current, Items fields) {
        fields.clear();
        boolean same = current != null;
        for (int i = 0; i < struct.members().size(); i++) {
            Member member = struct.members().get(i);
            if (member.isPrimitive) {
                Slot slot = ((Shape.Scalar) member.shape).slot();
                long bits = readBits(slot);
                // Null stands for the current value, which is boxed only if a new record is needed.
                boolean kept = current != null && bits == member.bits(current);
                fields.add(kept ? null : Primitives.box(slot.kind(), bits));
                same &= kept;
            } else {
                Object held = current == null ? null : member.get(current);
                fields.add(read(member.shape, held, OwnedObjects.Trust.NONE, false, fields.next()));
                same &= fields.get(i) == held;
            }
        }
        if (current != null && same) {
            return current;
        }
        for (int i = 0; current != null && i < fields.size(); i++) {
            if (fields.get(i) == null && struct.members().get(i).isPrimitive) {
                fields.set(i, struct.members().get(i).boxed(current));
            }
        }
        return Instances.create(struct.type(), fields.toArray());
    }

    private Object readPrimitives(
            Shape.Sequence sequence, int count, @Nullable Object current, OwnedObjects.Trust trust) {
        Object container;
        Object array;
        if (sequence.type() == IntBag.class) {
            Object own = owned.next(sequence.site(), current, trust);
            IntBag bag = (IntBag) (own == null ? owned.keep(sequence.site(), new IntBag()) : own);
            bag.ensureCapacity(count);
            bag.setSize(count);
            container = bag;
            array = bag.getData();
        } else {
            container = owned.claimArray(sequence, current, trust, count);
            array = container;
        }
        Primitives.read(in, array, count);
        for (int i = 0; sequence.primitive().kind() == Kind.ENTITY && i < count; i++) {
            ((int[]) array)[i] = ids.entityOf(((int[]) array)[i]);
        }
        changes++;
        return container;
    }

    private Object readEntries(
            Shape.Sequence sequence, ContainerAdapter<Object> adapter, int count, @Nullable Object own, Items held) {
        Items wanted = held.next();
        held.clear();
        wanted.clear();
        if (own != null && sequence.isUnordered()) {
            adapter.read(own, wanted);
            writer.sort(sequence, wanted, held);
            wanted.clear();
        } else if (own != null) {
            adapter.read(own, held);
        }
        boolean same = own != null;
        for (int entry = 0; entry < count; entry++) {
            same &= readEntry(sequence, held, wanted);
        }
        if (own != null && same && held.size() == wanted.size()) {
            return own;
        }
        changes++;
        return owned.keep(sequence.site(), Containers.filled(adapter, own, wanted));
    }

    /** Returns whether the container already has the entry at this place. */
    private boolean readEntry(Shape.Sequence sequence, Items held, Items wanted) {
        int start = wanted.size();
        boolean same = true;
        for (int i = 0; i < sequence.entry().size(); i++) {
            int changesBefore = changes;
            Object current = start + i < held.size() ? held.get(start + i) : null;
            Object item = read(sequence.entry().get(i), current, OwnedObjects.Trust.NONE, true, wanted.next());
            wanted.add(item);
            same &= item == current && (changes == changesBefore || i > 0 || !sequence.isKeyed());
        }
        if (wanted.get(start) == null && sequence.dropsMissingEntities()) {
            wanted.truncate(start);
            return true;
        }
        return same;
    }
}
