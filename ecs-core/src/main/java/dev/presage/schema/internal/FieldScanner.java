package dev.presage.schema.internal;

import com.artemis.Component;
import com.artemis.Entity;
import com.artemis.annotations.EntityId;
import dev.presage.schema.Blend;
import dev.presage.schema.Pressed;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks a component's fields, checks that they can travel, and warns of any that is left behind. */
final class FieldScanner {
    /** Which rules a component is laid out by. */
    enum Mode {
        STATE,
        /** Everything must have a fixed size, and nothing may refer to an entity. */
        INPUT,
        /** As recordings of format 1 hold it: only public fields, with the rules of the outermost annotation. */
        FORMAT_1,
        /** Only lengths count, and whatever has none is bounded by the size of an event. */
        EVENT
    }

    private static final FieldRules PLAIN = FieldRules.of(0, Blend.NONE, Audience.EVERYONE);

    /** Enough to catch a constructor that takes its constant from a palette in turn. */
    private static final int SAMPLES = 16;

    private final Function<Field, @Nullable FieldRules> rulesOf;
    private final Declarations declarations;
    private final Mode mode;
    private final Set<Object> sampled = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Generics.Resolved> enclosing = new HashSet<>();
    private int sites;
    private boolean inKotlin;

    FieldScanner(Function<Field, @Nullable FieldRules> rulesOf, Declarations declarations, Mode mode) {
        this.rulesOf = rulesOf;
        this.declarations = declarations;
        this.mode = mode;
    }

