package dev.presage.recordfile.internal;

import dev.presage.schema.internal.ByteSink;
import dev.presage.schema.internal.ByteSource;
import dev.presage.schema.internal.InputLayout;
import java.util.Arrays;

/** One player's input for one tick, coded against the one before. */
final class InputFormat {
    private static final int ALL_FLAGS = 2 * Format.INPUT_LATE - 1;

    private final InputLayout layout;
    private final int[] scratch = new int[InputLayout.MAX_HELD_WORDS];

    InputFormat(InputLayout layout) {
        this.layout = layout;
    }

    /** Writes {@code input}, and brings {@code written} up to it. */
    static void write(Participant input, Participant written, long tick, ByteSink out) {
        long lagSteps = Math.round(((double) tick - input.viewTick) * Format.LAG_STEPS_PER_TICK);
        boolean onGrid = viewTickOf(tick, lagSteps) == input.viewTick;
        int flags = (Arrays.equals(input.held, written.held) ? 0 : Format.INPUT_HELD)
                | (input.pressMask == 0 ? 0 : Format.INPUT_PRESS)
                | (onGrid && lagSteps != written.lagSteps ? Format.INPUT_LAG : 0)
                | (onGrid ? 0 : Format.INPUT_VIEW)
                | (input.late ? Format.INPUT_LATE : 0);
        out.octet(flags);
        for (int i = 0; (flags & Format.INPUT_HELD) != 0 && i < input.held.length; i++) {
            out.signed((long) input.held[i] - written.held[i]);
            written.held[i] = input.held[i];
        }
        if ((flags & Format.INPUT_PRESS) != 0) {
            out.unsigned(Integer.toUnsignedLong(input.pressMask));
            out.signed(input.press - written.press);
            written.press = input.press;
        }
        if ((flags & Format.INPUT_LAG) != 0) {
            out.signed(lagSteps - written.lagSteps);
            written.lagSteps = lagSteps;
        }
        if (!onGrid) {
            out.int64(Double.doubleToRawLongBits(input.viewTick));
        }
    }

    void read(Participant participant, long tick, ByteSource in) {
        int flags = in.count(ALL_FLAGS);
        if ((flags & Format.INPUT_HELD) != 0) {
            for (int i = 0; i < participant.held.length; i++) {
                participant.held[i] += (int) in.signed();
            }
            in.require(layout.isAcceptable(participant.held, 0, scratch), "an input is out of its range");
        }
        participant.pressMask = 0;
        if ((flags & Format.INPUT_PRESS) != 0) {
            participant.pressMask = (int) in.upTo((1L << layout.pressed().words()) - 1);
            participant.press += in.signed();
        }
        participant.lagSteps += (flags & Format.INPUT_LAG) == 0 ? 0 : in.signed();
        participant.viewTick = (flags & Format.INPUT_VIEW) == 0
                ? viewTickOf(tick, participant.lagSteps)
                : Double.longBitsToDouble(in.int64());
        in.require(Math.abs(participant.viewTick) <= Format.MAX_TICK, "a rewind time is impossible");
        participant.late = (flags & Format.INPUT_LATE) != 0;
    }

    private static double viewTickOf(long tick, long lagSteps) {
        return (double) tick - (double) lagSteps / Format.LAG_STEPS_PER_TICK;
    }
}
