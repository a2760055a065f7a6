package dev.presage.connection.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;

/** Answers the requests of a {@link ClientTool}. */
public interface ServerTool {
    /** Reads what follows a request's first byte, and returns whether it wrote an answer. */
    boolean onRequest(int playerId, BitReader in, BitWriter out);
}
