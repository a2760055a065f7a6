package dev.presage.schema.internal;

import java.lang.reflect.Modifier;
import java.util.Arrays;

/** Recognises what Kotlin compiles to. It goes by names, so that a Java game needs no Kotlin library. */
public final class KotlinClasses {
    private KotlinClasses() {}

    static boolean isKotlin(Class<?> type) {
        return Arrays.stream(type.getDeclaredAnnotations())
                .anyMatch(each -> each.annotationType().getName().equals("kotlin.Metadata"));
    }

    /** Whether it is declared with {@code object}, and so has one instance in the whole program. */
    public static boolean isObject(Class<?> type) {
        return isKotlin(type)
                && Arrays.stream(type.getDeclaredFields())
                        .anyMatch(field -> field.getName().equals("INSTANCE")
                                && field.getType() == type
                                && Modifier.isStatic(field.getModifiers()));
    }

    /** What {@code emptyList()}, {@code buildMap} and the like return. Unlike the JDK's, these can be constructed. */
    static boolean isReadOnlyCollection(Class<?> type) {
        return type.getName().startsWith("kotlin.collections.")
                && !type.getName().equals("kotlin.collections.ArrayDeque");
    }
}
