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
}
