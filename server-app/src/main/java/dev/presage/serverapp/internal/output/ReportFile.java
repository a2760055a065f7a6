package dev.presage.serverapp.internal.output;

import dev.presage.serverapp.internal.cli.UsageException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** The JSON object that {@code --report} writes at exit. */
public final class ReportFile {
    private final Path file;

    private ReportFile(Path file) {
        this.file = file;
    }

    /**
     * Checks now that the file can be written, and leaves it as it is.
     *
     * @throws UsageException if it cannot
     */
    public static ReportFile at(Path file) {
        OutputKind.REPORT.check(file);
        return new ReportFile(file);
    }

    /** Writes the figures in the map's order. Its keys are plain identifiers. */
    public void write(Map<String, ? extends Number> figures) {
        StringJoiner json = new StringJoiner(", ", "{", "}\n");
        figures.forEach((name, value) -> json.add('"' + name + "\": " + format(value)));
        OutputKind.REPORT.write(file, json.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static String format(Number value) {
        if (value instanceof Double || value instanceof Float) {
            return Double.isFinite(value.doubleValue())
                    ? String.format(Locale.ROOT, "%.3f", value.doubleValue())
                    : "null";
        }
        return value.toString();
    }
}
