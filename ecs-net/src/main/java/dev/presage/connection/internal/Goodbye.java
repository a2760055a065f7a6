package dev.presage.connection.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;

/**
 * One end closes the session.
 *
 * @param mayReturn whether the server is only shutting down, so that it is worth waiting for a restart
 */
public record Goodbye(boolean mayReturn, String reason) {
    private static final int MAX_REASON_CHARS = 250;

    public static final Goodbye SHUTDOWN = new Goodbye(true, "The server has shut down.");

    public Goodbye {
        reason = PlainText.line(reason, MAX_REASON_CHARS);
    }

    BitWriter write() {
        BitWriter out = Protocol.start(new BitWriter(MAX_REASON_CHARS), Protocol.GOODBYE);
        out.flag(mayReturn);
        out.text(reason);
        return out;
    }

    /** Reads what follows the first byte. */
    public static Goodbye read(BitReader in) {
        Goodbye goodbye = new Goodbye(in.flag(), in.text(4 * MAX_REASON_CHARS));
        in.expectEnd();
        return goodbye;
    }
}
