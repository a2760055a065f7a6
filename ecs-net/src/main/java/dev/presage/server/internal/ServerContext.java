package dev.presage.server.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.Match;
import dev.presage.connection.internal.Manifest;
import dev.presage.connection.internal.ServerTool;
import dev.presage.contact.internal.InputFeed;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.internal.Engine;
import dev.presage.input.internal.InputPacket;
import dev.presage.replication.internal.Replicator;
import dev.presage.transport.internal.RateLimit;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import org.agrona.collections.Int2ObjectHashMap;

/** What all of a server's sessions share, buffers included: they run on one thread. */
record ServerContext(
        Authority authority,
        Match match,
        Replicator replicator,
        EventCodec events,
        Manifest manifest,
        RateLimit logAllowance,
        Int2ObjectHashMap<InputFeed> feeds,
        ServerTool tool,
        ServerOptions options,
        ServerClock clock,
        ServerCounters counters,
        InputPacket packet,
        BitReader in,
        BitWriter out) {
    Engine engine() {
        return authority.engine();
    }
}
