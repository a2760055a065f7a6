package dev.presage.client.internal;

import dev.presage.connection.internal.Protocol;
import dev.presage.game.internal.Service;
import dev.presage.transport.internal.WireBytes;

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
    public final Rate sent = new Rate();
    public final Rate received = new Rate();
    public final Rate wireSent = new Rate();
    public final Rate wireReceived = new Rate();

    private double windowSeconds;
    private double lossWindowSeconds;
    private long datagramsExpected;
    private long datagramsReceived;
    private long expectedBefore;
    private long arrivedBefore;

    /** How fast a total grew in the last window. */
    public static final class Rate {
        public double perSecond;
        private long before;

        void measure(long total, double seconds) {
            perSecond = (double) (total - before) / seconds;
            before = total;
        }
    }

    public void onRoundTrip(double seconds) {
        rttSeconds += (seconds - rttSeconds) * (rttSeconds == 0 ? 1 : RTT_WEIGHT);
    }

    public long rttNanos() {
        return (long) (rttSeconds * 1e9);
    }

    public void onFrame(double seconds, WireBytes wire) {
        frames++;
        // After a long frame, as when a window opens, the datagrams are still waiting to be read.
        measureLoss(Math.min(seconds, Protocol.MAX_WAIT_STEP_NANOS / 1e9));
        windowSeconds += seconds;
        if (windowSeconds < WINDOW_SECONDS) {
            return;
        }
        sent.measure(bytesSent, windowSeconds);
        received.measure(bytesReceived, windowSeconds);
        wireSent.measure(wire.sent(), windowSeconds);
        wireReceived.measure(wire.received(), windowSeconds);
        windowSeconds = 0;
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
