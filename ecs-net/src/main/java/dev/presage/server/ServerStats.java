package dev.presage.server;

import dev.presage.server.internal.ServerCounters;
import dev.presage.transport.internal.ServerTransport;
import org.jspecify.annotations.Nullable;

/** What a server had done when it was asked. Immutable, so it may be handed to another thread. */
public final class ServerStats {
    private final long ticks;
    private final long lateTicks;
    private final long skippedTicks;
    private final int clients;
    private final int clientsPeak;
    private final long rejectedPackets;
    private final long deferredSends;
    private final long droppedSends;
    private final long lateInputs;
    private final long droppedPresses;
    private final long bytesSent;
    private final long bytesReceived;
    private final long wireBytesSent;
    private final long wireBytesReceived;

    ServerStats(ServerCounters counters, int clients, @Nullable ServerTransport transport) {
        ticks = counters.ticks;
        lateTicks = counters.lateTicks;
        skippedTicks = counters.skippedTicks;
        this.clients = clients;
        clientsPeak = counters.clientsPeak;
        rejectedPackets = counters.rejectedPackets + (transport == null ? 0 : transport.rejectedPackets());
        deferredSends = transport == null ? 0 : transport.deferredSends();
        droppedSends = transport == null ? 0 : transport.droppedSends();
        lateInputs = counters.lateInputs;
        droppedPresses = counters.droppedPresses;
        bytesSent = counters.bytesSent;
        bytesReceived = counters.bytesReceived;
        wireBytesSent = transport == null ? 0 : transport.wireBytes().sent();
        wireBytesReceived = transport == null ? 0 : transport.wireBytes().received();
    }

    public long ticks() {
        return ticks;
    }

    /** Ticks that ran in a frame which began more than one tick after they were due. */
    public long lateTicks() {
        return lateTicks;
    }

    /** Ticks that never ran, because a stall was too long to catch up. */
    public long skippedTicks() {
        return skippedTicks;
    }

    /** Players in the match, those within their grace period included. */
    public int clients() {
        return clients;
    }

    public int clientsPeak() {
        return clientsPeak;
    }

    /** Packets dropped as malformed, forged or over a limit. */
    public long rejectedPackets() {
        return rejectedPackets;
    }

    /** Datagrams that found the socket's buffer full, and waited for space. */
    public long deferredSends() {
        return deferredSends;
    }

    /** Those of them that waited too long, and never left. */
    public long droppedSends() {
        return droppedSends;
    }

    /** Inputs that the server had to substitute, over all players. */
    public long lateInputs() {
        return lateInputs;
    }

    /** Presses that arrived over a second late, over all players. */
    public long droppedPresses() {
        return droppedPresses;
    }

    /** Without the headers of Aeron, UDP and encryption. */
    public long bytesSent() {
        return bytesSent;
    }

    /** Without the headers of Aeron, UDP and encryption. */
    public long bytesReceived() {
        return bytesReceived;
    }

    /**
     * As a capture would count them: with Aeron's headers and own messages, encryption, UDP and IP. Rooms share a port, so
     * these are counted for their host, and are 0 for a room.
     */
    public long wireBytesSent() {
        return wireBytesSent;
    }

    /** Of all that reached the port, what was rejected included. See {@link #wireBytesSent()}. */
    public long wireBytesReceived() {
        return wireBytesReceived;
    }
}
