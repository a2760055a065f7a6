package dev.presage.game;

/** An event was not sent, because too many earlier ones are still unacknowledged. Nothing already queued is lost. */
public final class EventOverflowException extends RuntimeException {
    public EventOverflowException(String message) {
        super(message);
    }
}
