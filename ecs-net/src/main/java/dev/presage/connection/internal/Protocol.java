package dev.presage.connection.internal;

import dev.presage.transport.internal.Connection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.RoomCode;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;

/** The first byte of each message, and the times that both ends rely on. */
public final class Protocol {
    public static final int VERSION = 2;

    /** Any first byte below this starts a snapshot or, from a client, an input packet. */
    public static final int FIRST_CONTROL = 0x80;

    public static final int HELLO = 0x80;
    public static final int WELCOME = 0x81;
    public static final int QUERY = 0x82;
    public static final int INFO = 0x83;
    public static final int DESCRIBE = 0x84;
    public static final int DESCRIPTION = 0x85;
    public static final int PING = 0x86;
    public static final int PONG = 0x87;
    public static final int EVENTS = 0x88;
    public static final int GOODBYE = 0x89;
    public static final int WHY = 0x8A;
    public static final int BECAUSE = 0x8B;
    public static final int FORWARDED = 0x8C;

    /** After this much silence a client tries a new connection, and the server stops sending to it. */
    public static final long SILENCE_NANOS = 2_000_000_000L;

    /** Of one frame, at most this much counts as the peer's silence: the rest was our own stall. */
    public static final long MAX_WAIT_STEP_NANOS = 250_000_000L;

    /** "PRSG". */
    private static final int MAGIC = 0x47535250;

    private static final int GOODBYE_REPEATS = 3;

    private Protocol() {}

    public static int typeOf(byte[] message, int length) {
        if (length == 0) {
            throw new MalformedException("the message is empty");
        }
        return message[0] & 0xFF;
    }

    public static BitWriter start(BitWriter out, int type) {
        out.clear().bits(type, 8);
        return out;
    }

    /** Starts a hello or a query. These seven bytes are the same in every version, so that versions can be compared. */
    public static BitWriter startGreeting(BitWriter out, int type) {
        start(out, type).bits(MAGIC, 32);
        out.bits(VERSION, 16);
        return out;
    }

    /** Reads what follows a greeting's first byte, and returns the peer's version. */
    public static int readGreeting(BitReader in) {
        if (in.bits(32) != MAGIC) {
            throw new MalformedException("the greeting is not Presage's");
        }
        return in.bits(16);
    }

    /** Reads a room's code, or {@link RoomCode#NONE}. */
    static String readRoom(BitReader in) {
        String code = in.text(RoomCode.MAX_CHARS);
        if (!code.isEmpty() && !RoomCode.isValid(code)) {
            throw new MalformedException("the room's code is not one");
        }
        return code.isEmpty() ? code : RoomCode.of(code);
    }

    public static boolean send(Connection connection, Delivery delivery, BitWriter message) {
        return connection.send(delivery, message.array(), message.byteCount());
    }

    /** The connection may close before it can resend a goodbye, so that goes several times. */
    public static void sendGoodbye(Connection connection, Goodbye goodbye) {
        BitWriter out = goodbye.write();
        send(connection, Delivery.RELIABLE, out);
        for (int i = 0; i < GOODBYE_REPEATS; i++) {
            send(connection, Delivery.UNRELIABLE, out);
        }
    }

    public static long nanos(float seconds) {
        if (!(seconds >= 0) || Float.isInfinite(seconds)) {
            throw new IllegalArgumentException(
                    "The world's delta is " + seconds + ". Set it to the seconds since the last frame.");
        }
        return Math.round(seconds * 1e9);
    }
}
