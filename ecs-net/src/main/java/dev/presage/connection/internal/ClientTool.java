package dev.presage.connection.internal;

import dev.presage.transport.internal.Connection;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;

/** Something beside the game that talks to a {@link ServerTool} over a client's connection, as diagnostics do. */
public interface ClientTool {
    /** Called once in each frame of a match, between ticks. */
    void update(int playerId, Connection connection, BitWriter out, long nowNanos, long rttNanos);

    /** Reads what follows the first byte of the server's answer. */
    void onAnswer(BitReader in);

    /** The session has ended. */
    void stop();
}
