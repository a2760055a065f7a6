package dev.presage.schema.internal;

import dev.presage.schema.Blend;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Walks two blobs of one component side by side: to name their differences, to judge them, or to blend them. */
public final class BlobComparison {
    /** Says that two unequal values do not count as a difference. Each starts at the beginning of its array. */
    @FunctionalInterface
    public interface Tolerated {
        boolean covers(Slot slot, int[] one, int[] other);
    }

    /** Hears of each difference, such as one in {@code Inventory.items[3].count}. */
    @FunctionalInterface
    public interface Differences {
        void add(String field, String one, String other);
    }

    private static final int MAX_LISTED = 32;

    private static final Tolerated NOTHING = (slot, one, other) -> false;

    private final ByteSource one = ByteSource.trusting();
    private final ByteSource other = ByteSource.trusting();
    private final int[] oneWords = new int[2];
    private final int[] otherWords = new int[2];
    private final StringBuilder path = new StringBuilder();
    private Tolerated tolerated = NOTHING;
    private @Nullable Differences listener;
    private @Nullable ByteSink blended;
    private float share;
    private int found;

    /** Names the first differences, and counts the rest. */
    public void list(Blob first, Blob second, Tolerated allowed, Differences differences) {
        walk(first, second, allowed, differences, null);
        if (found > MAX_LISTED) {
            differences.add(first.layout.name(), (found - MAX_LISTED) + " more values", "others");
        }
    }

    public boolean isWithin(Blob first, Blob second, Tolerated allowed) {
        walk(first, second, allowed, null, null);
        return found == 0;
    }

    /**
     * Writes {@code from} with its blended numbers moved a share of the way to those of {@code to}. Entries pair up by
     * their key, or by their place if there are equally many.
     *
     * @return whether everything had a counterpart
     */
    boolean blend(Blob from, Blob to, float way, ByteSink result) {
        share = way;
        result.clear().append(from.bytes, from.length);
        walk(from, to, NOTHING, null, result);
        return found == 0;
    }

    private void walk(
            Blob first, Blob second, Tolerated allowed, @Nullable Differences differences, @Nullable ByteSink result) {
        tolerated = allowed;
        listener = differences;
        blended = result;
        found = 0;
        one.wrap(first.bytes, first.length);
        other.wrap(second.bytes, second.length);
        path.setLength(0);
        path.append(first.layout.name());
        compareMembers(first.layout.shape);
    }

    private void compareMembers(Shape.Struct struct) {
        int length = path.length();
        for (int i = 0; i < struct.members().size(); i++) {
            path.append('.').append(struct.members().get(i).field.getName());
            compare(struct.members().get(i).shape);
            path.setLength(length);
        }
    }

    private void compare(Shape shape) {
        int oneStart = one.position();
        int otherStart = other.position();
        if (shape instanceof Shape.Scalar scalar && scalar.slot().kind() == Kind.STRING) {
            if (compareNext(shape) != 0 && blended == null) {
                report(shape, oneStart, otherStart);
            }
            BlobFilter.skip(shape, one);
            BlobFilter.skip(shape, other);
            return;
        }
        boolean optional = !(shape instanceof Shape.Scalar scalar) || scalar.isBoxed();
        int oneCount = optional ? (int) one.unsigned() - 1 : 0;
        int otherCount = optional ? (int) other.unsigned() - 1 : 0;
        if (oneCount < 0 || otherCount < 0) {
            if (oneCount != otherCount) {
                report(shape, oneStart, otherStart);
            }
            one.setPosition(oneStart);
            other.setPosition(otherStart);
            BlobFilter.skip(shape, one);
            BlobFilter.skip(shape, other);
        } else if (shape instanceof Shape.Struct struct) {
            compareMembers(struct);
        } else if (shape instanceof Shape.Sequence sequence) {
            compareEntries(sequence, oneCount, otherCount);
        } else {
            compareValues(shape.slot());
        }
    }

    private void compareValues(Slot slot) {
        int start = one.position();
        slot.setWhole(oneWords, 0, slot.read(one));
        slot.setWhole(otherWords, 0, slot.read(other));
        if (slot.isSame(oneWords, 0, otherWords, 0)) {
            return;
        }
        if (blended == null) {
            if (!tolerated.covers(slot, oneWords, otherWords) && ++found <= MAX_LISTED && listener != null) {
                listener.add(path.toString(), slot.format(oneWords, 0), slot.format(otherWords, 0));
            }
        } else if (slot.rules().blend() != Blend.NONE) {
            slot.blend(slot.number(oneWords, 0), slot.number(otherWords, 0), share, oneWords, 0);
            int end = blended.length();
            blended.setLength(start);
            blended.fixed(slot.whole(oneWords, 0), slot.kind().bytes());
            blended.setLength(end);
        }
    }

