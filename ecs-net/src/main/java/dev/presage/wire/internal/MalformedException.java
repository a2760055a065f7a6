package dev.presage.wire.internal;

/** A message breaks the protocol. It has no stack trace, since a peer can cause any number of these. */
public final class MalformedException extends RuntimeException {
    public MalformedException(String message) {
        super(message, null, false, false);
    }
}
