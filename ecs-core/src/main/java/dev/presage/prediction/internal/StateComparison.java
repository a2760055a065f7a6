package dev.presage.prediction.internal;

import dev.presage.pose.internal.Angles;
import dev.presage.schema.Blend;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Kind;
import dev.presage.schema.internal.NetworkIds;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.Slot;
import java.util.Arrays;

/** Compares a raw row that a client predicted with one that follows from the server. */
public final class StateComparison {
    /** Hears of each difference. */
    @FunctionalInterface
    public interface Differences {
        void add(String field, String predicted, String corrected);
    }

    /** Says, from the first word of each, that two unequal values do not count as a difference. */
    @FunctionalInterface
    public interface Excuse {
        boolean covers(Slot slot, int predictedWord, int correctedWord);
    }

    private final Schema schema;
    private final Excuse excuse;

    public StateComparison(Schema schema, Excuse excuse) {
        this.schema = schema;
        this.excuse = excuse;
    }

    /** A client can only hold -1 for an entity that it does not see, which is no mistake of prediction. */
    public static StateComparison asSeenBy(NetworkIds ids, Schema schema) {
        return new StateComparison(
                schema, (slot, one, other) -> slot.kind() == Kind.ENTITY && ids.entityOf(one) == ids.entityOf(other));
    }

    public void list(int[] predicted, int predictedAt, int[] corrected, int correctedAt, Differences differences) {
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

    /** @param allowed the difference allowed in each slot of each component, before widening */
    public boolean isWithin(
            double[][] allowed, double widening, int[] predicted, int predictedAt, int[] corrected, int correctedAt) {
        long mask = Schema.mask(predicted, predictedAt);
        if (mask != Schema.mask(corrected, correctedAt)) {
            return false;
        }
        int start = Schema.MASK_WORDS;
        for (long rest = mask; rest != 0; rest &= rest - 1) {
            int index = Long.numberOfTrailingZeros(rest);
            ComponentLayout layout = schema.component(index);
            for (int i = 0; i < layout.slotCount(); i++) {
                Slot slot = layout.slot(i);
                if (!isSame(slot, predicted, predictedAt + start, corrected, correctedAt + start)
                        && !isClose(
                                slot,
                                allowed[index][i] * widening,
                                slot.number(predicted, predictedAt + start),
                                slot.number(corrected, correctedAt + start))) {
                    return false;
                }
            }
            start += layout.words();
        }
        return true;
    }

    private static boolean isClose(Slot slot, double allowed, double predicted, double corrected) {
        double difference = slot.rules().blend() == Blend.ANGLE
                ? Angles.shortestTurn((float) predicted, (float) corrected)
                : corrected - predicted;
        return allowed > 0 && slot.kind().isNumber() && Math.abs(difference) <= allowed;
    }

    private boolean isSame(Slot slot, int[] predicted, int at, int[] corrected, int otherAt) {
        return slot.isSame(predicted, at, corrected, otherAt)
                || excuse.covers(slot, predicted[at + slot.offset()], corrected[otherAt + slot.offset()]);
    }
}
