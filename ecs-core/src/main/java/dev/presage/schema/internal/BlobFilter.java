package dev.presage.schema.internal;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Copies the bytes of a blob while it checks them, and may hide, round or renumber values on the way. */
final class BlobFilter {
    private final ByteSink out = new ByteSink();
    private final EntrySorter sorter = new EntrySorter();
    private final int[] words = new int[2];
    private Audience audience = Audience.OWNER;
    private @Nullable ValueProblems rounding;
    private @Nullable IntUnaryOperator references;

    /**
     * The result is valid until the next call.
     *
     * @param rounding hears of numbers out of range; null leaves every number exact
     */
    ByteSink copy(
            ComponentLayout layout,
            ByteSource in,
            Audience reader,
            @Nullable ValueProblems rounding,
            @Nullable IntUnaryOperator references) {
        audience = reader;
        this.rounding = rounding;
        this.references = references;
        out.clear();
        sorter.clear();
        copyAll(layout.shape.members(), in);
        in.require(in.remaining() == 0, "a component goes on after its end");
        return out;
    }

    private void copyAll(List<Member> members, ByteSource in) {
        for (int i = 0; i < members.size(); i++) {
            copy(members.get(i).shape, in);
        }
    }

    private void copy(Shape shape, ByteSource in) {
        if (shape.audience().compareTo(audience) > 0) {
            skip(shape, in);
            writeHidden(shape);
        } else if (shape instanceof Shape.Sequence sequence) {
            copyEntries(sequence, copyCount(in, sequence.maxLength()), in);
        } else if (shape instanceof Shape.Struct struct) {
            if (copyCount(in, 0) == 0) {
                copyAll(struct.members(), in);
            }
        } else {
            Shape.Scalar scalar = (Shape.Scalar) shape;
            if (scalar.slot().kind() == Kind.STRING) {
                for (int left = copyCount(in, scalar.slot().rules().maxLength()); left > 0; left--) {
                    out.unsigned(in.count(Character.MAX_VALUE));
                }
            } else if (!scalar.isBoxed() || copyCount(in, 0) == 0) {
                copyValues(scalar.slot(), 1, in);
            }
        }
    }

    /** Returns -1 for null. An object that is present has a count of zero. */
    private int copyCount(ByteSource in, int most) {
        int stored = in.count(most + 1);
        out.unsigned(stored);
        return stored - 1;
    }

    private void copyEntries(Shape.Sequence sequence, int count, ByteSource in) {
        if (sequence.adapter() == null) {
            copyValues(sequence.primitive(), Math.max(0, count), in);
            return;
        }
        // The order of the exact entries would tell something of their hidden fields.
        boolean sorts = sequence.isUnordered();
        int table = sorter.begin();
        for (int entry = 0; entry < count; entry++) {
            if (sorts) {
                sorter.addEntry(out);
            }
            for (int i = 0; i < sequence.entry().size(); i++) {
                copy(sequence.entry().get(i), in);
            }
        }
        if (sorts) {
            sorter.sort(out, table);
        }
    }

    private void copyValues(Slot slot, int count, ByteSource in) {
        Kind kind = slot.kind();
        ValueProblems problems = slot.needsQuantising() ? rounding : null;
        IntUnaryOperator replacement = kind == Kind.ENTITY ? references : null;
        if (problems == null && replacement == null && kind != Kind.BOOLEAN && kind != Kind.ENUM) {
            out.append(in.bytes(), in.skip(count * kind.bytes()), count * kind.bytes());
            return;
        }
        for (int i = 0; i < count; i++) {
            slot.setWhole(words, 0, slot.read(in));
            in.require(slot.isWellFormed(words, 0), "a field holds an impossible value");
            if (problems != null) {
                slot.quantise(words, 0, problems);
                slot.dequantise(words, 0);
            } else if (replacement != null) {
                words[0] = replacement.applyAsInt(words[0]);
            }
            out.fixed(slot.whole(words, 0), kind.bytes());
        }
    }

    /** Writes what depends on the declaration alone: zero, false, null, or a collection that is empty. */
    private void writeHidden(Shape shape) {
        if (shape instanceof Shape.Sequence sequence) {
            int count = Math.max(0, sequence.fixedLength());
            out.unsigned(count + 1L);
            for (int i = 0; i < count; i++) {
                writeHidden(sequence.entry().get(0));
            }
        } else if (shape instanceof Shape.Struct struct) {
            out.octet(struct.startsNull() ? 0 : 1);
            for (int i = 0; !struct.startsNull() && i < struct.members().size(); i++) {
                writeHidden(struct.members().get(i).shape);
            }
        } else {
            Shape.Scalar scalar = (Shape.Scalar) shape;
            if (scalar.isBoxed()) {
                out.octet(1);
            }
            out.fixed(
                    0,
                    scalar.slot().kind() == Kind.STRING
                            ? 1
                            : scalar.slot().kind().bytes());
        }
    }

    /** Passes over a value of a blob that is known to be sound. */
    static void skip(Shape shape, ByteSource in) {
        if (shape instanceof Shape.Scalar scalar && scalar.slot().kind() != Kind.STRING) {
            in.skip(
                    scalar.isBoxed() && in.octet() == 0
                            ? 0
                            : scalar.slot().kind().bytes());
            return;
        }
        int count = (int) in.unsigned() - 1;
        if (shape instanceof Shape.Struct struct) {
            for (int i = 0; count == 0 && i < struct.members().size(); i++) {
                skip(struct.members().get(i).shape, in);
            }
        } else if (shape instanceof Shape.Sequence sequence && sequence.adapter() == null) {
            in.skip(Math.max(0, count) * sequence.primitive().kind().bytes());
        } else {
            for (int i = 0; i < count; i++) {
                if (shape instanceof Shape.Sequence sequence) {
                    skipEntry(sequence, in);
                } else {
                    in.unsigned();
                }
            }
        }
    }

    static void skipEntry(Shape.Sequence sequence, ByteSource in) {
        for (int i = 0; i < sequence.entry().size(); i++) {
            skip(sequence.entry().get(i), in);
        }
    }
}
