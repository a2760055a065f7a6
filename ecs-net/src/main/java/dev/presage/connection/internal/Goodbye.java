package dev.presage.connection.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongPredicate;

/**
 * One end closes the session.
 *
 * @param mayReturn whether the server is only shutting down, so that it is worth waiting for a restart
 * @param eventsEnd the low bits of the number after the sender's last event, since a goodbye can overtake events
 */
public record Goodbye(boolean mayReturn, String reason, int eventsEnd) {
    /** How long the receiver waits for the events that were sent before a goodbye. */
    public static final long EVENTS_WAIT_NANOS = 5_000_000_000L;

    /** How long a sender that is closing its socket waits for those events to be acknowledged. */
    public static final long CLOSE_WAIT_NANOS = 2_000_000_000L;

    private static final long POLL_NANOS = 2_000_000L;
    private static final int MAX_REASON_CHARS = 250;

    public static final Goodbye SHUTDOWN = new Goodbye(true, "The server has shut down.");

    public Goodbye {
        reason = PlainText.line(reason, MAX_REASON_CHARS);
    }

    public Goodbye(boolean mayReturn, String reason) {
        this(mayReturn, reason, 0);
    }

    /** The same words, behind the events before a number. */
    public Goodbye behind(long end) {
        return new Goodbye(mayReturn, reason, (int) end);
    }

    /**
     * Blocks a closing world's thread for a bounded time, as nothing resends a lost packet once its socket is closed.
     *
     * @param poll takes the nanoseconds since its last call, and returns whether everything has been acknowledged
     */
    public static void blockUntil(LongPredicate poll) {
        // Many programs come to close things on an interrupted thread, which would not sleep.
        boolean interrupted = Thread.interrupted();
        long start = System.nanoTime();
        long last = start;
        for (long now = start; now - start < CLOSE_WAIT_NANOS && !poll.test(now - last); now = System.nanoTime()) {
            last = now;
            LockSupport.parkNanos(POLL_NANOS);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    BitWriter write() {
        BitWriter out = Protocol.start(new BitWriter(MAX_REASON_CHARS), Protocol.GOODBYE);
        out.flag(mayReturn);
        out.text(reason);
        out.bits(eventsEnd, Integer.SIZE);
        return out;
    }

    /** Reads what follows the first byte. */
    public static Goodbye read(BitReader in) {
        Goodbye goodbye = new Goodbye(in.flag(), in.text(4 * MAX_REASON_CHARS), in.bits(Integer.SIZE));
        in.expectEnd();
        return goodbye;
    }
}
