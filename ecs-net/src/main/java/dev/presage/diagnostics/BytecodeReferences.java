package dev.presage.diagnostics;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The classes, fields and methods that a system's compiled code names, with those of the game's classes that it calls.
 * It supports a guess at a cause, and never raises an alarm.
 */
final class BytecodeReferences {
    private static final int MOST_CLASSES = 64;
    private static final int HEADER_BYTES = 8;
    private static final Pattern IN_SIGNATURE = Pattern.compile("L([^;<]+)[;<]");

    // The tags of a class file's constant pool.
    private static final int TEXT = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    private static final int STRING = 8;
    private static final int METHOD = 10;
    private static final int FIELD = 9;
    private static final int INTERFACE_METHOD = 11;
    private static final int METHOD_HANDLE = 15;
    private static final int METHOD_TYPE = 16;

    private static final ClassValue<BytecodeReferences> KNOWN = new ClassValue<>() {
        @Override
        protected BytecodeReferences computeValue(Class<?> type) {
            return new BytecodeReferences(type);
        }
    };

    private final Class<?> system;
    private final Set<Class<?>> classes = new LinkedHashSet<>();
    private final Set<String> members = new TreeSet<>();
    private final Set<String> classNames = new HashSet<>();
    private final Set<Field> statics = new LinkedHashSet<>();

    private BytecodeReferences(Class<?> system) {
        this.system = system;
        scan(system);
    }

    static BytecodeReferences of(Class<?> system) {
        return KNOWN.get(system);
    }

    /** The first member, written as in {@code java.lang.Math.random}, that matches a pattern. */
    Optional<String> member(String pattern) {
        return members.stream().filter(member -> member.matches(pattern)).findFirst();
    }

    boolean names(Class<?> type) {
        return classNames.contains(type.getName());
    }

    boolean names(Class<?> owner, String member) {
        return members.contains(owner.getName() + '.' + member);
    }

    /** The static fields of the game's classes that are named. */
    Set<Field> statics() {
        return statics;
    }

    /** Whether a class was built together with the system, and so is not a library's. */
    boolean isTheGames(Class<?> type) {
        return Objects.equals(
                type.getProtectionDomain().getCodeSource(),
                system.getProtectionDomain().getCodeSource());
    }

    private void scan(@Nullable Class<?> type) {
        if (type == null || !isTheGames(type) || classes.size() == MOST_CLASSES || !classes.add(type)) {
            return;
        }
        try (InputStream file = type.getResourceAsStream('/' + type.getName().replace('.', '/') + ".class")) {
            if (file != null) {
                readConstants(new DataInputStream(file));
            }
        } catch (IOException | IndexOutOfBoundsException ignored) {
            // A class that cannot be read only makes the guess poorer.
        }
        scan(type.getSuperclass());
    }

    private void readConstants(DataInputStream in) throws IOException {
        in.skipNBytes(HEADER_BYTES);
        int count = in.readUnsignedShort();
        int[] tags = new int[count];
        int[] firsts = new int[count];
        int[] seconds = new int[count];
        String[] words = new String[count];
        for (int i = 1; i < count; i += tags[i] == LONG || tags[i] == DOUBLE ? 2 : 1) {
            tags[i] = in.readUnsignedByte();
            switch (tags[i]) {
                case TEXT -> {
                    words[i] = in.readUTF();
                    classNames.add(words[i].replace('/', '.'));
                    IN_SIGNATURE
                            .matcher(words[i])
                            .results()
                            .forEach(found -> classNames.add(found.group(1).replace('/', '.')));
                }
                case LONG, DOUBLE -> in.skipNBytes(Long.BYTES);
                case METHOD_HANDLE -> in.skipNBytes(3);
                case CLASS, STRING, METHOD_TYPE -> firsts[i] = in.readUnsignedShort();
                default -> {
                    firsts[i] = in.readUnsignedShort();
                    seconds[i] = in.readUnsignedShort();
                }
            }
        }
        for (int i = 1; i < count; i++) {
            if (tags[i] == FIELD || tags[i] == METHOD || tags[i] == INTERFACE_METHOD) {
                note(words[firsts[firsts[i]]].replace('/', '.'), words[firsts[seconds[i]]], tags[i] == FIELD);
            }
        }
    }

    private void note(String owner, String name, boolean isField) {
        members.add(owner + '.' + name);
        try {
            Class<?> type = Class.forName(owner, false, system.getClassLoader());
            if (!isField) {
                scan(type);
            } else if (isTheGames(type)
                    && Modifier.isStatic(type.getDeclaredField(name).getModifiers())) {
                statics.add(type.getDeclaredField(name));
            }
        } catch (ReflectiveOperationException | LinkageError ignored) {
            // An inherited field, or a class that only one side has.
        }
    }
}
