package dev.presage.input.internal;

import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.Wrapping;

/** What the server tells a client about its inputs, at the start of each snapshot. One instance is reused. */
public final class InputFeedback {
    public static final int PRESS_NUMBER_BITS = 8;

    private static final int MAX_TICKS = 1 << 16;
    private static final int MAX_MILLIS = 1 << 20;

    /** The snapshot's tick. */
    public long tick;

    /** Inputs up to here need not be sent again. */
    public long receivedThroughTick;

    /** Whether any new input has arrived since the last snapshot. */
    public boolean hasSample;

    /** Of those, the one that arrived with the least time to spare. */
    public long sampleTick;

    /** How long before its tick that input arrived; negative if it was late. */
    public int sampleSlackMillis;

    /** False while the client is known to have the number already. */
    public boolean hasSettledPresses;

    /** The first press that has neither fired nor been dropped. Only its low bits travel. */
    public long settledPresses;

    public void write(BitWriter out) {
        out.unsigned(Math.max(0, receivedThroughTick - tick), 1);
        out.flag(hasSample);
        if (hasSample) {
            out.signed(Math.max(-MAX_TICKS, Math.min(MAX_TICKS, sampleTick - tick)), 2);
            out.signed(Math.max(-MAX_MILLIS, Math.min(MAX_MILLIS, sampleSlackMillis)), 5);
        }
        out.flag(hasSettledPresses);
        if (hasSettledPresses) {
            out.bits(settledPresses, PRESS_NUMBER_BITS);
        }
    }

    /** @param knownSettledPresses what the client has been told so far */
    public void read(BitReader in, long snapshotTick, long knownSettledPresses) {
        tick = snapshotTick;
        receivedThroughTick = tick + in.count(1, MAX_TICKS);
        hasSample = in.flag();
        if (hasSample) {
            sampleTick = tick + in.signed(2);
            sampleSlackMillis = (int) Math.max(-MAX_MILLIS, Math.min(MAX_MILLIS, in.signed(5)));
        }
        hasSettledPresses = in.flag();
        settledPresses = hasSettledPresses
                ? Wrapping.expand(in.bits(PRESS_NUMBER_BITS), PRESS_NUMBER_BITS, knownSettledPresses)
                : knownSettledPresses;
    }
}
