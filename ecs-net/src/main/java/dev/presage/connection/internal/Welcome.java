package dev.presage.connection.internal;

import dev.presage.game.MatchSettings;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;

/**
 * The server admits a client. It is a resume if the client already holds this session's secret.
 *
 * @param echoNanos the hello's time on the client
 * @param arrivalSeconds when that hello arrived, on the server's timeline, where tick n is due at n / tickRate
 * @param joinTick where the session's datagrams, presses and events start counting
 * @param room its code, or empty if the server is one match
 * @param level the number of the level at the session's start, whose settings these are
 * @param loading whether the server waits to hear that the client has built that level
 * @param dataNetworkId the entity with the player's own data, or 0
 */
public record Welcome(
        long echoNanos,
        double arrivalSeconds,
        int playerId,
        Secret session,
        long joinTick,
        String room,
        MatchSettings settings,
        int level,
        boolean loading,
        int dataNetworkId) {
    private static final double MAX_SECONDS = 1e10;
    private static final long MAX_TICK = 1L << 40;

    public BitWriter write(BitWriter out) {
        Protocol.start(out, Protocol.WELCOME).int64(echoNanos);
        out.int64(Double.doubleToLongBits(arrivalSeconds));
        out.bits(playerId, 32);
        session.write(out);
        out.int64(joinTick);
        out.text(room);
        SettingsCodec.write(settings, out);
        out.unsigned(level - 1L, 0);
        out.flag(loading);
        out.unsigned(dataNetworkId, 0);
        return out;
    }

    /** Reads what follows the first byte. */
    public static Welcome read(BitReader in) {
        Welcome welcome = new Welcome(
                in.int64(),
                Double.longBitsToDouble(in.int64()),
                in.bits(32),
                Secret.read(in),
                in.int64(),
                Protocol.readRoom(in),
                SettingsCodec.read(in),
                in.count(0, Integer.MAX_VALUE - 1) + 1,
                in.flag(),
                in.count(0, Integer.MAX_VALUE));
        in.expectEnd();
        if (!(Math.abs(welcome.arrivalSeconds) < MAX_SECONDS) || welcome.joinTick < 0 || welcome.joinTick > MAX_TICK) {
            throw new MalformedException("the server's time is impossible");
        }
        return welcome;
    }
}
