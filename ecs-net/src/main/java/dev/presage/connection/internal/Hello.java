package dev.presage.connection.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;

/**
 * A client asks to join, or to resume.
 *
 * @param attempt the same in every hello until one is answered, so that repeats make one player
 * @param session what the server issued before, or {@link Secret#NONE}
 * @param room the code of the room to join, or empty for any
 * @param hasLoader whether the client builds levels at its own pace, and so reports the first one too
 * @param request the game's join request, coded as an event; empty if there is none
 */
@SuppressWarnings("ArrayRecordComponent")
public record Hello(
        long fingerprint,
        long sentNanos,
        Secret attempt,
        Secret session,
        String room,
        String name,
        boolean hasLoader,
        byte[] request) {
    public static final int MAX_REQUEST_BYTES = 512;

    private static final int MAX_NAME_BYTES = 4 * PlainText.MAX_NAME_CHARS;

    public BitWriter write(BitWriter out) {
        Protocol.startGreeting(out, Protocol.HELLO).int64(fingerprint);
        out.int64(sentNanos);
        attempt.write(out);
        session.write(out);
        out.text(room);
        out.text(name);
        out.flag(hasLoader);
        out.block(request);
        return out;
    }

    /** Reads what follows the greeting. */
    public static Hello read(BitReader in) {
        Hello hello = new Hello(
                in.int64(),
                in.int64(),
                Secret.read(in),
                Secret.read(in),
                Protocol.readRoom(in),
                PlainText.name(in.text(MAX_NAME_BYTES)),
                in.flag(),
                in.block(MAX_REQUEST_BYTES));
        in.expectEnd();
        return hello;
    }
}
