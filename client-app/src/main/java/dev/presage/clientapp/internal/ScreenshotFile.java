package dev.presage.clientapp.internal;

import dev.presage.serverapp.internal.cli.UsageException;
import dev.presage.serverapp.internal.output.OutputFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where {@code --screenshot} goes. */
record ScreenshotFile(Path file) {
    private static final String ACTION = "write the screenshot";

    /** Checks now that the file can be written, and leaves it as it is. */
    static ScreenshotFile at(Path file) {
        OutputFiles.requireWritable(ACTION, file);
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
