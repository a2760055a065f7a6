package dev.presage.clientapp.internal;

import dev.presage.serverapp.cli.UsageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Where {@code --screenshot} goes. */
record ScreenshotFile(Path file) {
    private static final String ACTION = "write the screenshot";

    /** Checks now that the file can be written, and leaves it as it is. */
    static ScreenshotFile at(Path file) {
        try {
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                Files.delete(Files.createFile(file));
            } else if (Files.isRegularFile(file) || Files.isDirectory(file)) {
                Files.newOutputStream(file, StandardOpenOption.APPEND).close();
            }
        } catch (IOException e) {
            throw UsageException.ofFile(ACTION, file, e);
        }
        return new ScreenshotFile(file);
    }

    void write(byte[] png) {
        try {
            Files.write(file, png);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    UsageException.ofFile(ACTION, file, e).getMessage(), e);
        }
    }
}
