package dev.presage.schema.internal;

import com.artemis.Component;
import dev.presage.schema.Blend;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How one component class maps to a run of words. Immutable, so worlds on any thread can share it. */
public final class ComponentLayout {
    /** The component or an object inside it, which a game may blend in its own way. */
    record Part(Class<?> type, MethodHandle getter) {
        Object of(Object component) {
            try {
                return (Object) getter.invokeExact(component);
            } catch (Throwable thrown) {
                throw FieldHandles.rethrow(thrown);
            }
        }
    }

    private static final ValueProblems NO_PROBLEMS = ValueProblems.failing();

    private final Class<? extends Component> type;
    private final String name;
    private final int words;
    private final Slot[] slots;
    private final Slot[] quantisedSlots;
    private final MethodHandle capture;
    private final MethodHandle apply;
    final Slot[] references;
    final Slot[] blendedSlots;
    final List<Part> parts;

    /** @param rulesOf returns null for a field that does not travel */
    public ComponentLayout(Class<? extends Component> type, Function<Field, @Nullable FieldRules> rulesOf) {
        this(type.getSimpleName(), type, rulesOf);
    }

    /** @param name what the wire and recordings call the component */
    public ComponentLayout(
            String name, Class<? extends Component> type, Function<Field, @Nullable FieldRules> rulesOf) {
        this.name = name;
        this.type = type;
        FieldScanner scanned = new FieldScanner(name, newInstance(type), rulesOf);
        words = scanned.words;
        slots = scanned.slots.toArray(Slot[]::new);
        quantisedSlots = select(Slot::needsQuantising);
        references = select(slot -> slot.kind() == Kind.ENTITY);
        blendedSlots = select(slot -> slot.rules().blend() != Blend.NONE);
        capture = FieldHandles.fuse(scanned.captures);
        apply = FieldHandles.fuse(scanned.applies);
        parts = List.copyOf(scanned.parts);
    }

    public static <T extends Component> T newInstance(Class<T> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    type.getSimpleName()
                            + " cannot be created. Make it a public, static class with a public constructor that takes no arguments.",
                    e);
        }
    }

    public Class<? extends Component> type() {
        return type;
    }

    public String name() {
        return name;
    }

    public int words() {
        return words;
    }

    public int slotCount() {
        return slots.length;
    }

    public Slot slot(int index) {
        return slots[index];
    }

    /** Copies the component's exact bits into the row. References stay Artemis ids; {@link EntityRows} maps them. */
    public void capture(Component component, int[] raw, int at, ValueProblems problems) {
        try {
            capture.invokeExact(raw, at, problems, (Object) component);
        } catch (Throwable thrown) {
            throw FieldHandles.rethrow(thrown);
        }
    }

    public void apply(int[] raw, int at, Component component) {
        try {
            apply.invokeExact(raw, at, NO_PROBLEMS, (Object) component);
        } catch (Throwable thrown) {
            throw FieldHandles.rethrow(thrown);
        }
    }

    /** Turns raw words into quantised ones, in place. */
    public void quantise(int[] row, int at, ValueProblems problems) {
        for (Slot slot : quantisedSlots) {
            slot.quantise(row, at, problems);
        }
    }

    /** Turns quantised words into raw ones, in place. */
    public void dequantise(int[] row, int at) {
        for (Slot slot : quantisedSlots) {
            slot.dequantise(row, at);
        }
    }

    /** Whether words from a peer can be applied without an error. */
    public boolean isWellFormed(int[] row, int at) {
        for (Slot slot : slots) {
            if (!slot.isWellFormed(row, at)) {
                return false;
            }
        }
        return true;
    }

    /** One line with everything that both sides must agree on. */
    public String describe() {
        return name + ": " + Arrays.stream(slots).map(Slot::describe).collect(Collectors.joining("; "));
    }

    private Slot[] select(Predicate<Slot> wanted) {
        return Arrays.stream(slots).filter(wanted).toArray(Slot[]::new);
    }
}
