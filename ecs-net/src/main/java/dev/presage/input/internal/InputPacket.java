package dev.presage.input.internal;

import dev.presage.prediction.internal.InputRing;
import dev.presage.prediction.internal.PressQueue;
import dev.presage.schema.internal.InputLayout;
import dev.presage.transport.internal.Messages;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import dev.presage.wire.internal.Wrapping;
import java.util.Arrays;

/**
 * What follows the acknowledgements in a client's packet: every input that the server may lack, each coded against the
 * one before, and every unsettled press. The server reads a whole packet into one reused instance before it acts.
 */
public final class InputPacket {
    static final int MAX_INPUTS = 512;
    static final int MAX_PRESSES = 32;

    private static final int TICK_BITS = 16;
    private static final int MAX_PRESS_AGE_TICKS = 1 << 20;
    private static final double VIEW_STEPS_PER_TICK = 256;
    private static final long MAX_VIEW_STEPS = 1L << 30;
    private static final int VIEW_ORDER = 12;
    private static final int WORD_ORDER = 9;

    private final InputLayout layout;
    private final int stride;
    private final int[] scratch = new int[InputLayout.MAX_HELD_WORDS];

    boolean locked;
    long newestTick;
    int count;
    double viewLagTicks;
    final int[] words;
    final PressQueue presses = new PressQueue();

    public InputPacket(InputLayout layout) {
        this.layout = layout;
        stride = layout.held().words();
        words = new int[MAX_INPUTS * stride];
    }

    /** Writes the pending inputs from {@code fromTick} on, leaving out the oldest if they do not all fit. */
    static void write(
            BitWriter out, InputLayout layout, InputRing ring, long fromTick, boolean locked, double viewLagTicks) {
        out.flag(locked);
        out.bits(ring.newestTick(), TICK_BITS);
        writeViewLag(out, viewLagTicks);
        writePresses(out, layout, ring);
        int start = out.bitCount();
        int count = (int) Math.max(0, Math.min(MAX_INPUTS, ring.newestTick() - fromTick + 1));
        writeInputs(out, layout, ring, count);
        while (out.byteCount() > Messages.MAX_PAYLOAD_BYTES) {
            count = count * 3 / 4;
            out.truncate(start);
            writeInputs(out, layout, ring, count);
        }
    }

    private static void writePresses(BitWriter out, InputLayout layout, InputRing ring) {
        PressQueue queue = ring.presses();
        long end = Math.min(queue.end(), queue.first() + MAX_PRESSES);
        out.bits(queue.first(), InputFeedback.PRESS_NUMBER_BITS);
        out.unsigned(end - queue.first(), 0);
        for (long number = queue.first(); number < end; number++) {
            out.unsigned(Math.min(MAX_PRESS_AGE_TICKS, ring.newestTick() - queue.tick(number)), 3);
            out.bits(queue.mask(number), layout.pressed().words());
            writeViewLag(out, (double) queue.tick(number) - queue.viewTick(number));
        }
    }

    private static void writeInputs(BitWriter out, InputLayout layout, InputRing ring, int count) {
        out.unsigned(count, 3);
        long oldest = ring.newestTick() - count + 1;
        for (long tick = oldest; tick <= ring.newestTick(); tick++) {
            writeHeld(out, layout, ring, tick, tick == oldest);
        }
    }

    /** Codes a tick's held words against those of the tick before, or for the first of a run against neutral ones. */
    public static void writeHeld(BitWriter out, InputLayout layout, InputRing ring, long tick, boolean first) {
        int width = layout.held().words();
        int[] previous = first ? layout.neutral() : ring.words();
        int previousAt = first ? 0 : ring.at(tick - 1);
        int at = ring.at(tick);
        boolean changed = !Arrays.equals(ring.words(), at, at + width, previous, previousAt, previousAt + width);
        out.flag(changed);
        for (int i = 0; changed && i < width; i++) {
            int difference = ring.words()[at + i] - previous[previousAt + i];
            out.flag(difference != 0);
            if (difference != 0) {
                out.signed(difference, WORD_ORDER);
            }
        }
    }

    private static void writeViewLag(BitWriter out, double ticks) {
        out.signed(
                Math.max(-MAX_VIEW_STEPS, Math.min(MAX_VIEW_STEPS, Math.round(ticks * VIEW_STEPS_PER_TICK))),
                VIEW_ORDER);
    }

    void read(BitReader in, long nearTick, long nearPress) {
        locked = in.flag();
        newestTick = Wrapping.expand(in.bits(TICK_BITS), TICK_BITS, nearTick);
        viewLagTicks = readViewLag(in);
        presses.reset(
                Wrapping.expand(in.bits(InputFeedback.PRESS_NUMBER_BITS), InputFeedback.PRESS_NUMBER_BITS, nearPress));
        for (int left = in.count(0, MAX_PRESSES); left > 0; left--) {
            long tick = newestTick - in.count(3, MAX_PRESS_AGE_TICKS);
            int mask = in.bits(layout.pressed().words());
            if (mask == 0) {
                throw new MalformedException("a press presses nothing");
            }
            presses.add(tick, mask, (double) tick - readViewLag(in));
        }
        count = in.count(3, MAX_INPUTS);
        for (int i = 0; i < count; i++) {
            readInput(in, i * stride);
        }
        in.expectEnd();
    }

    long oldestTick() {
        return newestTick - count + 1;
    }

    int at(long tick) {
        return (int) (tick - oldestTick()) * stride;
    }

    private void readInput(BitReader in, int at) {
        System.arraycopy(at == 0 ? layout.neutral() : words, at == 0 ? 0 : at - stride, words, at, stride);
        readHeld(in, layout, words, at, scratch);
    }

    /** Turns the held words of the tick before into those that {@link #writeHeld} wrote. */
    public static void readHeld(BitReader in, InputLayout layout, int[] words, int at, int[] scratch) {
        if (!in.flag()) {
            return;
        }
        for (int i = 0; i < layout.held().words(); i++) {
            words[at + i] += in.flag() ? (int) in.signed(WORD_ORDER) : 0;
        }
        if (!layout.isAcceptable(words, at, scratch)) {
            throw new MalformedException("an input is out of its range");
        }
    }

    private static double readViewLag(BitReader in) {
        return (double) in.signed(VIEW_ORDER) / VIEW_STEPS_PER_TICK;
    }
}
