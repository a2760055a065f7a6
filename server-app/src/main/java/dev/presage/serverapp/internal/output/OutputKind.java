package dev.presage.serverapp.internal.output;

import dev.presage.serverapp.internal.cli.Secrets;
import dev.presage.serverapp.internal.cli.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A file that a run writes. It replaces only an earlier one of its kind. A file that Presage reads is refused, and any
 * other is kept under another name.
 */
public enum OutputKind {
    REPORT("\\{\"(ticks|frames)\": \\d"),
    TRACE("time_ms,tick,entity,role,"),
    SCREENSHOT("\u0089PNG");

    private static final int SNIFFED_BYTES = 16 * 1024;

    /** These stand for a stream that is already open, such as a log, and not for the file behind it. */
    private static final Pattern OPEN_STREAM = Pattern.compile("/dev/std(out|err)|/(dev|proc/[^/]+)/fd/\\d+");

    private final Pattern start;

    OutputKind(String start) {
        this.start = Pattern.compile(start);
    }

    /**
     * Checks before a match that its result can be written, and leaves the file as it is.
     *
     * @throws UsageException if it cannot
     */
    public void check(Path file) {
        try {
            String input = inputIn(file, startOf(file));
            if (input != null) {
                throw new UsageException("Cannot " + action() + " " + file + ": it holds " + input
                        + ", which would be lost. Choose another path.");
            }
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                Files.delete(Files.createFile(file));
            } else if (Files.isRegularFile(file) || Files.isDirectory(file)) {
                Files.newOutputStream(file, StandardOpenOption.APPEND).close();
            }
        } catch (IOException e) {
            throw UsageException.ofFile(action(), file, e);
        }
    }

    /** @throws UncheckedIOException naming the cause and the remedy */
    public void write(Path file, byte[] content) {
        try (OutputStream out = open(file)) {
            out.write(content);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    UsageException.ofFile(action(), file, e).getMessage(), e);
        }
    }

    OutputStream open(Path file) throws IOException {
        String old = startOf(file);
        if (!old.isBlank() && !start.matcher(old).lookingAt()) {
            Path real = file.toRealPath();
            Path kept = Path.of(real + ".old");
            for (int copy = 2; Files.exists(kept, LinkOption.NOFOLLOW_LINKS); copy++) {
                kept = Path.of(real + ".old" + copy);
            }
            Files.move(real, kept);
            LoggerFactory.getLogger(OutputKind.class).warn("{} held no {}, so it is kept as {}.", file, noun(), kept);
        }
        return Files.newOutputStream(file);
    }

    String action() {
        return "write the " + noun();
    }

    private String noun() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** One char to a byte, and empty unless the file has content to lose. */
    private static String startOf(Path file) throws IOException {
        if (!Files.isRegularFile(file) || OPEN_STREAM.matcher(file.toString()).matches()) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
        } catch (AccessDeniedException e) {
            return "unreadable";
        }
    }

    private static @Nullable String inputIn(Path file, String start) {
        // An editor may have saved a secret as UTF-16, or wrapped it.
        if (Secrets.areIn(start.replaceAll("[\\s\0]", ""))) {
            return "a key or a token";
        }
        if (start.startsWith("\u0089PREC")) {
            return "a recording";
        }
        if (start.startsWith("PK\3\4")) {
            return "a jar or another archive";
        }
        return !start.isEmpty() && file.toString().endsWith(".toml") ? "a config" : null;
    }
}
