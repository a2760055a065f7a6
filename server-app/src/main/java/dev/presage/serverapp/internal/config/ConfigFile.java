package dev.presage.serverapp.internal.config;

import dev.presage.serverapp.internal.cli.LocaleText;
import dev.presage.serverapp.internal.cli.Secrets;
import dev.presage.serverapp.internal.cli.UsageException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import picocli.CommandLine.Model.OptionSpec;

/** Maps TOML keys to the flags of the same name. A flag that takes {@code NAME=VALUE} pairs is a table. */
public final class ConfigFile {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigFile.class);

    private final Map<String, OptionSpec> flagsByKey = new LinkedHashMap<>();

    public ConfigFile(List<OptionSpec> flags) {
        flags.forEach(flag -> flagsByKey.put(flag.longestName().substring("--".length()), flag));
    }

    /**
     * Sets the flags that the command line has not. Paths are taken relative to the file.
     *
     * @return for each flag that was set, where in the file
     * @throws UsageException naming the line, the cause and the remedy
     */
    public Map<String, String> read(Path file, Predicate<String> isGiven) {
        EditorText text;
        try {
            text = EditorText.read(file);
        } catch (IOException e) {
            throw UsageException.ofFile("read the config", file, e);
        }
        TomlTable table = parse(file, text.text());
        Map<String, String> origins = new HashMap<>();
        for (String key : table.keySet()) {
            TomlPosition position = table.inputPositionOf(List.of(key));
            String place = file + (position == null ? "" : ", line " + position.line()) + ", " + Toml.tomlEscape(key);
            OptionSpec flag = flagsByKey.get(key);
            if (flag == null) {
                throw new UsageException(place + ": there is no such key. " + suggest(key, table));
            }
            Object value = UsageException.blame(
                    place, () -> convert(Objects.requireNonNull(table.get(List.of(key))), flag, file));
            Secrets.refuseIn(place, value.toString());
            if (text.guessedCodePage() != null && hasNonAscii(table.get(List.of(key)))) {
                LOG.warn(
                        "{}: the file has lines that are not Unicode. They were read as {}, giving {}. If that is wrong, save it as UTF-8.",
                        place,
                        text.guessedCodePage(),
                        value);
            }
            if (value instanceof Map<?, ?> || !isGiven.test(flag.longestName())) {
                flag.setValue(value);
                origins.put(flag.longestName(), place);
            }
        }
        return origins;
    }

    /** The flags' values as a file that {@link #read} takes. Flags without a value are comments. */
    public String format() {
        StringBuilder toml = new StringBuilder();
        flagsByKey.forEach((key, flag) -> {
            Object value = flag.getValue();
            if (value instanceof Map<?, ?> pairs) {
                pairs.forEach((name, each) -> toml.append(key + "." + literal(name) + " = " + literal(each) + "\n"));
            } else {
                toml.append(value == null ? "# " + key + " is not set\n" : key + " = " + literal(value) + "\n");
            }
        });
        return toml.toString();
    }

    private static TomlTable parse(Path file, String text) {
        TomlParseResult result;
        try {
            result = Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new UsageException(file + " nests brackets too deeply. Write each setting as key = value.", e);
        }
        if (result.hasErrors()) {
            TomlParseError error = result.errors().get(0);
            throw new UsageException(
                    file + ", line " + error.position().line() + ", column "
                            + error.position().column()
                            + " is not valid TOML: " + error.getMessage()
                            + ". Write each setting once, as key = value, with text in straight quotes and Windows paths in single ones.");
        }
        return result;
    }

    private String suggest(String key, TomlTable table) {
        if (table.isTable(List.of(key)) && !key.startsWith("option")) {
            return "Settings go at the top of the file, under no [heading].";
        }
        String plain = key.substring(0, Math.min(key.length(), 64)).toLowerCase(Locale.ROOT);
        String nearest = Collections.min(
                flagsByKey.keySet(),
                Comparator.comparing(
                        known -> LevenshteinDistance.getDefaultInstance().apply(plain, known)));
        return "Did you mean '" + nearest + "'? --print-config lists them all.";
    }

    private static Object convert(Object value, OptionSpec flag, Path file) {
        Class<?> type = flag.type();
        if (type == Map.class) {
            if (!(value instanceof TomlTable table)) {
                throw new IllegalArgumentException(
                        "Write each as " + flag.longestName().substring("--".length()) + ".NAME = VALUE.");
            }
            Map<String, String> pairs = new LinkedHashMap<>();
            table.keySet().forEach(name -> pairs.put(name, text(table.get(List.of(name)))));
            pairs.putAll(flag.getValue());
            return pairs;
        }
        String text = text(value);
        if (type == String.class) {
            return text;
        }
        return type == Path.class ? file.toAbsolutePath().resolveSibling(LocaleText.toPath(text)) : number(text, type);
    }

    private static Object number(String text, Class<?> type) {
        try {
            BigDecimal number = new BigDecimal(text.strip());
            if (type == Double.class && Double.isFinite(number.doubleValue())) {
                return number.doubleValue();
            }
            return type == long.class ? (Object) number.longValueExact() : (Object) number.intValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a " + (type == Double.class ? "" : "whole ")
                            + "number, or is too large. Write it in digits alone.",
                    e);
        }
    }

    private static String text(@Nullable Object value) {
        if (!(value instanceof String || value instanceof Number || value instanceof Boolean)) {
            throw new IllegalArgumentException("Give it one number, or text in quotes.");
        }
        if (value.toString().chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    "It holds a control character. If it has backslashes, as a Windows path does, put it in single quotes.");
        }
        return value.toString();
    }

    private static boolean hasNonAscii(@Nullable Object value) {
        String text = value instanceof TomlTable table ? table.toMap().toString() : String.valueOf(value);
        return !StandardCharsets.US_ASCII.newEncoder().canEncode(text);
    }

    private static String literal(Object value) {
        if (value instanceof Double number && number == number.longValue()) {
            return Long.toString(number.longValue());
        }
        Object shown = value instanceof Path path ? path.toAbsolutePath() : value;
        return value instanceof Number
                ? value.toString()
                : "\"" + Toml.tomlEscape(shown.toString()).toString().replace("\\'", "'") + "\"";
    }
}
