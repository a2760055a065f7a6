package dev.presage.project;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Spells generic types as they look from one class: a supertype's variables become their arguments, and the others are
 * numbered, since renaming one breaks nothing.
 */
final class TypeNames {
    private final Map<Type, String> arguments = new HashMap<>();
    private final Map<Class<?>, String> supertypes = new HashMap<>();

    TypeNames(Class<?> type) {
        visitSupertypesOf(type);
    }

    static boolean erasesToABound(Type type) {
        return type instanceof TypeVariable<?>
                || (type instanceof GenericArrayType array && erasesToABound(array.getGenericComponentType()));
    }

    /** Direct or not, without {@code Object}. */
    Map<Class<?>, String> supertypes() {
        return supertypes;
    }

    String of(Type type) {
        if (type instanceof ParameterizedType generic) {
            return of(generic.getRawType()) + "<" + join(generic.getActualTypeArguments(), ", ") + ">";
        }
        if (type instanceof GenericArrayType array) {
            return of(array.getGenericComponentType()) + "[]";
        }
        if (type instanceof WildcardType wildcard) {
            return wildcard.getLowerBounds().length > 0
                    ? "? super " + join(wildcard.getLowerBounds(), " & ")
                    : "?" + bounds(wildcard.getUpperBounds());
        }
        if (type instanceof TypeVariable<?> variable) {
            int place = List.of(variable.getGenericDeclaration().getTypeParameters())
                    .indexOf(variable);
            return arguments.getOrDefault(
                    variable, (variable.getGenericDeclaration() instanceof Class<?> ? "T" : "M") + place);
        }
        return type.getTypeName().replaceFirst("^java\\.lang\\.(?=[A-Z])", "");
    }

    String list(Type[] types) {
        return "(" + join(types, ", ") + ")";
    }

    String declare(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> of(variable) + bounds(variable.getBounds()))
                        .collect(joining(", ", "<", ">"));
    }

    private String bounds(Type[] upper) {
        return List.of(upper).equals(List.of(Object.class)) ? "" : " extends " + join(upper, " & ");
    }

    private String join(Type[] types, String separator) {
        return Stream.of(types).map(this::of).collect(joining(separator));
    }

    private void visitSupertypesOf(Class<?> type) {
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(supertype -> supertype != Object.class)
                .forEach(this::visit);
    }

    private void visit(Type supertype) {
        Class<?> raw = (Class<?>) (supertype instanceof ParameterizedType generic ? generic.getRawType() : supertype);
        if (supertype instanceof ParameterizedType generic) {
            for (int i = 0; i < raw.getTypeParameters().length; i++) {
                arguments.put(raw.getTypeParameters()[i], of(generic.getActualTypeArguments()[i]));
            }
        }
        supertypes.put(raw, of(supertype));
        visitSupertypesOf(raw);
    }
}
