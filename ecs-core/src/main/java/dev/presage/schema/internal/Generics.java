package dev.presage.schema.internal;

import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Works out what the type variables of a field's type stand for. */
final class Generics {
    /** A class with its type arguments; there are none if it is used raw. */
    record Resolved(Class<?> raw, List<Resolved> arguments) {
        static Resolved of(Class<?> type) {
            return new Resolved(type, List.of());
        }

        /** The type of an array's elements. */
        Resolved element() {
            return new Resolved(raw.getComponentType(), arguments);
        }
    }

    private Generics() {}

    static Resolved typeOf(Field field, Resolved owner) {
        Resolved resolved = resolve(field.getGenericType(), asSupertype(owner, field.getDeclaringClass()));
        return field.getType().isAssignableFrom(resolved.raw()) ? resolved : Resolved.of(field.getType());
    }

    /** Such as {@code Collection<Card>} for a class that extends {@code ArrayList<Card>}. */
    static Resolved asSupertype(Resolved type, Class<?> wanted) {
        if (type.raw() == wanted) {
            return type;
        }
        return Stream.concat(
                        Stream.ofNullable(type.raw().getGenericSuperclass()),
                        Arrays.stream(type.raw().getGenericInterfaces()))
                .map(parent -> resolve(parent, type))
                .filter(parent -> wanted.isAssignableFrom(parent.raw()))
                .findFirst()
                .map(parent -> asSupertype(parent, wanted))
                .orElse(Resolved.of(wanted));
    }

    private static Resolved resolve(Type type, Resolved context) {
        if (type instanceof ParameterizedType generic) {
            return new Resolved(
                    (Class<?>) generic.getRawType(),
                    Arrays.stream(generic.getActualTypeArguments())
                            .map(each -> resolve(each, context))
                            .toList());
        } else if (type instanceof GenericArrayType array) {
            Resolved element = resolve(array.getGenericComponentType(), context);
            return new Resolved(element.raw().arrayType(), element.arguments());
        } else if (type instanceof WildcardType wildcard) {
            return resolve(wildcard.getUpperBounds()[0], context);
        } else if (type instanceof TypeVariable<?> variable) {
            int place = Arrays.asList(context.raw().getTypeParameters()).indexOf(variable);
            return place >= 0 && place < context.arguments().size()
                    ? context.arguments().get(place)
                    : Resolved.of(Object.class);
        }
        return Resolved.of((Class<?>) type);
    }
}
