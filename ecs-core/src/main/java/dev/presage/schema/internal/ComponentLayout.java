package dev.presage.schema.internal;

import com.artemis.Component;
import dev.presage.schema.Blend;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How one component class maps to a run of words. Worlds on any thread can share it.
 *
 * <p>A small component of a fixed size is a run of slots. Any other is kept as a {@link Blob}: it has no slots, and its
 * two words are the blob's id.
 */
public final class ComponentLayout {
    private static final int BLOB_ID_WORDS = 2;

    private final Class<? extends Component> type;
    private final String name;
    private final Function<Field, @Nullable FieldRules> rulesOf;
    private final Declarations declarations;
    private final FieldScanner.Mode mode;
    private final boolean isBlob;
    private final int words;
    private final Slot[] slots;
    private final Slot[] quantisedSlots;
    private final MethodHandle capture;
    private final MethodHandle apply;
    private final boolean canShare;
    private final boolean hasReferences;
    private final OwnedObjectsTable owned;
    final Shape.Struct shape;
    final Slot[] references;
    final Slot[] blendedSlots;
    final boolean hasOwnerOnly;
    final boolean hasRounding;
    final int maxBlobBytes;

    /** @param rulesOf returns null for a field that does not travel */
    public ComponentLayout(Class<? extends Component> type, Function<Field, @Nullable FieldRules> rulesOf) {
        this(type.getSimpleName(), type, rulesOf);
    }

    /** @param name what the wire and recordings call the component */
    public ComponentLayout(
            String name, Class<? extends Component> type, Function<Field, @Nullable FieldRules> rulesOf) {
        this(name, type, rulesOf, Declarations.none(), FieldScanner.Mode.STATE, false);
    }

    ComponentLayout(
            String name,
            Class<? extends Component> type,
            Function<Field, @Nullable FieldRules> rulesOf,
            Declarations declarations,
            FieldScanner.Mode mode,
            boolean asBlob) {
        this.name = name;
        this.type = type;
        this.rulesOf = rulesOf;
        this.declarations = declarations;
        this.mode = mode;
        FieldScanner scanner = new FieldScanner(rulesOf, declarations, mode);
        shape = scanner.scan(name, type);
        owned = new OwnedObjectsTable(scanner.sites());
        if (mode != FieldScanner.Mode.STATE) {
            FlatFields.requireFlat(shape);
        }
        isBlob = asBlob || FlatFields.wordsOf(shape) > Schema.MAX_ENTITY_WORDS;
        requireBounded();
        maxBlobBytes = (int) shape.maxBytes();
        words = isBlob ? BLOB_ID_WORDS : (int) FlatFields.wordsOf(shape);
        FlatFields flat = new FlatFields(isBlob ? List.of() : shape.members());
        slots = flat.slots.toArray(Slot[]::new);
        quantisedSlots = select(Slot::needsQuantising);
        references = select(slot -> slot.kind() == Kind.ENTITY);
        blendedSlots = select(slot -> slot.rules().blend() != Blend.NONE);
        capture = FieldHandles.fuse(flat.captures, FieldHandles.CAPTURE);
        apply = FieldHandles.fuse(flat.applies, FieldHandles.APPLY);
        canShare = !isBlob && OwnedObjects.canShare(shape);
        hasReferences = shape.anySlot(slot -> slot.kind() == Kind.ENTITY);
        hasOwnerOnly = shape.anySlot(slot -> slot.rules().audience() == Audience.OWNER);
        hasRounding = shape.anySlot(Slot::needsQuantising);
    }

    /** Lays out one of a game's own components. */
    public static ComponentLayout ofReplicated(Class<? extends Component> type, Declarations declarations) {
        ComponentLayout layout = ofMarkedFields(type, declarations);
        String unsent = FieldScanner.fieldsOf(type).stream()
                .filter(field ->
                        FieldScanner.isState(field) && FieldScanner.isState(declarations.annotated(type, field)))
                .map(field -> layout.name + '.' + field.getName())
                .collect(Collectors.joining(", "));
        if (layout.shape.members().isEmpty() && !unsent.isEmpty()) {
            declarations.warn(
                    layout.name + " is replicated, but none of its fields is sent: " + unsent
                            + ". Mark them @Replicated, for a library's class with annotate(...), or transient if it is only a marker.");
        }
        return layout;
    }

