package dev.presage.connection.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;

/**
 * Presage's own reliable messages. They travel among a session's events, which keeps them in order with those, and
 * start with a byte that no event's type has.
 */
public final class SessionNotices {
    /** To a client: {@link RosterChange}s. */
    public static final int ROSTER = 0xC0;

    /** To a client: a {@link NewLevel}. */
    public static final int NEW_LEVEL = 0xC1;

    /** To the server: the number of the level in which the events after this were sent. */
    public static final int ENTERED = 0xC2;

    /** To the server: a {@link LevelLoaded}. */
    public static final int LOADED = 0xC3;

    private SessionNotices() {}

    public static boolean isNotice(byte[] event) {
        return event.length > 0 && (event[0] & 0xFF) >= ROSTER && (event[0] & 0xFF) <= LOADED;
    }

    public static BitWriter start(int type) {
        return Protocol.start(new BitWriter(Long.BYTES), type);
    }

    public static BitReader reader(byte[] notice) {
        return new BitReader().wrap(notice, notice.length);
    }

    public static byte[] entered(int level) {
        BitWriter out = start(ENTERED);
        out.unsigned(level, 4);
        return out.toByteArray();
    }

    /** Reads what follows the first byte. */
    public static int readEntered(BitReader in) {
        int level = in.count(4, Integer.MAX_VALUE);
        in.expectEnd();
        return level;
    }
}
