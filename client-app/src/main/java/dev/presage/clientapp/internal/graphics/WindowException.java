package dev.presage.clientapp.internal.graphics;

import org.jspecify.annotations.Nullable;

/** The window could not be opened. The message names the cause and the remedy. */
public final class WindowException extends RuntimeException {
    public WindowException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