    /** Sorted by name, because reflection promises no order and both sides need the same one. */
    static List<Field> fieldsOf(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            Arrays.stream(level.getDeclaredFields())
                    .filter(field -> !field.isSynthetic())
                    .forEach(fields::add);
        }
        fields.sort(Comparator.comparing(Field::getName));
        return fields;
    }

    /** Whether a field's author can be taken to expect it on a client. */
    static boolean isState(Field field) {
        return (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0;
    }

    int sites() {
        return sites;
    }

    Shape.Struct scan(String name, Class<? extends Component> type) {
        inKotlin = KotlinClasses.isKotlin(type);
        List<Object> samples = new ArrayList<>(List.of(ComponentLayout.newInstance(type)));
        List<Member> members = new ArrayList<>();
        for (Field field : fieldsOf(type)) {
            FieldRules rules = rulesOf.apply(declarations.annotated(type, field));
            if (rules != null) {
                while (samples.size() < SAMPLES && Kind.of(field.getType()) == null) {
                    samples.add(ComponentLayout.newInstance(type));
                }
                members.add(member(name, Generics.Resolved.of(type), field, rules, samples));
            }
        }
        return new Shape.Struct(
                Slot.label(name, PLAIN),
                type,
                type,
                List.copyOf(members),
                sites++,
                false,
                new SubclassWatch(name, type, declarations));
    }

    Shape.Struct scanEvent(Class<? extends Record> type) {
        inKotlin = KotlinClasses.isKotlin(type);
        return struct(type.getSimpleName(), Generics.Resolved.of(type), PLAIN, List.of());
    }

    private Member member(String path, Generics.Resolved owner, Field field, FieldRules rules, List<Object> owners) {
        String name = path + '.' + field.getName();
        if (Modifier.isStatic(field.getModifiers())) {
            throw new IllegalArgumentException(
                    name + " is static, so it belongs to no entity. Remove static or the annotation.");
        }
        if (!field.trySetAccessible()) {
            throw new IllegalArgumentException(name + " is in a module that is closed to Presage. Add 'opens "
                    + field.getDeclaringClass().getPackageName() + ";' to its module-info.java.");
        }
        List<Object> samples = owners.stream()
                .flatMap(each -> Stream.ofNullable(valueOf(field, each)))
                .toList();
        Generics.Resolved type =
                mode == Mode.FORMAT_1 ? Generics.Resolved.of(field.getType()) : Generics.typeOf(field, owner);
        boolean isEntityId = field.isAnnotationPresent(EntityId.class)
                || declarations.annotated(owner.raw(), field).isAnnotationPresent(EntityId.class);
        Shape shape = shape(name, type, rules, isEntityId, samples);
        if (shape instanceof Shape.Scalar
                && Modifier.isFinal(field.getModifiers())
                && !owner.raw().isRecord()) {
            throw new IllegalArgumentException(name
                    + (KotlinClasses.isKotlin(field.getDeclaringClass())
                            ? " is a val, so Presage cannot write it. Make it a var."
                            : " is final, so Presage cannot write it. Remove final."));
        }
        boolean unshared = !samples.isEmpty() && !(shape instanceof Shape.Scalar);
        for (Object sample : samples) {
            unshared &= sampled.add(sample);
        }
        return new Member(field, shape, unshared);
    }

    private Shape shape(
            String name, Generics.Resolved type, FieldRules rules, boolean isEntityId, List<Object> samples) {
        Containers.Found container =
                mode == Mode.STATE || mode == Mode.EVENT || type.raw().isArray()
                        ? Containers.find(name, type, samples.isEmpty() ? null : samples.get(0), declarations, inKotlin)
                        : null;
        if (container != null) {
            return sequence(name, type.raw(), container, rules, isEntityId, samples);
        }
        Kind kind = Kind.of(type.raw());
        if (isEntityId && kind != Kind.INT && kind != Kind.ENTITY) {
            throw new IllegalArgumentException(name + " is marked @EntityId, but is a "
                    + type.raw().getSimpleName() + ". Use an int, or an array or a collection of them.");
        }
        return kind == null
                ? struct(name, type, rules, samples)
                : scalar(name, type.raw(), isEntityId ? Kind.ENTITY : kind, rules);
    }

    private Shape scalar(String name, Class<?> type, Kind kind, FieldRules rules) {
        if (!(rules.precision() >= 0) || Float.isInfinite(rules.precision()) || !(rules.min() <= rules.max())) {
            throw new IllegalArgumentException(
                    name + " needs a finite precision of zero or more, and a min no greater than its max.");
        }
        if (rules.blend() == Blend.ANGLE ? !kind.isReal() : rules.blend() == Blend.LINEAR && !kind.isNumber()) {
            throw new IllegalArgumentException(
                    name + " cannot take blend = " + rules.blend() + ". Remove the blend, or make the field a float.");
        }
        if (kind == Kind.ENTITY && mode == Mode.INPUT) {
            String problem = name
                    + " refers to an entity, which an input cannot. Hold Simulation.networkId(entity) in a plain int.";
            if (type == Entity.class) {
                throw new IllegalArgumentException(problem);
            }
            declarations.warn(problem);
        }
        Slot slot = new Slot(
                name,
                kind,
                0,
                kind == Kind.STRING ? bounded(name, rules) : rules,
                type.isEnum() ? List.<Object>of((Object[]) type.getEnumConstants()) : List.of(),
                mode != Mode.FORMAT_1);
        return new Shape.Scalar(slot, type, MethodType.methodType(type).hasWrappers());
    }

    private FieldRules bounded(String name, FieldRules rules) {
        if (rules.maxLength() < 1 && rules.maxLength() != FieldRules.UNSTATED) {
            throw new IllegalArgumentException(name + " needs a maxLength of at least 1.");
        }
        return rules.maxLength() == FieldRules.UNSTATED
                ? rules.withMaxLength(mode == Mode.EVENT ? EventLayout.MAX_BYTES : FieldRules.DEFAULT_LENGTH)
                : rules;
    }

    private Shape sequence(
            String name,
            Class<?> type,
            Containers.Found container,
            FieldRules rules,
            boolean isEntityId,
            List<Object> samples) {
        if (!container.isWritable()) {
            sampled.addAll(samples);
        }
        int length = type.isArray() && mode != Mode.EVENT
                ? samples.stream()
                        .mapToInt(java.lang.reflect.Array::getLength)
                        .max()
                        .orElse(0)
                : 0;
        boolean boundsStrings = type == String[].class && length > 0 && rules.maxElementLength() == FieldRules.UNSTATED;
        boolean fixed = mode == Mode.STATE || mode == Mode.EVENT
                ? length > 0 && (boundsStrings || rules.maxLength() < 1)
                : !samples.isEmpty();
        if (fixed && length == 0 && mode == Mode.INPUT) {
            declarations.warn(name
                    + " is empty in a new input, so nothing in it is ever sent. Create it with all of its elements.");
        }
        List<Generics.Resolved> items = container.items();
        List<Object> elements = samples.stream()
                .flatMap(each ->
                        each instanceof Object[] array ? Arrays.stream(array).filter(Objects::nonNull) : Stream.empty())
                .toList();
        // Of a map, the annotation marks the keys if they are ints, and else the values.
        boolean marksKeys = items.size() == 2 && isEntityId && items.get(0).raw() == Integer.class;
        List<Shape> entry = new ArrayList<>();
        if (items.size() == 2) {
            entry.add(shape(name + "[key]", items.get(0), rules.forKeys(), marksKeys, List.of()));
        }
        entry.add(shape(
                name + "[]",
                items.get(items.size() - 1),
                boundsStrings ? rules : rules.forElements(),
                isEntityId && !marksKeys,
                elements));
        int bound = fixed ? length : Math.max(length, bounded(name, rules).maxLength());
        Slot label = Slot.label(name, rules.withMaxLength(bound));
        return new Shape.Sequence(
                label,
                type,
                List.copyOf(entry),
                fixed ? length : Shape.Sequence.VARIABLE,
                sites++,
                container.adapter());
    }

    private Shape.Struct struct(String name, Generics.Resolved type, FieldRules rules, List<Object> samples) {
        Class<?> raw = type.raw();
        Class<?> created = samples.isEmpty() ? raw : samples.get(0).getClass();
        if (Modifier.isAbstract(created.getModifiers()) || !enclosing.add(type)) {
            throw new IllegalArgumentException(name + " is a " + raw.getSimpleName() + ", which cannot be sent, as it "
                    + (Modifier.isAbstract(created.getModifiers()) ? "is abstract" : "holds another of its own class")
                    + ". Use one plain class, with an enum for the kind and indexes for links.");
        }
        try {
            List<Member> members = members(name, type, rules, samples.isEmpty() ? samplesOf(raw) : samples);
            SubclassWatch subclasses = new SubclassWatch(name, raw, declarations);
            samples.forEach(sample -> subclasses.report(sample.getClass(), true));
            return new Shape.Struct(
                    Slot.label(name, rules), raw, created, members, sites++, samples.isEmpty(), subclasses);
        } finally {
            enclosing.remove(type);
        }
    }

    private static List<Object> samplesOf(Class<?> type) {
        return type.isRecord() || Instances.constructorOf(type) == null
                ? List.of()
                : Stream.generate(() -> Instances.create(type)).limit(SAMPLES).toList();
    }

    @SuppressWarnings("ReferenceEquality")
    private List<Member> members(String name, Generics.Resolved type, FieldRules rules, List<Object> samples) {
        Class<?> raw = type.raw();
        List<Member> members = new ArrayList<>();
        List<String> unsent = new ArrayList<>();
        for (Field field : raw.isRecord() ? componentsOf(raw) : fieldsOf(raw)) {
            Field annotated = declarations.annotated(raw, field);
            FieldRules own = mode == Mode.FORMAT_1 ? null : rulesOf.apply(annotated);
            boolean isOpen = raw.isRecord()
                    || (Modifier.isPublic(field.getModifiers()) && !Modifier.isStatic(field.getModifiers()));
            if (mode == Mode.INPUT && annotated.isAnnotationPresent(Pressed.class)) {
                declarations.warn(
                        name + '.' + field.getName() + " is @Pressed inside another field, so it is only held."
                                + " Make it a field of the input itself.");
            }
            if (own != null && mode == Mode.EVENT && own.audience() == Audience.OWNER) {
                declarations.warn(
                        name + '.' + field.getName()
                                + " is ownerOnly, but an event is not filtered: whoever is sent it reads that too. Leave it out of events for other players.");
            }
            if (own != null) {
                addAnnotated(
                        members,
                        name,
                        type,
                        field,
                        own.inside(rules, mode == Mode.INPUT),
                        isOpen ? rules : null,
                        samples);
            } else if (isOpen && (annotated == field || isState(annotated) || raw.isRecord())) {
                members.add(member(name, type, field, rules, samples));
            } else if (isState(field) && isState(annotated)) {
                unsent.add(field.getDeclaringClass().getSimpleName() + '.' + field.getName());
            }
        }
        String remedy = remedyForUnsentFields(raw);
        if (members.isEmpty() && !raw.isRecord()) {
            throw new IllegalArgumentException(
                    name + " is a " + raw.getSimpleName() + ", which has no field that can travel. " + remedy);
        }
        if (!unsent.isEmpty()) {
            declarations.warn(name + " is sent without " + String.join(", ", unsent) + ". " + remedy);
        }
        return List.copyOf(members);
    }

    private String remedyForUnsentFields(Class<?> type) {
        String annotation = mode == Mode.INPUT ? "@Held" : "@Replicated";
        return KotlinClasses.isKotlin(type)
                ? "The field behind a Kotlin property is private. Mark each var that should travel " + annotation
                        + " and the rest @Transient, or use a @JvmRecord data class."
                : "Make what should travel public or mark it " + annotation
                        + ", and the rest transient. For a library's class use annotate(...), or container(...) if it is a container.";
    }

    /**
     * An annotation inside an object once had no effect, so one that cannot be obeyed must not stop the game.
     *
     * @param outer the rules to fall back on, if the field would travel without its annotation
     */
    private void addAnnotated(
            List<Member> members,
            String name,
            Generics.Resolved type,
            Field field,
            FieldRules rules,
            @Nullable FieldRules outer,
            List<Object> samples) {
        try {
            Member member = member(name, type, field, rules, samples);
            if (mode == Mode.INPUT) {
                FlatFields.requireFlat(member.shape);
            }
            members.add(member);
        } catch (IllegalArgumentException e) {
            if (outer != null) {
                members.add(member(name, type, field, outer.withAudience(rules.audience()), samples));
            }
            declarations.warn(e.getMessage()
                    + (outer == null ? " Until then it is not sent." : " Until then only its ownerOnly counts."));
        }
    }

    /** A record's fields, in the order of its constructor. */
    static List<Field> componentsOf(Class<?> record) {
        List<String> order = Arrays.stream(record.getRecordComponents())
                .map(RecordComponent::getName)
                .toList();
        return fieldsOf(record).stream()
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .sorted(Comparator.comparingInt(field -> order.indexOf(field.getName())))
                .toList();
    }

    static @Nullable Object valueOf(Field field, Object owner) {
        try {
            return field.get(owner);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
