package dev.presage.server.internal;

import dev.presage.connection.internal.Protocol;
import dev.presage.connection.internal.SettingsCodec;
import dev.presage.game.MatchSettings;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import org.jspecify.annotations.Nullable;

/** How a peer's first messages are met, by a match or by the router in front of several. */
public final class Greetings {
    /** Enough for a handshake on a very lossy link, and too few to be worth abusing. */
    public static final int MAX_REPLIES = 64;

    public static final long DEADLINE_NANOS = 10_000_000_000L;

    /** A peer that has its answer only needs time to ask again, should that be lost. */
    public static final long ANSWERED_DEADLINE_NANOS = 2_000_000_000L;

    private Greetings() {}

    /** Reads what follows the first byte of a hello or a query. Returns why to refuse it, or null to read on. */
    public static @Nullable String objection(int type, BitReader in) {
        if (type >= Messages.FIRST_ADMISSION_BYTE) {
            return "This server is open, and takes no connect token. Connect without one, or start the server with a key.";
        }
        if (type != Protocol.HELLO && type != Protocol.QUERY) {
            throw new MalformedException("the peer has not said hello");
        }
        int version = Protocol.readGreeting(in);
        return version == Protocol.VERSION
                ? null
                : "The client speaks protocol " + version + " and the server speaks " + Protocol.VERSION
                        + ". Use the same version of Presage on both.";
    }

    /** The answer to a query. */
    public static BitWriter writeInfo(BitWriter out, String gameName, int players, MatchSettings settings) {
        Protocol.start(out, Protocol.INFO).text(gameName);
        out.unsigned(players, 4);
        SettingsCodec.write(settings, out);
        return out;
    }
}
