package dev.presage.client;

import dev.presage.client.internal.ClientCounters;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.prediction.Cause;
import dev.presage.smoothing.SmoothingSystem;

/** A client's statistics, as they are now. Read them on the thread that processes the world. */
public final class ClientStats {
    private final ClientLoop loop;
    private final ClientCounters counters;

    ClientStats(ClientLoop loop) {
        this.loop = loop;
        counters = loop.counters;
    }

    public long frames() {
        return counters.frames;
    }

    public long snapshots() {
        return counters.snapshots;
    }

    /** Replays that changed a predicted value, since the clock first locked. */
    public long corrections() {
        return loop.client.predicted().correctionCount();
    }

    /** Corrections with this leading cause. One that still waits for its cause is counted under none. */
    public long corrections(Cause.Kind kind) {
        return loop.client.predicted().correctionCount(kind);
    }

    /** Corrections that were too far to smooth; 0 if the game has replaced the smoothing system. */
    public long snaps() {
        return loop.options.smoothing instanceof SmoothingSystem smoothing ? smoothing.snaps() : 0;
    }

    /** Inputs that the server had to substitute, since the clock first locked. */
    public long lateInputs() {
        return counters.lateInputs;
    }

    /** Presses that never fired: over a second late, or given faster than ticks could take them. */
    public long droppedPresses() {
        return counters.droppedPresses + loop.client.input().droppedPresses();
    }

    /** The smoothed round trip, without the time that either side took to look. */
    public double rttMillis() {
        return counters.rttSeconds * 1000;
    }

    /** How long before its tick the last reported input reached the server; negative if it was late. */
    public double inputMarginMillis() {
        return counters.inputMarginSeconds * 1000;
    }

    /** How far remote entities are drawn behind the snapshots' arrival; 0 if the game has replaced that system. */
    public double interpolationDelayMillis() {
        return loop.options.interpolation instanceof InterpolationSystem interpolation
                ? interpolation.delaySeconds() * 1000
                : 0;
    }

    /** The share of the server's datagrams that did not arrive in the last second, from 0 to 1. */
    public double loss() {
        return counters.loss;
    }

    /** In the last second, without the headers of Aeron, UDP and encryption. */
    public double bytesSentPerSecond() {
        return counters.sent.perSecond;
    }

    /** In the last second, without the headers of Aeron, UDP and encryption. */
    public double bytesReceivedPerSecond() {
        return counters.received.perSecond;
    }

    /**
     * In the last second, as a capture would count them: with Aeron's headers and own messages, encryption, UDP and IP. A
     * {@code FakeMatch} counts 60 bytes of headers for each message.
     */
    public double wireBytesSentPerSecond() {
        return counters.wireSent.perSecond;
    }

    /** See {@link #wireBytesSentPerSecond()}. */
    public double wireBytesReceivedPerSecond() {
        return counters.wireReceived.perSecond;
    }

    /** How often a new connection has replaced a lost one. */
    public long reconnects() {
        return counters.reconnects;
    }

    /** Messages from the server that were dropped as malformed. */
    public long rejectedPackets() {
        return counters.rejectedPackets;
    }
}
