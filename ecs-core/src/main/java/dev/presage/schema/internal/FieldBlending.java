package dev.presage.schema.internal;

import com.artemis.Component;
import dev.presage.schema.Blend;
import dev.presage.schema.Blender;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Blends the marked fields of components between two raw rows, and runs the game's own blenders. */
public final class FieldBlending {
    /**
     * A game's blender for one type.
     *
     * @param <T> a component, or an object held in a replicated field
     */
    public record Custom<T>(Class<T> type, Blender<T> blender) {
        public boolean appliesTo(ComponentLayout layout) {
            return !stepsFor(layout.shape, List.of(this)).isEmpty();
        }

        void blend(Object from, Object to, float share, Object result) {
            blender.blend(type.cast(from), type.cast(to), share, type.cast(result));
        }
    }

    private record Step(int site, Custom<?> custom) {}

    /** @param from and {@code to} hold the two states for the game's blenders */
    private record Plan(List<Step> steps, Component from, Component to) {}

    private final EntityRows rows;
    private final @Nullable Plan[] plans;
    private final int[] blended = new int[Schema.MAX_ENTITY_WORDS];
    private final BlobComparison comparison = new BlobComparison();
    private final ByteSink blendedBytes = new ByteSink();
    private final long blendingMask;

    public FieldBlending(EntityRows rows, List<Custom<?>> customs) {
        this.rows = rows;
        plans = new Plan[rows.schema().componentCount()];
        long mask = 0;
        for (int i = 0; i < plans.length; i++) {
            ComponentLayout layout = rows.schema().component(i);
            List<Step> steps = stepsFor(layout.shape, customs);
            if (!steps.isEmpty()) {
                plans[i] = new Plan(
                        steps, ComponentLayout.newInstance(layout.type()), ComponentLayout.newInstance(layout.type()));
            }
            if (i != Schema.POSE
                    && (!steps.isEmpty()
                            || layout.shape.anySlot(slot -> slot.rules().blend() != Blend.NONE))) {
                mask |= 1L << i;
            }
        }
        blendingMask = mask;
    }

    /** The components, the pose aside, that have anything to blend. */
    public long mask() {
        return blendingMask;
    }

    /** Writes into {@code target} one component, whose words start at the given places in two raw rows. */
    public void blend(int index, int[] from, int fromAt, int[] to, int toAt, float share, Component target) {
        ComponentLayout layout = rows.schema().component(index);
        boolean pairsUp = true;
        if (layout.isBlob()) {
            pairsUp = comparison.blend(
                    rows.blobs().get(from, fromAt), rows.blobs().get(to, toAt), share, blendedBytes);
            rows.write(layout, blendedBytes, target);
        } else {
            System.arraycopy(from, fromAt, blended, 0, layout.words());
            for (Slot slot : layout.blendedSlots) {
                slot.blend(slot.number(from, fromAt), slot.number(to, toAt), share, blended, 0);
            }
            rows.write(index, blended, 0, target);
        }
        Plan plan = plans[index];
        for (int i = 0; plan != null && i < plan.steps().size(); i++) {
            Step step = plan.steps().get(i);
            rows.write(index, from, fromAt, plan.from());
            rows.write(index, to, toAt, plan.to());
            if (step.site() == layout.shape.site()) {
                step.custom().blend(plan.from(), plan.to(), share, target);
            } else {
                blendObjects(
                        step,
                        layout.objectsOf(plan.from()),
                        layout.objectsOf(plan.to()),
                        share,
                        layout.objectsOf(target),
                        pairsUp);
            }
        }
    }

    private static void blendObjects(
            Step step, OwnedObjects from, OwnedObjects to, float share, OwnedObjects target, boolean pairsUp) {
        int count = target.count(step.site());
        for (int i = 0; i < count && count == to.count(step.site()) && (pairsUp || count == 1); i++) {
            Object start = from.get(step.site(), i);
            Object end = to.get(step.site(), i);
            Object result = target.get(step.site(), i);
            if (start != null && end != null && result != null) {
                step.custom().blend(start, end, share, result);
            }
        }
    }

    /** Inner objects come first, so that the blender of an outer one has the last word. */
    private static List<Step> stepsFor(Shape shape, List<Custom<?>> customs) {
        List<Step> found = new ArrayList<>();
        if (shape instanceof Shape.Sequence sequence) {
            found.addAll(stepsFor(sequence.entry().get(sequence.entry().size() - 1), customs));
        } else if (shape instanceof Shape.Struct struct) {
            customs.stream()
                    .filter(custom ->
                            custom.type() == struct.type() && !struct.type().isRecord())
                    .forEach(custom -> found.add(0, new Step(struct.site(), custom)));
            struct.members().forEach(member -> found.addAll(0, stepsFor(member.shape, customs)));
        }
        return found;
    }
}
