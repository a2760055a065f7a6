package dev.presage.client.internal;

import dev.presage.game.internal.Service;

/** What a client has measured so far. {@code ClientStats} documents each figure. */
public final class ClientCounters extends Service {
    private static final double WINDOW_SECONDS = 1;
    private static final double RTT_WEIGHT = 0.2;

    public long frames;
    public long snapshots;
    public long reconnects;
    public long rejectedPackets;
    public long lateInputs;
    public long droppedPresses;
    public long bytesSent;
    public long bytesReceived;
    public long datagramsExpected;
    public long datagramsReceived;
    public double rttSeconds;
    public double inputMarginSeconds;
    public double loss;
    public double sentPerSecond;
    public double receivedPerSecond;

    private double windowSeconds;
    private long sentBefore;
    private long receivedBefore;
    private long expectedBefore;
    private long arrivedBefore;

    public void onRoundTrip(double seconds) {
        rttSeconds += (seconds - rttSeconds) * (rttSeconds == 0 ? 1 : RTT_WEIGHT);
    }

    public long rttNanos() {
        return (long) (rttSeconds * 1e9);
    }

    public void onFrame(double seconds) {
        frames++;
        windowSeconds += seconds;
        if (windowSeconds < WINDOW_SECONDS) {
            return;
        }
        sentPerSecond = (double) (bytesSent - sentBefore) / windowSeconds;
        receivedPerSecond = (double) (bytesReceived - receivedBefore) / windowSeconds;
        long expected = datagramsExpected - expectedBefore;
        loss = expected <= 0
                ? (snapshots > 0 ? 1 : 0)
                : Math.max(0, 1 - (double) (datagramsReceived - arrivedBefore) / (double) expected);
        windowSeconds = 0;
        sentBefore = bytesSent;
        receivedBefore = bytesReceived;
        expectedBefore = datagramsExpected;
        arrivedBefore = datagramsReceived;
    }
}
