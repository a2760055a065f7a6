package dev.presage.game.internal;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds what the game's callbacks throw until Presage has finished what it was doing, which is as a rule the end of the
 * frame. So a host that catches it can carry on, with nothing repeated or lost.
 */
public final class CallbackFailures {
    private static final int MAX_SUPPRESSED = 8;

    private @Nullable Throwable first;

    public <T> void call(Consumer<T> listener, T argument) {
        try {
            listener.accept(argument);
        } catch (Exception | Error e) {
            add(e);
        }
    }

    /** Takes checked exceptions too, which Kotlin throws without declaring them. */
    @SuppressWarnings("ReferenceEquality")
    public void add(Throwable failure) {
        if (first == null) {
            first = failure;
        } else if (first != failure && first.getSuppressed().length < MAX_SUPPRESSED) {
            first.addSuppressed(failure);
        }
    }

    /** Throws the first failure since the last call, with the later ones suppressed. */
    public void rethrow() {
        Throwable failure = first;
        first = null;
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure != null) {
            throw failure instanceof RuntimeException unchecked
                    ? unchecked
                    : new UndeclaredThrowableException(failure, "A callback threw " + failure);
        }
    }
}
