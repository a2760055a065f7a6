package dev.presage.project;

import static java.util.stream.Collectors.joining;

import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What one type offers to a user's program, and what it demands of it, as one fact to a line. A later version is
 * compatible if it offers all of that and demands no more. Inherited members count as the type's own.
 */
final class ApiSignature {
    static final String DEMAND = "demands ";

    private final Class<?> type;
    private final TypeNames names;
    private final boolean extensible;
    private final SortedSet<String> facts = new TreeSet<>();

    private ApiSignature(Class<?> type) {
        this.type = type;
        names = new TypeNames(type);
        extensible = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && !type.isAnnotation()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(each -> isExported(each.getModifiers())));
    }

    static SortedSet<String> of(Class<?> type) {
        ApiSignature signature = new ApiSignature(type);
        signature.describeType();
        signature.describeMembers();
        return signature.facts;
    }

    static boolean isApi(Class<?> type) {
        return isExported(type.getModifiers())
                && !isInternal(type.getName())
                && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
    }

    private void describeType() {
        int modifiers = type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC);
        offer("is " + Modifier.toString(modifiers) + " " + kind() + names.declare(type.getTypeParameters()));
        names.supertypes().forEach((supertype, name) -> {
            if (isApi(supertype)) {
                offer("is a " + name);
            }
        });
        if (extensible) {
            offer("can be extended");
        }
        if (!Modifier.isAbstract(type.getModifiers()) && !type.isEnum()) {
            offer("is concrete");
        }
        if (type.isEnum()) {
            // The whole list, since one more constant breaks a switch that has no default.
            offer("has constants "
                    + Stream.of(type.getEnumConstants())
                            .map(constant -> ((Enum<?>) constant).name())
                            .toList());
        }
        if (type.isRecord()) {
            offer("has components "
                    + Stream.of(type.getRecordComponents())
                            .map(part -> names.of(part.getGenericType()) + " " + part.getName())
                            .toList());
        }
        if (type.isSealed() && !type.isEnum()) {
            Stream.of(type.getPermittedSubclasses())
                    .filter(ApiSignature::isApi)
                    .forEach(subtype -> facts.add(DEMAND + "a case for " + names.of(subtype)));
        }
        if (type.isAnnotation()) {
            describeAnnotation();
        }
    }

    private String kind() {
        if (type.isInterface()) {
            return type.isAnnotation() ? "annotation" : "interface";
        }
        return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
    }

    private void describeAnnotation() {
        Retention retention = type.getAnnotation(Retention.class);
        offer("is retained in " + (retention == null ? "CLASS" : retention.value()));
        Target target = type.getAnnotation(Target.class);
        (target == null ? List.of("any declaration") : List.of(target.value()))
                .forEach(place -> offer("annotates " + place));
        if (type.isAnnotationPresent(Inherited.class)) {
            offer("is inherited");
        }
        if (type.isAnnotationPresent(Repeatable.class)) {
            offer("is repeatable");
        }
        for (Method element : type.getDeclaredMethods()) {
            Object value = element.getDefaultValue();
            facts.add(
                    value == null
                            ? DEMAND + "a value for " + element.getName()
                            : "defaults " + element.getName() + " to " + Arrays.deepToString(new Object[] {value}));
        }
    }

    private void describeMembers() {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isReachable(constructor)) {
                offer("constructor " + access(constructor) + signature(constructor, "new"));
            }
        }
        // getMethods() knows which default method wins among interfaces, but leaves out all that is not public.
        Set<String> seen = new HashSet<>();
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            describeMethods(owner.getDeclaredMethods(), seen);
            describeFields(owner.getDeclaredFields(), seen);
        }
        describeMethods(type.getMethods(), seen);
        describeFields(type.getFields(), seen);
    }

    private void describeMethods(Method[] methods, Set<String> seen) {
        for (Method method : methods) {
            int modifiers = method.getModifiers();
            String call = method.getName() + names.list(method.getGenericParameterTypes());
            if (method.isSynthetic() || !seen.add(call)) {
                continue;
            }
            if (extensible && Modifier.isAbstract(modifiers)) {
                facts.add(DEMAND + "an implementation of " + call);
            }
            // The JDK's own methods differ between its versions, and come with the supertype.
            boolean fromJdk = method.getDeclaringClass().getName().startsWith("java.")
                    || Set.of("toString()", "hashCode()", "equals(Object)").contains(call);
            if (isReachable(method) && !fromJdk) {
                String result = names.of(method.getGenericReturnType());
                String described = access(method) + signature(method, result + " " + method.getName());
                offer("method " + described + (isGeneric(method) ? " linked as " + erasure(method) : ""));
                if (extensible && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers)) {
                    offer("lets a subtype override " + call);
                }
            }
        }
    }

    private void describeFields(Field[] fields, Set<String> seen) {
        for (Field field : fields) {
            if (!seen.add(field.getName()) || !isReachable(field) || field.isEnumConstant()) {
                continue;
            }
            offer("field " + access(field) + names.of(field.getGenericType()) + " " + field.getName());
            if (!Modifier.isFinal(field.getModifiers())) {
                offer("lets a user assign " + field.getName());
            } else if (Modifier.isStatic(field.getModifiers())
                    && (field.getType().isPrimitive() || field.getType() == String.class)) {
                // The compiler copies a constant into the user's classes.
                offer("constant " + field.getName() + " = " + valueOf(field));
            }
        }
    }

    private String signature(Executable member, String resultAndName) {
        List<String> checked = Stream.of(member.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .filter(thrown -> !Error.class.isAssignableFrom(thrown))
                .map(names::of)
                .sorted()
                .toList();
        return (names.declare(member.getTypeParameters()) + " ").stripLeading()
                + resultAndName
                + names.list(member.getGenericParameterTypes())
                + (member.isVarArgs() ? " varargs" : "")
                + (checked.isEmpty() ? "" : checked.stream().collect(joining(", ", " throws ", "")));
    }

    /** Whether the class file's descriptor says more than the source signature with its type arguments dropped. */
    private static boolean isGeneric(Method method) {
        return Stream.concat(Stream.of(method.getGenericReturnType()), Stream.of(method.getGenericParameterTypes()))
                .anyMatch(TypeNames::erasesToABound);
    }

    private String erasure(Method method) {
        return names.of(method.getReturnType()) + names.list(method.getParameterTypes());
    }

    private boolean isReachable(Member member) {
        int modifiers = member.getModifiers();
        return !member.isSynthetic() && (Modifier.isPublic(modifiers) || (extensible && isExported(modifiers)));
    }

    /** A member whose signature names an internal type is there for Presage's own use. */
    private void offer(String fact) {
        if (!isInternal(fact)) {
            facts.add(fact);
        }
    }

    private static String access(Member member) {
        return Modifier.toString(member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
                + " ";
    }

    private static Object valueOf(Field constant) {
        try {
            constant.setAccessible(true);
            return constant.get(null);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean isExported(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isInternal(String text) {
        return text.contains(".internal.");
    }
}
