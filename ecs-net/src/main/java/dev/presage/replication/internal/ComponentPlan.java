package dev.presage.replication.internal;

import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.Slot;
import org.agrona.collections.IntArrayList;

/** Which words of a component travel in one {@link Form}, and how wide they are. */
final class ComponentPlan {
    final ComponentLayout layout;
    final int words;

    /** The places of the words that travel. */
    final int[] lanes;

    /** For each lane, how many of its high bits only repeat the sign. */
    final int[] spareBits;

    private final int[] hidden;

    private ComponentPlan(ComponentLayout layout, int form) {
        this.layout = layout;
        words = layout.words();
        IntArrayList shown = new IntArrayList();
        IntArrayList spare = new IntArrayList();
        IntArrayList unseen = new IntArrayList();
        for (int i = 0; i < layout.slotCount(); i++) {
            Slot slot = layout.slot(i);
            for (int word = slot.offset(); word < slot.offset() + slot.words(); word++) {
                if (Form.receives(form, slot.rules().audience())) {
                    shown.addInt(word);
                    spare.addInt(Integer.SIZE - Math.max(2, slot.bits(form == Form.ONLOOKER)));
                } else {
                    unseen.addInt(word);
                }
            }
        }
        lanes = shown.toIntArray();
        spareBits = spare.toIntArray();
        hidden = unseen.toIntArray();
    }

    /** Indexed by form, then by component. */
    static ComponentPlan[][] forEachForm(Schema schema) {
        ComponentPlan[][] plans = new ComponentPlan[Form.COUNT][schema.componentCount()];
        for (int form = 0; form < Form.COUNT; form++) {
            for (int i = 0; i < schema.componentCount(); i++) {
                plans[form][i] = new ComponentPlan(schema.component(i), form);
            }
        }
        return plans;
    }

    /** Turns an onlooker's row into a raw one, in place. */
    static void dequantise(ComponentPlan[] onlookerPlans, int[] row, int at) {
        int next = at + Schema.MASK_WORDS;
        for (long rest = Schema.mask(row, at); rest != 0; rest &= rest - 1) {
            ComponentPlan plan = onlookerPlans[Long.numberOfTrailingZeros(rest)];
            plan.layout.dequantise(row, next);
            // A hidden field reads zero even if its range does not hold zero.
            plan.hide(row, next);
            next += plan.words;
        }
    }

    void hide(int[] row, int at) {
        for (int word : hidden) {
            row[at + word] = 0;
        }
    }
}
