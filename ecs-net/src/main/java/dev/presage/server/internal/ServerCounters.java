package dev.presage.server.internal;

/** What a server has done so far. {@code ServerStats} documents each figure. */
public final class ServerCounters {
    public long ticks;
    public long lateTicks;
    public long skippedTicks;
    public int clientsPeak;
    public long rejectedPackets;
    public long lateInputs;
    public long droppedPresses;
    public long bytesSent;
    public long bytesReceived;

    public void add(ServerCounters other) {
        ticks += other.ticks;
        lateTicks += other.lateTicks;
        skippedTicks += other.skippedTicks;
        clientsPeak += other.clientsPeak;
        rejectedPackets += other.rejectedPackets;
        lateInputs += other.lateInputs;
        droppedPresses += other.droppedPresses;
        bytesSent += other.bytesSent;
        bytesReceived += other.bytesReceived;
    }

    public void clear() {
        ticks = 0;
        lateTicks = 0;
        skippedTicks = 0;
        clientsPeak = 0;
        rejectedPackets = 0;
        lateInputs = 0;
        droppedPresses = 0;
        bytesSent = 0;
        bytesReceived = 0;
    }
}
