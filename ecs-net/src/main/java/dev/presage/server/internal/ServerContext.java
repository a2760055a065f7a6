package dev.presage.server.internal;

import dev.presage.cause.internal.ServerCauses;
import dev.presage.input.internal.InputPacket;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;

/** What all of a server's sessions share, buffers included: they run on one thread. */
record ServerContext(
        ServerMatch match,
        ServerOptions options,
        ServerClock clock,
        ServerCounters counters,
        ServerCauses causes,
        InputPacket packet,
        BitReader in,
        BitWriter out) {
    ServerContext(ServerMatch match, ServerOptions options, ServerCauses causes) {
        this(
                match,
                options,
                new ServerClock(options.startTick, options.settings.tickRate()),
                new ServerCounters(),
                causes,
                new InputPacket(match.game().input()),
                new BitReader(),
                new BitWriter(Messages.MAX_PAYLOAD_BYTES));
    }
}
