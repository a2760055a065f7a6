package dev.presage.serverapp.internal.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;

/** A wrong argument or file, which ends the program with code 2. The message names the cause and the remedy. */
public final class UsageException extends RuntimeException {
    public UsageException(String message) {
        super(message);
    }

    public UsageException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Runs library code that checks a user's value, and blames the flag for what it refuses. */
    public static <T> T blame(String flag, Supplier<T> action) {
        try {
            return action.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(flag + ": " + e.getMessage(), e);
        }
    }

    /** @param action such as "write the trace" */
    public static UsageException ofFile(String action, Path file, IOException cause) {
        return new UsageException("Cannot " + action + " " + file + ": " + explain(file, cause), cause);
    }

    private static String explain(Path file, IOException cause) {
        Path folder = file.toAbsolutePath().getParent();
        if (Files.isDirectory(file)) {
            return "it is a folder. Name a file.";
        }
        if (folder != null && !Files.isDirectory(folder)) {
            return "there is no folder " + folder + ". Create it, or choose another path.";
        }
        if (cause instanceof NoSuchFileException) {
            return "there is no such file. Check the path.";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission is denied. Change its permissions, or choose another path.";
        }
        String reason = cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
        return reason + ". Choose another path.";
    }
}
