package dev.presage.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The signatures of one release's public types. In its file, each type's name has its facts indented below it. */
public record ReleasedApi(Map<String, Set<String>> factsByType) {
    private static final String INDENT = "  ";

    /** Takes the client's jar, which must also be on the class path, and the new file to write. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        List<String> names;
        try (JarFile jar = new JarFile(args[0])) {
            names = jar.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.matches("dev/presage/(?!demo/|.*/internal/).*\\.class"))
                    .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
                    .toList();
        }
        of(names, ReleasedApi.class.getClassLoader()).write(Path.of(args[1]));
    }

    static ReleasedApi of(List<String> classNames, ClassLoader loader) throws ClassNotFoundException {
        Map<String, Set<String>> facts = new TreeMap<>();
        for (String name : classNames) {
            Class<?> type = Class.forName(name, false, loader);
            if (ApiSignature.isApi(type)) {
                facts.put(name, ApiSignature.of(type));
            }
        }
        return new ReleasedApi(facts);
    }

    static ReleasedApi read(Path file) throws IOException {
        Map<String, Set<String>> facts = new TreeMap<>();
        String type = "";
        for (String line : Files.readAllLines(file)) {
            if (line.startsWith(INDENT)) {
                facts.get(type).add(line.substring(INDENT.length()));
            } else {
                type = line;
                facts.put(type, new TreeSet<>());
            }
        }
        return new ReleasedApi(facts);
    }

    void write(Path newFile) throws IOException {
        List<String> lines = new ArrayList<>();
        factsByType.forEach((type, facts) -> {
            lines.add(type);
            facts.forEach(fact -> lines.add(INDENT + fact));
        });
        Files.write(newFile, lines, StandardOpenOption.CREATE_NEW);
    }

    /** Each way in which the loader's classes would break a program that was written against this release. */
    List<String> breaksIn(ClassLoader loader) {
        return factsByType.keySet().stream()
                .flatMap(name -> breaksOf(name, loader).map(problem -> name + " " + problem))
                .toList();
    }

    private Stream<String> breaksOf(String name, ClassLoader loader) {
        Set<String> released = factsByType.get(name);
        Set<String> now;
        try {
            now = of(List.of(name), loader).factsByType.get(name);
        } catch (ClassNotFoundException e) {
            return Stream.of("is gone");
        }
        if (now == null) {
            return Stream.of("is no longer public");
        }
        return Stream.concat(
                released.stream()
                        .filter(fact -> !fact.startsWith(ApiSignature.DEMAND) && !now.contains(fact))
                        .map(fact -> "has lost: " + fact),
                now.stream()
                        .filter(fact -> fact.startsWith(ApiSignature.DEMAND) && !released.contains(fact))
                        .filter(fact -> released.contains("can be extended") || !fact.contains("an implementation of"))
                        .map(fact -> "now " + fact));
    }
}
