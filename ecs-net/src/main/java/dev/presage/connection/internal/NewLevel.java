package dev.presage.connection.internal;

import dev.presage.game.MatchSettings;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;

/**
 * The server has moved to another level.
 *
 * @param startTick the last tick before it
 */
public record NewLevel(int number, long startTick, MatchSettings settings) {
    public byte[] toBytes() {
        BitWriter out = SessionNotices.start(SessionNotices.NEW_LEVEL);
        out.unsigned(number, 4);
        out.unsigned(startTick, 16);
        SettingsCodec.write(settings, out);
        return out.toByteArray();
    }

    /** Reads what follows the first byte. */
    public static NewLevel read(BitReader in) {
        NewLevel level = new NewLevel(in.count(4, Integer.MAX_VALUE), in.unsigned(16), SettingsCodec.read(in));
        in.expectEnd();
        return level;
    }
}
