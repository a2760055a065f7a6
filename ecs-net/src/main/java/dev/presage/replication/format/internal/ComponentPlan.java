package dev.presage.replication.format.internal;

import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Kind;
import dev.presage.schema.internal.Schema;
import dev.presage.schema.internal.Slot;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.IntArrayList;

/** Which words of a component travel in one {@link Role}, and in which groups. */
public final class ComponentPlan {
    final ComponentLayout layout;
    public final int words;
    final WordGroup[] groups;

    private final int[] hidden;

    private ComponentPlan(ComponentLayout layout, int role) {
        this.layout = layout;
        words = layout.words();
        List<WordGroup> shown = new ArrayList<>();
        IntArrayList unseen = new IntArrayList();
        for (int i = 0; i < layout.slotCount(); i++) {
            Slot slot = layout.slot(i);
            for (int word = slot.offset(); word < slot.offset() + slot.words(); word++) {
                if (Role.receives(role, slot.rules().audience())) {
                    boolean joins = word > slot.offset() || (i > 0 && areAlike(layout.slot(i - 1), slot));
                    add(
                            shown,
                            word,
                            spareBitsOf(slot, role),
                            joins && (slot.kind() == Kind.FLOAT || slot.kind() == Kind.STRING));
                } else {
                    unseen.addInt(word);
                }
            }
        }
        groups = shown.toArray(WordGroup[]::new);
        hidden = unseen.toIntArray();
    }

    /** Indexed by role, then by component. */
    public static ComponentPlan[][] forEachRole(Schema schema) {
        ComponentPlan[][] plans = new ComponentPlan[Role.COUNT][schema.componentCount()];
        for (int role = 0; role < Role.COUNT; role++) {
            for (int i = 0; i < schema.componentCount(); i++) {
                plans[role][i] = new ComponentPlan(schema.component(i), role);
            }
        }
        return plans;
    }

    /** A boolean is given two bits, so that true keeps its sign. */
    static int spareBitsOf(Slot slot, int role) {
        return Integer.SIZE - Math.max(2, slot.bits(role == Role.ONLOOKER));
    }

    /** Turns an onlooker's row into a raw one, in place. */
    public static void dequantise(ComponentPlan[] onlookerPlans, int[] row, int at) {
        int next = at + Schema.MASK_WORDS;
        for (long rest = Schema.mask(row, at); rest != 0; rest &= rest - 1) {
            ComponentPlan plan = onlookerPlans[Long.numberOfTrailingZeros(rest)];
            plan.layout.dequantise(row, next);
            // A hidden field reads zero even if its range does not hold zero.
            plan.hide(row, next);
            next += plan.words;
        }
    }

    public boolean hidesAny() {
        return hidden.length > 0;
    }

    public void hide(int[] row, int at) {
        for (int word : hidden) {
            row[at + word] = 0;
        }
    }

    /** Floats that are declared alike are usually the axes of one vector, and change together. */
    private static boolean areAlike(Slot former, Slot slot) {
        return former.kind() == Kind.FLOAT
                && slot.kind() == Kind.FLOAT
                && former.rules().precision() == slot.rules().precision()
                && former.rules().blend() == slot.rules().blend()
                && former.rules().audience() == slot.rules().audience();
    }

    private static void add(List<WordGroup> groups, int word, int spareBits, boolean joins) {
        int last = groups.size() - 1;
        if (joins && groups.get(last).words() < WordGroup.MAX_WORDS) {
            groups.set(
                    last,
                    new WordGroup(groups.get(last).offset(), groups.get(last).words() + 1, spareBits));
        } else {
            groups.add(new WordGroup(word, 1, spareBits));
        }
    }
}
