package dev.presage.schema.internal;

import com.artemis.Entity;
import dev.presage.schema.ContainerAdapter;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a replicated value is made of. A <em>site</em> numbers each place in a component that holds a mutable object,
 * for {@link OwnedObjects}.
 */
sealed interface Shape {
    /** Its name and its rules; for a single value, also how to read it. */
    Slot slot();

    /** Who receives the value. Parts of it may go to fewer. */
    default Audience audience() {
        return slot().rules().audience();
    }

    /** Whether any single value inside passes a test. */
    boolean anySlot(Predicate<Slot> test);

    /** The most that it can take in a {@link Blob}. */
    double maxBytes();

    /** Everything that both sides must agree on. */
    String describe();

    /** A primitive or its box, an enum, a string or a reference to an entity. */
    record Scalar(Slot slot, Class<?> type, boolean isBoxed) implements Shape {
        private static final int MAX_BYTES_PER_CHAR = 3;

        @Override
        public boolean anySlot(Predicate<Slot> test) {
            return test.test(slot);
        }

        @Override
        public double maxBytes() {
            return slot.kind() == Kind.STRING
                    ? Integer.BYTES + (double) MAX_BYTES_PER_CHAR * slot.rules().maxLength()
                    : slot.kind().bytes() + (isBoxed ? 1 : 0);
        }

        @Override
        public String describe() {
            return (isBoxed ? "optional " : "") + slot.describeType();
        }
    }

    /**
     * A component, an object or a record.
     *
     * @param created the class to make one of
     * @param startsNull whether a new component has none
     */
    record Struct(
            Slot slot,
            Class<?> type,
            Class<?> created,
            List<Member> members,
            int site,
            boolean startsNull,
            SubclassWatch subclasses)
            implements Shape {
        @Override
        public boolean anySlot(Predicate<Slot> test) {
            return members.stream().anyMatch(member -> member.shape.anySlot(test));
        }

        @Override
        public double maxBytes() {
            return 1
                    + members.stream()
                            .mapToDouble(member -> member.shape.maxBytes())
                            .sum();
        }

        @Override
        public String describe() {
            return members.stream()
                    .map(member -> member.field.getName() + ' ' + member.shape.describe())
                    .collect(Collectors.joining("; ", "(", ")"));
        }
    }

    /**
     * An array, a collection or a map.
     *
     *  @param entry the element, or the key and the value
     * @param fixedLength that of an array which is meant to keep it, or else {@link #VARIABLE}
     * @param adapter null for an array of primitives and an {@code IntBag}, which are copied without boxing
     */
    record Sequence(
            Slot slot,
            Class<?> type,
            List<Shape> entry,
            int fixedLength,
            int site,
            @Nullable ContainerAdapter<Object> adapter)
            implements Shape {
        static final int VARIABLE = -1;

        int maxLength() {
            return slot.rules().maxLength();
        }

        /** Whether its entries are sorted by their bytes, because the container's own order differs between worlds. */
        boolean isUnordered() {
            return adapter != null && !adapter.isOrdered();
        }

        /** Whether an entry is known by its first item, and not by its place. */
        boolean isKeyed() {
            return entry.size() > 1 || isUnordered() || Set.class.isAssignableFrom(type);
        }

        /** Whether an entry goes when its key is an {@code Entity} that is gone, as many tables refuse null. */
        boolean dropsMissingEntities() {
            return isKeyed() && entry.get(0) instanceof Scalar key && key.type() == Entity.class;
        }

        boolean isRawBytes() {
            return type == byte[].class;
        }

        /** The slot of the elements, if there is no adapter. */
        Slot primitive() {
            return ((Scalar) entry.get(0)).slot();
        }

        @Override
        public boolean anySlot(Predicate<Slot> test) {
            return entry.stream().anyMatch(item -> item.anySlot(test));
        }

        @Override
        public double maxBytes() {
            return Integer.BYTES
                    + maxLength() * entry.stream().mapToDouble(Shape::maxBytes).sum();
        }

        @Override
        public String describe() {
            return (isUnordered() ? "unordered " : "") + "up to " + maxLength() + " of "
                    + entry.stream().map(Shape::describe).collect(Collectors.joining(" to "));
        }
    }
}
