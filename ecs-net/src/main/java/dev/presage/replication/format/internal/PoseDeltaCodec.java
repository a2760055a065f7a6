package dev.presage.replication.format.internal;

import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Kind;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.Slot;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The short delta for a row in which only the pose's floats have changed, each with its implied predictor.
 */
public final class PoseDeltaCodec {
    /** The writer's choice: past this length, naming predictors is likely to be cheaper than following impliedPredictors. */
    public static final int MAX_BITS = 42;

    /** The places in a row of the pose's floats. */
    public final int[] words;

    public final int[] spareBits;
    private final int[] otherWords;
    private final int poseEnd;

    public PoseDeltaCodec(Schema schema, int role) {
        ComponentLayout pose = schema.component(Schema.POSE);
        List<Slot> slots =
                IntStream.range(0, pose.slotCount()).mapToObj(pose::slot).toList();
        List<Slot> floats =
                slots.stream().filter(slot -> slot.kind() == Kind.FLOAT).toList();
        words = placesOf(floats.stream());
        otherWords = placesOf(slots.stream().filter(slot -> slot.kind() != Kind.FLOAT));
        spareBits = floats.stream()
                .mapToInt(slot -> ComponentPlan.spareBitsOf(slot, role))
                .toArray();
        poseEnd = Schema.MASK_WORDS + pose.words();
    }

    private static int[] placesOf(Stream<Slot> poseSlots) {
        return poseSlots.mapToInt(slot -> Schema.MASK_WORDS + slot.offset()).toArray();
    }

    public static boolean hasPose(int[] row, int at) {
        return (row[at] & 1 << Schema.POSE) != 0;
    }

    /** Whether two rows both have a pose, and are the same apart from its floats. */
    public boolean isAllThatDiffers(int[] row, int at, int length, int[] other, int otherAt) {
        if (!hasPose(row, at) || row[at] != other[otherAt] || row[at + 1] != other[otherAt + 1]) {
            return false;
        }
        for (int word : otherWords) {
            if (row[at + word] != other[otherAt + word]) {
                return false;
            }
        }
        return length == poseEnd
                || Arrays.equals(row, at + poseEnd, at + length, other, otherAt + poseEnd, otherAt + length);
    }

    /** Whether the floats of two rows' poses are the same. */
    public boolean isStill(int[] row, int at, int[] other, int otherAt) {
        for (int i = words.length - 1; i >= 0; i--) {
            if (row[at + words[i]] != other[otherAt + words[i]]) {
                return false;
            }
        }
        return true;
    }

    /** Writes a one and the floats' residuals. Returns false, having written nothing, if they strayed too far. */
    boolean tryWrite(BitWriter out, int[] row, int at, Baselines from) {
        int start = out.bitCount();
        out.flag(true);
        for (int i = 0; i < words.length; i++) {
            int step = from.step(words[i], spareBits[i]);
            int bend = from.bend(words[i], spareBits[i]);
            int predicted =
                    from.newest(words[i]) + from.predictor.movement(step, bend & Extrapolation.curves(step, bend));
            out.signed(GroupCodec.wrap(row[at + words[i]] - predicted, spareBits[i]), from.predictor.order(step, bend));
        }
        if (out.bitCount() - start > MAX_BITS) {
            out.truncate(start);
            return false;
        }
        return true;
    }

    void read(BitReader in, int[] row, int at, Baselines from) {
        for (int i = 0; i < words.length; i++) {
            row[at + words[i]] = from.readImplied(in, words[i], spareBits[i]);
        }
    }
}
