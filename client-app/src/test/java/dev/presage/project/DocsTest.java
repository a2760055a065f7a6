package dev.presage.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DocsTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    @Test
    void javaInTheDocsIsCopiedFromCompiledSource() throws IOException {
        StringBuilder sources = new StringBuilder();
        for (Path source : files(".java")) {
            sources.append(withoutSpace(Files.readString(source)));
        }
        List<String> strays = new ArrayList<>();
        for (Path page : files(".md")) {
            Matcher blocks =
                    Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL).matcher(Files.readString(page));
            while (blocks.find()) {
                if (sources.indexOf(withoutSpace(blocks.group(1))) < 0) {
                    strays.add(ROOT.relativize(page) + ": "
                            + blocks.group(1).lines().findFirst().orElse(""));
                }
            }
        }
        assertThat(strays).isEmpty();
    }

    @Test
    void linksWithinTheProjectLeadSomewhere() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : files(".md")) {
            Matcher links = Pattern.compile("]\\((?!https?:)([^)#\\s]+)").matcher(Files.readString(page));
            while (links.find()) {
                if (!Files.exists(page.resolveSibling(links.group(1)))) {
                    broken.add(ROOT.relativize(page) + ": " + links.group(1));
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void linksToASectionFindItsHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : files(".md")) {
            Matcher links = Pattern.compile("]\\(([^):#]+\\.md)?#([^)]+)\\)").matcher(Files.readString(page));
            while (links.find()) {
                Path target = links.group(1) == null ? page : page.resolveSibling(links.group(1));
                if (!anchorsOf(target).contains(links.group(2))) {
                    broken.add(ROOT.relativize(page) + ": " + links.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    /** As GitHub makes them from headings. */
    private static List<String> anchorsOf(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    private static List<Path> files(String ending) throws IOException {
        try (Stream<Path> all = Files.walk(ROOT)) {
            List<Path> found = all.map(ROOT::relativize)
                    .filter(path ->
                            path.toString().endsWith(ending) && !path.toString().matches("(\\.|.*\\btarget\\b).*"))
                    .map(ROOT::resolve)
                    .toList();
            assertThat(found).isNotEmpty();
            return found;
        }
    }

    private static String withoutSpace(String text) {
        return text.replaceAll("\\s+", "");
    }
}
