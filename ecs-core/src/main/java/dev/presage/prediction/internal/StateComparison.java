package dev.presage.prediction.internal;

import dev.presage.pose.internal.Angles;
import dev.presage.schema.Blend;
import dev.presage.schema.internal.BlobComparison;
import dev.presage.schema.internal.BlobSource;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.EntityRows;
import dev.presage.schema.internal.Kind;
import dev.presage.schema.internal.NetworkIds;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.Slot;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Compares a raw row that a client predicted with one that follows from the server. */
public final class StateComparison {
    /** Says, from the first word of each, that two unequal values do not count as a difference. */
    @FunctionalInterface
    public interface Excuse {
        boolean covers(Slot slot, int predictedWord, int correctedWord);
    }

    private final Schema schema;
    private final BlobSource predictedBlobs;
    private final BlobSource correctedBlobs;
    private final Excuse excuse;
    private final BlobComparison blobs = new BlobComparison();
    private final BlobComparison.Tolerated excused;

    /** The first source has the blobs of predicted rows, and the second those of corrected ones. */
    public StateComparison(Schema schema, BlobSource predictedBlobs, BlobSource correctedBlobs, Excuse excuse) {
        this.schema = schema;
        this.predictedBlobs = predictedBlobs;
        this.correctedBlobs = correctedBlobs;
        this.excuse = excuse;
        excused = (slot, one, other) -> excuse.covers(slot, one[0], other[0]);
    }

    /** A client can only hold -1 for an entity that it does not see, which is no mistake of prediction. */
    public static StateComparison asSeenBy(NetworkIds ids, EntityRows rows) {
        return new StateComparison(
                rows.schema(),
                rows.blobs(),
                rows.blobs(),
                (slot, one, other) -> slot.kind() == Kind.ENTITY && ids.entityOf(one) == ids.entityOf(other));
    }

    public void list(
            int[] predicted,
            int predictedAt,
            int[] corrected,
            int correctedAt,
            BlobComparison.Differences differences) {
        int words = schema.rowWords(Schema.mask(predicted, predictedAt));
        if (Schema.mask(predicted, predictedAt) == Schema.mask(corrected, correctedAt)
                && Arrays.equals(
                        predicted, predictedAt, predictedAt + words, corrected, correctedAt, correctedAt + words)) {
            return;
        }
        for (long rest = Schema.mask(predicted, predictedAt) | Schema.mask(corrected, correctedAt);
                rest != 0;
                rest &= rest - 1) {
            int index = Long.numberOfTrailingZeros(rest);
            ComponentLayout layout = schema.component(index);
            int at = schema.find(index, predicted, predictedAt);
            int otherAt = schema.find(index, corrected, correctedAt);
            if (at < 0 || otherAt < 0) {
                differences.add(layout.name(), presence(at >= 0), presence(otherAt >= 0));
                continue;
            }
            if (layout.isBlob() && !predictedBlobs.get(predicted, at).isAt(corrected, otherAt)) {
                blobs.list(
                        predictedBlobs.get(predicted, at),
                        correctedBlobs.get(corrected, otherAt),
                        excused,
                        differences);
            }
            for (int i = 0; i < layout.slotCount(); i++) {
                Slot slot = layout.slot(i);
                if (!isSame(slot, predicted, at, corrected, otherAt)) {
                    differences.add(slot.name(), slot.format(predicted, at), slot.format(corrected, otherAt));
                }
            }
        }
    }

    public static String presence(boolean present) {
        return present ? "present" : "absent";
    }

    /** @param allowed the difference allowed in each slot */
    public boolean isWithin(
            ToDoubleFunction<Slot> allowed, int[] predicted, int predictedAt, int[] corrected, int correctedAt) {
        long mask = Schema.mask(predicted, predictedAt);
        if (mask != Schema.mask(corrected, correctedAt)) {
            return false;
        }
        int at = predictedAt + Schema.MASK_WORDS;
        int otherAt = correctedAt + Schema.MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            ComponentLayout layout = schema.first(rest);
            if (layout.isBlob()
                    && !predictedBlobs.get(predicted, at).isAt(corrected, otherAt)
                    && !blobs.isWithin(
                            predictedBlobs.get(predicted, at),
                            correctedBlobs.get(corrected, otherAt),
                            (slot, one, other) -> isWithin(slot, allowed, one, 0, other, 0))) {
                return false;
            }
            for (int i = 0; i < layout.slotCount(); i++) {
                if (!layout.slot(i).isSame(predicted, at, corrected, otherAt)
                        && !isWithin(layout.slot(i), allowed, predicted, at, corrected, otherAt)) {
                    return false;
                }
            }
            at += layout.words();
            otherAt += layout.words();
        }
        return true;
    }

    private boolean isWithin(
            Slot slot, ToDoubleFunction<Slot> allowed, int[] predicted, int at, int[] corrected, int otherAt) {
        return excuse.covers(slot, predicted[at + slot.offset()], corrected[otherAt + slot.offset()])
                || (slot.kind().isNumber()
                        && isClose(
                                slot,
                                allowed.applyAsDouble(slot),
                                slot.number(predicted, at),
                                slot.number(corrected, otherAt)));
    }

    private static boolean isClose(Slot slot, double allowed, double predicted, double corrected) {
        double difference = slot.rules().blend() == Blend.ANGLE
                ? Angles.shortestTurn((float) predicted, (float) corrected)
                : corrected - predicted;
        return allowed > 0 && Math.abs(difference) <= allowed;
    }

    private boolean isSame(Slot slot, int[] predicted, int at, int[] corrected, int otherAt) {
        return slot.isSame(predicted, at, corrected, otherAt)
                || excuse.covers(slot, predicted[at + slot.offset()], corrected[otherAt + slot.offset()]);
    }
}
