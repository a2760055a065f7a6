package dev.presage.input.internal;

import dev.presage.game.MatchSettings;
import dev.presage.prediction.internal.InputRing;
import dev.presage.schema.internal.InputLayout;
import dev.presage.wire.internal.BitWriter;
import java.util.Arrays;

/** On a client: decides when an input packet is due, writes it, and remembers when each input first left. */
public final class InputOutbox {
    /** At a low tick rate, waiting for the next input before repeating a lost one would cost a whole tick. */
    private static final double REPEAT_SECONDS = 0.025;

    private static final int REMEMBERED_SECONDS = 4;

    private final InputLayout layout;
    private final InputRing ring;
    private final long[] sentTicks;
    private final double[] sentSeconds;
    private long sentThroughTick;
    private long receivedThroughTick;
    private double lastPacketSeconds = Double.NEGATIVE_INFINITY;
    private double viewLagTicks;

    public InputOutbox(InputLayout layout, InputRing ring, MatchSettings settings) {
        this.layout = layout;
        this.ring = ring;
        sentTicks = new long[REMEMBERED_SECONDS * settings.tickRate()];
        sentSeconds = new double[sentTicks.length];
        Arrays.fill(sentTicks, Long.MIN_VALUE);
        sentThroughTick = ring.newestTick();
        receivedThroughTick = ring.newestTick();
    }

    public void onFeedback(InputFeedback feedback) {
        receivedThroughTick = Math.max(receivedThroughTick, Math.min(feedback.receivedThroughTick, sentThroughTick));
    }

    public boolean isPacketDue(double nowSeconds, boolean hasNewAcknowledgements) {
        boolean owed = hasNewAcknowledgements
                || firstUnreceivedTick() <= ring.newestTick()
                || ring.presses().first() < ring.presses().end();
        return ring.newestTick() > sentThroughTick || (owed && nowSeconds - lastPacketSeconds >= REPEAT_SECONDS);
    }

    /** @param viewTick the render tick that was on screen when this frame's input was given */
    public void write(BitWriter out, double nowSeconds, boolean locked, double viewTick) {
        if (ring.newestTick() > sentThroughTick) {
            viewLagTicks = (double) ring.newestTick() - viewTick;
        }
        for (long tick = Math.max(sentThroughTick + 1, ring.oldestTick()); tick <= ring.newestTick(); tick++) {
            sentTicks[place(tick)] = tick;
            sentSeconds[place(tick)] = nowSeconds;
        }
        sentThroughTick = ring.newestTick();
        lastPacketSeconds = nowSeconds;
        InputPacket.write(out, layout, ring, firstUnreceivedTick(), locked, viewLagTicks);
    }

    /** When a tick's input first left, or NaN if that is forgotten. */
    public double sentSeconds(long tick) {
        return sentTicks[place(tick)] == tick ? sentSeconds[place(tick)] : Double.NaN;
    }

    private long firstUnreceivedTick() {
        return Math.max(ring.oldestTick(), receivedThroughTick + 1);
    }

    private int place(long tick) {
        return Math.floorMod(tick, sentTicks.length);
    }
}
