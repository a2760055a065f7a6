package dev.presage.client.internal;

import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Ticks;
import dev.presage.input.internal.ClockSync;
import dev.presage.input.internal.InputFeedback;
import dev.presage.input.internal.InputOutbox;
import dev.presage.prediction.internal.PressQueue;
import dev.presage.replication.decoding.internal.SnapshotListener;
import dev.presage.timeline.internal.Clocks;
import dev.presage.wire.internal.BitReader;

/** Passes decoded snapshots on to the client's world, and the feedback in them to its input clock. */
final class SnapshotIntake implements SnapshotListener {
    /** How many snapshots may be partly received at once. */
    private static final int OPEN_SNAPSHOTS = 64;

    private final ClientWorld client;
    private final ClientCounters counters;
    private final InputOutbox outbox;
    private final ClockSync clock;
    private final ClientEvents events;
    private final MatchSettings settings;
    private final PressQueue presses;
    private final InputFeedback feedback = new InputFeedback();
    private final long[] settledPresses = new long[OPEN_SNAPSHOTS];
    private double arrivalSeconds;

    SnapshotIntake(
            ClientWorld client, ClientCounters counters, InputOutbox outbox, ClockSync clock, ClientEvents events) {
        this.events = events;
        this.client = client;
        this.counters = counters;
        this.outbox = outbox;
        this.clock = clock;
        settings = client.engine().settings();
        presses = client.sampler().ring().presses();
    }

    /** Says when the datagram about to be decoded reached this machine. */
    void setArrival(double seconds) {
        arrivalSeconds = seconds;
    }

    @Override
    public void readPreamble(BitReader in, long tick) {
        feedback.read(in, tick, presses.first());
        events.readPreamble(in);
    }

    @Override
    public void onDatagram(long tick, boolean first) {
        Clocks clocks = client.clocks();
        if (!clocks.isRunning() || tick > clocks.newestSnapshotTick()) {
            counters.snapshots++;
        }
        clocks.onSnapshot(tick, arrivalSeconds);
        if (!first) {
            return;
        }
        settledPresses[place(tick)] = Math.min(feedback.settledPresses, presses.end());
        outbox.onFeedback(feedback);
        events.onSnapshot(tick);
        double sentSeconds = feedback.hasSample ? outbox.sentSeconds(feedback.sampleTick) : Double.NaN;
        if (!Double.isNaN(sentSeconds)) {
            double slackSeconds = feedback.sampleSlackMillis / 1000.0;
            clock.onSample(
                    (double) feedback.sampleTick / settings.tickRate() - slackSeconds - sentSeconds,
                    clocks.nowSeconds());
            counters.inputMarginSeconds = slackSeconds;
        }
    }

    @Override
    public void onState(int networkId, long tick, int[] raw, int at, boolean predicted) {
        if (networkId > 0 && !events.level.isStale(tick)) {
            client.replica().onState(networkId, tick, raw, at, predicted && !events.level.isOwnData(networkId));
        }
    }

    @Override
    public void onRemoved(int networkId, long tick) {
        client.replica().onRemoved(networkId, tick);
    }

    @Override
    public void onBaseline(long tick) {
        client.replica().onBaseline(tick, settledPresses[place(tick)]);
    }

    private int place(long tick) {
        return Math.floorMod(Ticks.snapshotAt(tick, settings), OPEN_SNAPSHOTS);
    }
}
