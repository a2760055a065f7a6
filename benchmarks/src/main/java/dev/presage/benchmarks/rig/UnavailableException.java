package dev.presage.benchmarks.rig;

import java.io.IOException;

/** This machine lacks something that a benchmark needs. The message says what, and how to get it. */
public final class UnavailableException extends IOException {
    private static final long serialVersionUID = 1;

    public UnavailableException(String message) {
        super(message);
    }

    public UnavailableException(String message, IOException cause) {
        super(message + " (" + cause.getMessage() + ")", cause);
    }
}