    /** As {@link #ofReplicated}, for a component whose other fields may travel in another way. */
    public static ComponentLayout ofMarkedFields(Class<? extends Component> type, Declarations declarations) {
        return new ComponentLayout(
                type.getSimpleName(), type, FieldRules::ofReplicated, declarations, FieldScanner.Mode.STATE, false);
    }

    private void requireBounded() {
        if (isBlob && shape.maxBytes() > Blob.MAX_BYTES) {
            Member largest =
                    Collections.max(shape.members(), Comparator.comparingDouble(member -> member.shape.maxBytes()));
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "%s.%s lets its component grow to %,.0f bytes, and the limit is %d MiB. Lower its maxLength or maxElementLength,"
                            + " or spread the data over entities.",
                    name,
                    largest.field.getName(),
                    shape.maxBytes(),
                    Blob.MAX_BYTES >> 20));
        }
    }

    ComponentLayout asBlob() {
        return new ComponentLayout(name, type, rulesOf, declarations, mode, true);
    }

    /** The layout that a recording of format 1 has for this class, or this one if it can have had none. */
    ComponentLayout asInFormat1() {
        try {
            return new ComponentLayout(name, type, rulesOf, Declarations.none(), FieldScanner.Mode.FORMAT_1, false);
        } catch (IllegalArgumentException e) {
            return this;
        }
    }

    public static <T extends Component> T newInstance(Class<T> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(
                    type.getSimpleName()
                            + " cannot be created. "
                            + (KotlinClasses.isKotlin(type)
                                    ? "Make it a public class, not an object, with a default for every parameter of its constructor."
                                    : "Make it a public, static class with a public constructor that takes no arguments."),
                    e);
        }
    }

    public Class<? extends Component> type() {
        return type;
    }

    public String name() {
        return name;
    }

    /** Whether one of the component's own fields travels, however it was declared. */
    public boolean sends(Field field) {
        return shape.members().stream().anyMatch(member -> member.field.equals(field));
    }

    public boolean isBlob() {
        return isBlob;
    }

    /** Whether any field refers to an entity, at any depth. */
    public boolean hasReferences() {
        return hasReferences;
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

    /** Copies the exact bits of the slots into the row. References stay Artemis ids; {@link EntityRows} maps them. */
    public void capture(Component component, int[] raw, int at, ValueProblems problems) {
        try {
            capture.invokeExact(raw, at, problems, (Object) component);
        } catch (Throwable thrown) {
            throw FieldHandles.rethrow(thrown);
        }
    }

    /** Writes the slots into a component that refers to no entity. */
    public void apply(int[] raw, int at, Component component) {
        apply(raw, at, component, null, OwnedObjects.Trust.FINAL_FIELDS);
    }

    void apply(int[] raw, int at, Component component, @Nullable NetworkIds ids, OwnedObjects.Trust trust) {
        if (canShare) {
            ownedBy(component).rewind().claimFields(shape, component, trust);
        }
        try {
            apply.invokeExact(raw, at, ids, (Object) component);
        } catch (Throwable thrown) {
            throw FieldHandles.rethrow(thrown);
        }
    }

    /** The objects in a component that has just been written. */
    OwnedObjects objectsOf(Component component) {
        OwnedObjects objects = ownedBy(component);
        if (!isBlob && !canShare) {
            objects.rewind().claimFields(shape, component, OwnedObjects.Trust.FINAL_FIELDS);
        }
        return objects;
    }

    OwnedObjects ownedBy(Component component) {
        return owned.of(component);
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
        return name + ": "
                + (isBlob
                        ? "blob " + shape.describe()
                        : Arrays.stream(slots).map(Slot::describe).collect(Collectors.joining("; ")));
    }

    private Slot[] select(Predicate<Slot> wanted) {
        return Arrays.stream(slots).filter(wanted).toArray(Slot[]::new);
    }
}
