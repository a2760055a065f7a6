package dev.presage.diagnostics;

import dev.presage.diagnostics.ClassFile.Reference;
import dev.presage.diagnostics.ClassFile.Use;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The classes, fields and methods that some compiled code uses, with those of the game's methods that it calls. */
final class BytecodeReferences {
    /** A member that is used, with the class through which it is named. */
    record Member(Class<?> owner, Reference reference) {}

    private record Method(Class<?> receiver, String signature) {}

    private static final int MOST_METHODS = 2000;
    private static final Pattern RUNS_IN_A_TICK =
            Pattern.compile("(process|processSystem|checkProcessing|begin|end|inserted|removed"
                    + "|processDelta|processExpired|getRemainingDelay)\\(.*");
    private static final Pattern SETS_UP = Pattern.compile("(<init>|initialize)\\(.*");
    private static final Pattern CALLBACK = Pattern.compile("(inserted|removed)\\(.*");

    private static final ClassValue<BytecodeReferences> KNOWN = new ClassValue<>() {
        @Override
        protected BytecodeReferences computeValue(Class<?> system) {
            BytecodeReferences references = new BytecodeReferences(system);
            references.addSystem();
            return references.follow();
        }
    };

    private final Class<?> start;
    private final Deque<Method> waiting = new ArrayDeque<>();
    private final Set<Method> methods = new HashSet<>();
    private final Set<Class<?>> classes = new HashSet<>();
    private final Set<String> memberNames = new TreeSet<>();
    private final Set<Field> fields = new LinkedHashSet<>();
    private final Set<Field> written = new HashSet<>();
    private final Set<Member> members = new LinkedHashSet<>();
    private final Set<Member> ownMembers = new LinkedHashSet<>();

    private BytecodeReferences(Class<?> start) {
        this.start = start;
    }

    /** What a system's code uses in a tick. */
    static BytecodeReferences of(Class<?> system) {
        return KNOWN.get(system);
    }

    /** What some calls on an object of a class use. */
    static BytecodeReferences ofCalls(Class<?> receiver, Stream<Reference> calls) {
        BytecodeReferences references = new BytecodeReferences(receiver);
        calls.forEach(call -> references.add(receiver, call.name() + call.descriptor()));
        return references.follow();
    }

    /** What any method of a class uses; for a lambda, what the lambdas of the class around it use. */
    static BytecodeReferences ofObject(Class<?> type) {
        Class<?> home = type.isHidden() ? load(type.getName().replaceFirst("\\$\\$Lambda.*", ""), type) : type;
        BytecodeReferences references = new BytecodeReferences(home == null ? type : home);
        references.addAll(references.start, name -> type.isHidden() ? name.contains("lambda$") : !name.startsWith("<"));
        return references.follow();
    }

    /** Whether a system has an {@code inserted} or a {@code removed} of its own. */
    static boolean hasCallbacks(Class<?> system) {
        return GameClasses.lineage(system)
                .flatMap(type -> ClassFile.of(type).methods.keySet().stream())
                .anyMatch(CALLBACK.asMatchPredicate());
    }

    /** The first member, written as in {@code java.lang.Math.random}, that matches a pattern. */
    Optional<String> member(String pattern) {
        return memberNames.stream().filter(member -> member.matches(pattern)).findFirst();
    }

    boolean names(Class<?> type) {
        return classes.stream().anyMatch(each -> ClassFile.of(each).classNames.contains(type.getName()));
    }

    boolean uses(Field field) {
        return fields.contains(field);
    }

    boolean writes(Field field) {
        return written.contains(field);
    }

    /** Whether a member of the class is used. */
    boolean uses(Class<?> type) {
        return members.stream().anyMatch(member -> member.owner() == type);
    }

    Set<Member> members() {
        return members;
    }

    /** Those that the class's own methods use, and not the methods of others that they call. */
    Set<Member> ownMembers() {
        return ownMembers;
    }

    /** The static fields of the game's classes that are used. */
    List<Field> statics() {
        return fields.stream()
                .filter(field -> Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                .filter(field -> isTheGames(field.getDeclaringClass()))
                .toList();
    }

    boolean isTheGames(Class<?> type) {
        return GameClasses.isTheGames(type, start);
    }

    private void addSystem() {
        addAll(start, RUNS_IN_A_TICK.asMatchPredicate());
        // The lambdas and anonymous classes that a system sets up may be called in a tick.
        GameClasses.lineage(start)
                .flatMap(type -> ClassFile.of(type).methods.entrySet().stream())
                .filter(method -> SETS_UP.matcher(method.getKey()).matches())
                .flatMap(method -> method.getValue().stream())
                .forEach(reference -> {
                    Class<?> owner = load(reference.owner(), start);
                    if (owner != null && (reference.use() == Use.HANDLE || owner.isAnonymousClass())) {
                        note(start, reference);
                    }
                });
    }

    private void addAll(Class<?> receiver, Predicate<String> wanted) {
        GameClasses.lineage(receiver)
                .flatMap(type -> ClassFile.of(type).methods.keySet().stream())
                .filter(wanted)
                .forEach(signature -> add(receiver, signature));
    }

    private void add(Class<?> receiver, String signature) {
        Method method = new Method(receiver, signature);
        if (methods.size() < MOST_METHODS && methods.add(method)) {
            waiting.add(method);
        }
    }

    private BytecodeReferences follow() {
        for (Method method = waiting.poll(); method != null; method = waiting.poll()) {
            // Overridden methods too, since an override may call them.
            for (Class<?> type : GameClasses.lineage(method.receiver()).toList()) {
                classes.add(type);
                for (Reference reference : ClassFile.of(type).methods.getOrDefault(method.signature(), List.of())) {
                    note(method.receiver(), reference);
                }
            }
        }
        return this;
    }

    private void note(Class<?> receiver, Reference reference) {
        memberNames.add(reference.owner() + '.' + reference.name());
        Class<?> owner = load(reference.owner(), receiver);
        if (owner == null) {
            return;
        }
        members.add(new Member(owner, reference));
        if (receiver == start) {
            ownMembers.add(new Member(owner, reference));
        }
        if (reference.isField()) {
            GameClasses.lineage(owner)
                    .flatMap(GameClasses::declaredFields)
                    .filter(field -> field.getName().equals(reference.name()))
                    .findFirst()
                    .ifPresent(field -> {
                        fields.add(field);
                        if (reference.use() == Use.WRITE) {
                            written.add(field);
                        }
                    });
        } else if (owner.isAssignableFrom(receiver)) {
            add(receiver, reference.name() + reference.descriptor());
        } else if (isTheGames(owner) && owner.isAnonymousClass()) {
            addAll(owner, signature -> true);
        } else if (isTheGames(owner)) {
            add(owner, reference.name() + reference.descriptor());
        }
    }

    private static @Nullable Class<?> load(String name, Class<?> from) {
        try {
            return Class.forName(name, false, from.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            // A class that only one side has.
            return null;
        }
    }
}
