package dev.presage.connection.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;

/**
 * A client has built a level.
 *
 * @param lastStaleTick the last tick whose input the player gave without seeing the level
 * @param firstFreshPress the number of the first press that they will make in it
 */
public record LevelLoaded(int number, long checksum, long lastStaleTick, long firstFreshPress) {
    public byte[] toBytes() {
        BitWriter out = SessionNotices.start(SessionNotices.LOADED);
        out.unsigned(number, 4);
        out.int64(checksum);
        out.unsigned(lastStaleTick, 16);
        out.unsigned(firstFreshPress, 16);
        return out.toByteArray();
    }

    /** Reads what follows the first byte. */
    public static LevelLoaded read(BitReader in) {
        LevelLoaded loaded =
                new LevelLoaded(in.count(4, Integer.MAX_VALUE), in.int64(), in.unsigned(16), in.unsigned(16));
        in.expectEnd();
        return loaded;
    }
}
