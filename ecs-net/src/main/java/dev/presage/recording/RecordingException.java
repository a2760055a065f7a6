package dev.presage.recording;

import dev.presage.recordfile.internal.UnreadableException;

/** A file is missing, not a recording, damaged, newer than this library, or from another game. The message says which. */
public final class RecordingException extends RuntimeException {
    RecordingException(UnreadableException cause) {
        super(cause.getMessage(), cause);
    }
}
