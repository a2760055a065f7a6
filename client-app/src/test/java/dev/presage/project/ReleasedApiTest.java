package dev.presage.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedApiTest {
    /** A released type, its changed form, and what the check must say: nothing, if the change is compatible. */
    private static final String CHANGES = """
            public class A {}                                      | class A {}                                             | no longer public
            public class A { public class B {} }                   | public class A {}                                      | A$B is gone
            public class A { public class B {} }                   | public class A { public static class B {} }            | is public class
            public class A {}                                      | public final class A {}                                | can be extended
            public class A {}                                      | public abstract class A {}                             | is concrete
            public class A {}                                      | public class A { public A(int n) {} }                  | public new()
            public class A implements Cloneable {}                 | public class A {}                                      | is a Cloneable
            public class A { public void f() {} }                  | public class A { protected void f() {} }               | public void f()
            public class A { public void f() {} }                  | public class A { public final void f() {} }            | override f()
            public class A { public void f() {} }                  | public class A { public static void f() {} }           | public void f()
            public class A { public void f() {} }                  | public class A { public A f() { return this; } }       | public void f()
            public class A { public void f() {} }                  | public class A { public void f() throws Exception {} } | public void f()
            public class A { public void f(int n) {} }             | public class A { public void f(long n) {} }            | f(int)
            public class A { public void f(int... n) {} }          | public class A { public void f(int[] n) {} }           | varargs
            public class A { protected void f() {} }               | public class A {}                                      | protected void f()
            public class A { public int n; }                       | public class A { public final int n = 0; }             | assign n
            public class A { public static int n; }                | public class A { public int n; }                       | static int n
            public interface A { int N = 1; }                      | public interface A { int N = 2; }                      | N = 1
            public class A extends B {} class B { public int n; }  | public class A extends B {} class B {}                 | int n
            public class A extends B {} class B { public void f() {} } | public class A extends B {} class B {}             | void f()
            public class A extends B<Long> {} class B<T> { public T t; } | public class A extends B<Byte> {} class B<T> { public T t; } | Long t
            public class A { public void f(Long n) {} }            | public class A extends B<Long> {} class B<T> { public void f(T n) {} } | f(Long)
            public interface A { Iterable<String> f(); }           | public interface A { Iterable<Object> f(); }           | Iterable<String> f()
            public interface A { void f(Iterable<?> all); }        | public interface A { void f(Iterable<Long> all); }     | f(Iterable<?>)
            public interface A<T> {}                               | public interface A<T extends Number> {}                | interface<T0>
            public interface A {}                                  | public interface A { void f(); }                       | implementation of f()
            public interface A {}                                  | public interface A extends Runnable {}                 | implementation of run()
            public interface A { default void f() {} }             | public interface A { void f(); }                       | implementation of f()
            public abstract class A {}                             | public abstract class A { abstract void f(); }         | implementation of f()
            public sealed interface A { record B() implements A {} } | public sealed interface A { record B() implements A {} record C() implements A {} } | a case for
            public @interface A { int n() default 1; }             | public @interface A { int n() default 2; }             | defaults n to [1]
            public @interface A {}                                 | public @interface A { int n(); }                       | a value for n
            public enum A { X, Y }                                 | public enum A { Y, X }                                 | [X, Y]
            public enum A { X }                                    | public enum A { X, Y }                                 | [X]
            public record A(int x, int y) {}                       | public record A(int y, int x) {}                       | [int x, int y]
            public record A(int x) {}                              | public record A(int x, int y) { public A(int x) { this(x, 0); } } | [int x]
            public class A { public void f() {} }                  | public class A extends B {} class B { public void f() {} } |
            public final class A { protected void f() {} }         | public class A { public void g() {} }                  |
            public interface A<T> { void f(T t); }                 | public interface A<U> { default void f(U u) {} default void g() {} } |
            public @interface A {}                                 | public @interface A { int n() default 1; }             |
            """;

    @TempDir
    Path folder;

    static List<Path> releases() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/api"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aProgramWrittenAgainstAReleaseStillCompilesAndLinks(Path signatures) throws IOException {
        ReleasedApi released = ReleasedApi.read(signatures);

        assertThat(released.factsByType()).containsKeys("dev.presage.game.NetGame", "dev.presage.clientapp.view.Keys");
        assertThat(released.breaksIn(getClass().getClassLoader()))
                .as("breaks of the API in %s. Keep what was released, and add beside it", signatures)
                .isEmpty();
    }

    @Test
    void theCheckTellsBreaksFromCompatibleChanges() throws IOException, ClassNotFoundException {
        List<String[]> changes =
                CHANGES.lines().map(line -> line.split(" *\\| *", -1)).toList();
        SoftAssertions softly = new SoftAssertions();
        try (URLClassLoader before = compile(changes, 0);
                URLClassLoader after = compile(changes, 1)) {
            for (int i = 0; i < changes.size(); i++) {
                String[] change = changes.get(i);
                String name = "change" + i + ".A";
                Path file = folder.resolve(name);
                ReleasedApi.of(
                                change[0].contains("public class B") ? List.of(name, name + "$B") : List.of(name),
                                before)
                        .write(file);
                ReleasedApi released = ReleasedApi.read(file);

                softly.assertThat(released.breaksIn(before)).isEmpty();
                if (change[2].isEmpty()) {
                    softly.assertThat(released.breaksIn(after)).as(change[1]).isEmpty();
                } else {
                    softly.assertThat(released.breaksIn(after))
                            .as(change[1])
                            .anyMatch(problem -> problem.contains(change[2]));
                }
            }
        }
        softly.assertAll();
    }

    private URLClassLoader compile(List<String[]> changes, int column) throws IOException {
        Path root = folder.resolve("version" + column);
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", root.toString()));
        for (int i = 0; i < changes.size(); i++) {
            Path source = Files.createDirectories(root.resolve("change" + i)).resolve("A.java");
            Files.writeString(source, "package change" + i + "; " + changes.get(i)[column]);
            arguments.add(source.toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        return new URLClassLoader(new URL[] {root.toUri().toURL()});
    }
}
