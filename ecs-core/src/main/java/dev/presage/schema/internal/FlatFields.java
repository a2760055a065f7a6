package dev.presage.schema.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;

/** Lays out a component of a fixed size as slots of a row. */
final class FlatFields {
    final List<Slot> slots = new ArrayList<>();
    final List<MethodHandle> captures = new ArrayList<>();
    final List<MethodHandle> applies = new ArrayList<>();
    private int words;

    FlatFields(List<Member> members) {
        addMembers(members, MethodHandles.identity(Object.class));
    }

    /** How many words a value takes in a row, or infinity if its size can change. */
    static double wordsOf(Shape shape) {
        if (shape instanceof Shape.Struct struct) {
            return struct.startsNull() || struct.type().isRecord()
                    ? Double.POSITIVE_INFINITY
                    : struct.members().stream()
                            .mapToDouble(member -> wordsOf(member.shape))
                            .sum();
        } else if (shape instanceof Shape.Sequence array) {
            return array.fixedLength() != Shape.Sequence.VARIABLE
                            && array.entry().get(0) instanceof Shape.Scalar element
                            && !element.isBoxed()
                    ? (double) array.fixedLength() * element.slot().words()
                    : Double.POSITIVE_INFINITY;
        }
        Shape.Scalar scalar = (Shape.Scalar) shape;
        return scalar.isBoxed() ? Double.POSITIVE_INFINITY : scalar.slot().words();
    }

    /** Fails with the name of the innermost value whose size can change. */
    static void requireFlat(Shape shape) {
        if (Double.isFinite(wordsOf(shape))) {
            return;
        }
        if (shape instanceof Shape.Struct struct) {
            struct.members().forEach(member -> requireFlat(member.shape));
        }
        throw new IllegalArgumentException(
                shape.slot().name() + " has no fixed size, which an input needs. Use primitives, enums, strings,"
                        + " and arrays of those and mutable objects that are created where the field is declared.");
    }

    private void addMembers(List<Member> members, MethodHandle owner) {
        for (Member member : members) {
            MethodHandle typedOwner = FieldHandles.returning(owner, member.field.getDeclaringClass());
            MethodHandle getter = MethodHandles.filterArguments(member.typedGetter(), 0, typedOwner);
            if (member.shape instanceof Shape.Struct inner) {
                addMembers(
                        inner.members(),
                        FieldHandles.returning(
                                FieldHandles.checkedObject(getter, inner.slot().name(), inner.subclasses()),
                                Object.class));
            } else if (member.shape instanceof Shape.Sequence array) {
                addElements(array, FieldHandles.returning(getter, array.type()));
            } else {
                Shape.Scalar scalar = (Shape.Scalar) member.shape;
                MethodHandle setter = MethodHandles.filterArguments(member.typedSetter(), 0, typedOwner);
                add(
                        scalar.slot(),
                        scalar.slot().name(),
                        FieldHandles.returning(getter, scalar.type()),
                        setter.asType(setter.type().changeParameterType(1, scalar.type())));
            }
        }
    }

    private void addElements(Shape.Sequence array, MethodHandle getter) {
        String name = array.slot().name();
        MethodHandle checked = FieldHandles.checkedArray(getter, name, array.fixedLength());
        MethodHandle elementGetter =
                MethodHandles.filterArguments(MethodHandles.arrayElementGetter(array.type()), 0, checked);
        MethodHandle elementSetter =
                MethodHandles.filterArguments(MethodHandles.arrayElementSetter(array.type()), 0, checked);
        for (int i = 0; i < array.fixedLength(); i++) {
            add(
                    array.primitive(),
                    name + '[' + i + ']',
                    MethodHandles.insertArguments(elementGetter, 1, i),
                    MethodHandles.insertArguments(elementSetter, 1, i));
        }
    }

    private void add(Slot pattern, String name, MethodHandle getter, MethodHandle setter) {
        Slot slot = pattern.placed(name, words);
        words += slot.words();
        slots.add(slot);
        captures.add(FieldHandles.capture(slot, getter));
        applies.add(FieldHandles.apply(slot, getter, setter));
    }
}
