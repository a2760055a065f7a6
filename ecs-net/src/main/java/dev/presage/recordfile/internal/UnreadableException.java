package dev.presage.recordfile.internal;

import java.io.IOException;
import java.nio.file.Path;

/** A file cannot be used as a recording. The message names it, the cause and the remedy. */
public final class UnreadableException extends RuntimeException {
    UnreadableException(String message) {
        super(message);
    }

    static UnreadableException of(Path path, IOException cause) {
        String reason = cause instanceof java.nio.file.AccessDeniedException ? "permission denied" : cause.getMessage();
        return new UnreadableException(path + " cannot be read: " + reason + ". Check the file and its permissions.");
    }

    static UnreadableException damaged(Path path, long offset, String what) {
        return new UnreadableException(path + " is damaged at byte " + offset + ": " + what + ". Get another copy"
                + (offset > Format.PREAMBLE_BYTES
                        ? ", or keep only its first " + offset + " bytes to open what came before."
                        : "."));
    }

    static UnreadableException newer(Path path, String what) {
        return new UnreadableException(
                path + " was recorded by a newer version of Presage: " + what + ". Upgrade Presage to open it.");
    }
}
