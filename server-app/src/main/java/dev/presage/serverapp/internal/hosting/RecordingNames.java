package dev.presage.serverapp.internal.hosting;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;

/** Turns the value of {@code --record} into a file for one match. */
public final class RecordingNames {
    static final String TIME = "{time}";

    private static final DateTimeFormatter UTC =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss").withZone(ZoneOffset.UTC);

    private RecordingNames() {}

    /** A new name each time, which ends in the room's number. A room's code is a client's words, and names no file. */
    public static Path forRoom(Path target, long number) {
        Path pattern = Files.isDirectory(target) ? target.resolve("match.rec") : target;
        String name = String.valueOf(pattern.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        String suffix = (name.contains(TIME) ? "" : "-" + TIME) + "-room-" + number;
        return next(pattern.resolveSibling(name.substring(0, dot) + suffix + name.substring(dot)));
    }

    /** A new name each time for a folder or a pattern, and otherwise the path itself. */
    public static Path next(Path target) {
        Path pattern = Files.isDirectory(target) ? target.resolve("match-" + TIME + ".rec") : target;
        String name = String.valueOf(pattern.getFileName());
        if (!name.contains(TIME)) {
            return pattern;
        }
        // Servers that share a folder may start in the same second.
        String unique = UTC.format(Instant.now()) + "-" + HexFormat.of().toHexDigits(new SecureRandom().nextInt());
        return pattern.resolveSibling(name.replace(TIME, unique));
    }
}
