package dev.presage.transport;

/** The network could not be used. The message names the cause and the remedy, and is fit to show to a user. */
public final class TransportException extends RuntimeException {
    public TransportException(String message) {
        super(message);
    }

    public TransportException(String message, Throwable cause) {
        super(message, cause);
    }
}
