package dev.presage.client.internal;

import dev.presage.connection.internal.Protocol;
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

    public double rttSeconds;
    public double inputMarginSeconds;
    public double loss;
    public double sentPerSecond;
    public double receivedPerSecond;

    private double windowSeconds;
    private long sentBefore;
    private long receivedBefore;
    private double lossWindowSeconds;
    private long datagramsExpected;
    private long datagramsReceived;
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
        // After a long frame, as when a window opens, the datagrams are still waiting to be read.
        measureLoss(Math.min(seconds, Protocol.MAX_WAIT_STEP_NANOS / 1e9));
        windowSeconds += seconds;
        if (windowSeconds < WINDOW_SECONDS) {
            return;
        }
        sentPerSecond = (double) (bytesSent - sentBefore) / windowSeconds;
        receivedPerSecond = (double) (bytesReceived - receivedBefore) / windowSeconds;
        windowSeconds = 0;
        sentBefore = bytesSent;
        receivedBefore = bytesReceived;
    }

    /** Starts measuring loss for a new session. */
    public void restartLoss() {
        datagramsReceived = 0;
        loss = 0;
    }

    /** Takes the session's totals. What the server sent before the client could listen is not loss. */
    public void onDatagrams(long expected, long received) {
        boolean first = datagramsReceived == 0;
        datagramsExpected = expected;
        datagramsReceived = received;
        if (first) {
            startLossWindow();
        }
    }

    private void measureLoss(double seconds) {
        lossWindowSeconds += seconds;
        if (datagramsReceived > 0 && lossWindowSeconds >= WINDOW_SECONDS) {
            long expected = datagramsExpected - expectedBefore;
            loss = expected <= 0
                    ? 1
                    : Math.max(0, 1 - (double) (datagramsReceived - arrivedBefore) / (double) expected);
            startLossWindow();
        }
    }

    private void startLossWindow() {
        lossWindowSeconds = 0;
        expectedBefore = datagramsExpected;
        arrivedBefore = datagramsReceived;
    }
}
