package dev.presage.transport.internal;

import java.nio.charset.StandardCharsets;

/** What every layer agrees on about a message. */
public final class Messages {
    /** The most that Aeron carries in one datagram of 1,200 bytes or fewer. */
    public static final int MAX_WIRE_BYTES = 1152;

    /** The most that a connection sends, which leaves room for encryption. */
    public static final int MAX_PAYLOAD_BYTES = MAX_WIRE_BYTES - 32;

    /** Messages that start with this byte or a higher one belong to admission, not to the game's protocol. */
    public static final int FIRST_ADMISSION_BYTE = 0xF0;

    private static final byte REFUSAL = (byte) 0xFF;

    private Messages() {}

    /** Guards a transport's {@code send} against a message that would not fit in one datagram. */
    public static void checkLength(int length) {
        if (length < 0 || length > MAX_WIRE_BYTES) {
            throw new IllegalArgumentException("A message of " + length
                    + " bytes does not fit in a datagram. Split it at " + MAX_PAYLOAD_BYTES + ".");
        }
    }

    /**
     * Writes a refusal: the byte 0xFF, then the reason in UTF-8. The format is the same in every protocol version, so
     * that any client can be told why it cannot join.
     */
    public static byte[] refusal(String reason) {
        byte[] text = reason.getBytes(StandardCharsets.UTF_8);
        byte[] message = new byte[Math.min(1 + text.length, MAX_PAYLOAD_BYTES)];
        message[0] = REFUSAL;
        System.arraycopy(text, 0, message, 1, message.length - 1);
        return message;
    }

    public static boolean isRefusal(byte[] message, int length) {
        return length > 0 && message[0] == REFUSAL;
    }

    /** The peer's words, unchecked. */
    public static String reasonOf(byte[] refusal, int length) {
        return new String(refusal, 1, length - 1, StandardCharsets.UTF_8);
    }
}