    private void compareEntries(Shape.Sequence sequence, int oneCount, int otherCount) {
        Shape value = sequence.entry().get(sequence.entry().size() - 1);
        boolean pairs = blended == null || oneCount == otherCount || sequence.isKeyed();
        int length = path.length();
        int oneDone = 0;
        int otherDone = 0;
        while (oneDone < oneCount || otherDone < otherCount) {
            int equal = pairs && sequence.adapter() == null
                    ? skipEqual(sequence.primitive(), Math.min(oneCount - oneDone, otherCount - otherDone))
                    : 0;
            oneDone += equal;
            otherDone += equal;
            if (equal > 0) {
                continue;
            }
            int order = otherDone == otherCount
                    ? -1
                    : oneDone == oneCount
                            ? 1
                            : pairs ? compareKeys(sequence, oneCount - oneDone, otherCount - otherDone) : -1;
            ByteSource named = order <= 0 ? one : other;
            if (listener != null && found < MAX_LISTED && sequence.isKeyed()) {
                path.append('[')
                        .append(format(sequence.entry().get(0), named, named.position()))
                        .append(']');
            } else if (listener != null) {
                path.append('[').append(order <= 0 ? oneDone : otherDone).append(']');
            }
            if (order == 0) {
                skipKey(sequence, one);
                skipKey(sequence, other);
                compare(value);
            } else {
                skipKey(sequence, named);
                report(value, order < 0 ? one.position() : -1, order > 0 ? other.position() : -1);
                BlobFilter.skip(value, named);
            }
            oneDone += order <= 0 ? 1 : 0;
            otherDone += order >= 0 ? 1 : 0;
            path.setLength(length);
        }
    }

    /** Zero if the next two entries pair up; otherwise negative if the first blob's has no counterpart. */
    private int compareKeys(Shape.Sequence sequence, int oneLeft, int otherLeft) {
        int order = sequence.isKeyed() ? compareNext(sequence.entry().get(0)) : 0;
        return order == 0 || sequence.isUnordered() ? order : oneLeft >= otherLeft ? -1 : 1;
    }

    /** Compares the bytes of the next value in each blob, without passing over it. */
    private int compareNext(Shape shape) {
        int oneStart = one.position();
        int otherStart = other.position();
        BlobFilter.skip(shape, one);
        BlobFilter.skip(shape, other);
        int order = Arrays.compareUnsigned(
                one.bytes(), oneStart, one.position(), other.bytes(), otherStart, other.position());
        one.setPosition(oneStart);
        other.setPosition(otherStart);
        return order;
    }

    private static void skipKey(Shape.Sequence sequence, ByteSource in) {
        if (sequence.entry().size() > 1) {
            BlobFilter.skip(sequence.entry().get(0), in);
        }
    }

    /** Passes over the equal elements that come next in two arrays of primitives, and returns how many there were. */
    private int skipEqual(Slot element, int most) {
        int width = element.kind().bytes();
        int mismatch = Arrays.mismatch(
                one.bytes(),
                one.position(),
                one.position() + most * width,
                other.bytes(),
                other.position(),
                other.position() + most * width);
        int equal = mismatch < 0 ? most : mismatch / width;
        one.skip(equal * width);
        other.skip(equal * width);
        return equal;
    }

    /** Reports two values that cannot be compared part by part. A start of -1 means that the blob has none. */
    private void report(Shape shape, int oneStart, int otherStart) {
        Slot slot = shape.slot();
        boolean excused =
                tolerated != NOTHING && tolerated.covers(Slot.label(slot.name(), slot.rules()), oneWords, otherWords);
        if (!excused && ++found <= MAX_LISTED && listener != null) {
            listener.add(path.toString(), format(shape, one, oneStart), format(shape, other, otherStart));
        }
    }

    private static String format(Shape shape, ByteSource source, int start) {
        if (start < 0) {
            return "absent";
        }
        ByteSource in = ByteSource.trusting().wrap(source.bytes(), source.position() + source.remaining());
        in.setPosition(start);
        return format(shape, in);
    }

    private static String format(Shape shape, ByteSource in) {
        if (shape.slot().kind() == Kind.STRING) {
            StringBuilder text = new StringBuilder();
            return BlobReader.readText(in, text) ? "\"" + text + '"' : "null";
        }
        int start = in.position();
        int count = shape instanceof Shape.Scalar scalar && !scalar.isBoxed() ? 0 : (int) in.unsigned() - 1;
        if (count < 0) {
            return "null";
        } else if (shape instanceof Shape.Struct struct) {
            StringJoiner fields = new StringJoiner(", ", "(", ")");
            struct.members().forEach(member -> fields.add(member.field.getName() + '=' + format(member.shape, in)));
            return fields.toString();
        } else if (shape instanceof Shape.Sequence) {
            in.setPosition(start);
            BlobFilter.skip(shape, in);
            return count + " elements";
        }
        int[] words = new int[2];
        shape.slot().setWhole(words, 0, shape.slot().read(in));
        return shape.slot().format(words, 0);
    }
}
