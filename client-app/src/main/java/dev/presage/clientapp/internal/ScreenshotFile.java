package dev.presage.clientapp.internal;

import dev.presage.serverapp.internal.output.OutputKind;
import java.nio.file.Path;

/** Where {@code --screenshot} goes. */
record ScreenshotFile(Path file) {
    /** Checks now that the file can be written, and leaves it as it is. */
    static ScreenshotFile at(Path file) {
        OutputKind.SCREENSHOT.check(file);
        return new ScreenshotFile(file);
    }

    void write(byte[] png) {
        OutputKind.SCREENSHOT.write(file, png);
    }
}
