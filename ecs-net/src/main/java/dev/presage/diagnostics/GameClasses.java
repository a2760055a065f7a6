package dev.presage.diagnostics;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a game's classes from those of Presage and of libraries, and reads their fields. It goes by name, since a game
 * may be spread over several jars, or share one with everything else.
 */
final class GameClasses {
    private static final String PRESAGE = GameClasses.class.getPackageName().replaceFirst("\\w+$", "");
    private static final Pattern PLATFORM = Pattern.compile("(javax?|jdk|sun|com\\.sun|com\\.artemis)\\..*");
    private static final Pattern LIBRARIES = Pattern.compile("(kotlin|scala|groovy|com\\.badlogic|com\\.google\\.common"
            + "|net\\.mostlyoriginal\\.api|org\\.(slf4j|apache|joml|dyn4j|jbox2d|lwjgl|agrona))\\..*");

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return lineage(type)
                    .flatMap(GameClasses::declaredFields)
                    .filter(field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible())
                    .toList();
        }
    };

    private static final ClassValue<Boolean> IN_A_LIBRARY = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return isPlatform(type) || LIBRARIES.matcher(type.getName()).matches();
        }
    };

    private GameClasses() {}

    /** @param system one of the game's own classes */
    static boolean isTheGames(Class<?> type, Class<?> system) {
        return !IN_A_LIBRARY.get(type) && !isPresages(type, system);
    }

    /** A game that comes with Presage has one of its packages, and those below it. */
    static boolean isPresages(Class<?> type, Class<?> system) {
        String name = type.getName();
        int subjectEnd = name.indexOf('.', PRESAGE.length());
        return name.startsWith(PRESAGE) && !system.getName().startsWith(name.substring(0, subjectEnd + 1));
    }

    /** The class and its superclasses, up to those of Java and Artemis. */
    static Stream<Class<?>> lineage(Class<?> type) {
        return Stream.<Class<?>>iterate(type, each -> each != null && !isPlatform(each), Class::getSuperclass);
    }

    /** The instance fields of the {@link #lineage} that can be read. */
    static List<Field> fieldsOf(Class<?> type) {
        return FIELDS.get(type);
    }

    static Stream<Field> declaredFields(Class<?> type) {
        try {
            return Stream.of(type.getDeclaredFields());
        } catch (LinkageError e) {
            // The type of a field is not on a test's class path.
            return Stream.empty();
        }
    }

    /** Null for a field that cannot be read, such as a static one whose class needs a window to initialise. */
    static @Nullable Object read(Field field, @Nullable Object owner) {
        try {
            return field.trySetAccessible() ? field.get(owner) : null;
        } catch (IllegalAccessException | LinkageError e) {
            return null;
        }
    }

    private static boolean isPlatform(Class<?> type) {
        return type.isArray() || PLATFORM.matcher(type.getName()).matches();
    }
}
