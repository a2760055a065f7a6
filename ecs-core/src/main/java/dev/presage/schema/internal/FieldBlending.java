package dev.presage.schema.internal;

import com.artemis.Component;
import dev.presage.pose.internal.Angles;
import dev.presage.schema.Blend;
import dev.presage.schema.Blender;
import java.util.ArrayList;
import java.util.List;

/** Blends the marked fields of components between two raw rows, and runs the game's own blenders. */
public final class FieldBlending {
    /**
     * A game's blender for one type.
     *
     * @param <T> a component, or an object held in a replicated field
     */
    public record Custom<T>(Class<T> type, Blender<T> blender) {
        public boolean appliesTo(ComponentLayout layout) {
            return layout.parts.stream().anyMatch(part -> part.type() == type);
        }

        void blend(Object from, Object to, float share, Object result) {
            blender.blend(type.cast(from), type.cast(to), share, type.cast(result));
        }
    }

    private record Step(ComponentLayout.Part part, Custom<?> custom, Component from, Component to) {}

    private final EntityRows rows;
    private final Step[][] steps;
    private final int[] blended = new int[Schema.MAX_ENTITY_WORDS];
    private final long blendingMask;

    public FieldBlending(EntityRows rows, List<Custom<?>> customs) {
        this.rows = rows;
        steps = new Step[rows.schema().componentCount()][];
        long mask = 0;
        for (int i = 0; i < steps.length; i++) {
            ComponentLayout layout = rows.schema().component(i);
            steps[i] = stepsFor(layout, customs);
            if (i != Schema.POSE && steps[i].length + layout.blendedSlots.length > 0) {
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
        System.arraycopy(from, fromAt, blended, 0, layout.words());
        for (Slot slot : layout.blendedSlots) {
            double start = slot.number(from, fromAt);
            double end = slot.number(to, toAt);
            if (start != end) {
                double change = slot.rules().blend() == Blend.ANGLE
                        ? Angles.shortestTurn((float) start, (float) end)
                        : end - start;
                slot.setNumber(blended, 0, start + change * share);
            }
        }
        rows.write(index, blended, 0, target);
        for (Step step : steps[index]) {
            rows.write(index, from, fromAt, step.from());
            rows.write(index, to, toAt, step.to());
            step.custom()
                    .blend(
                            step.part().of(step.from()),
                            step.part().of(step.to()),
                            share,
                            step.part().of(target));
        }
    }

    private static Step[] stepsFor(ComponentLayout layout, List<Custom<?>> customs) {
        List<Step> found = new ArrayList<>();
        for (ComponentLayout.Part part : layout.parts) {
            for (Custom<?> custom : customs) {
                if (custom.type() == part.type()) {
                    found.add(
                            0,
                            new Step(
                                    part,
                                    custom,
                                    ComponentLayout.newInstance(layout.type()),
                                    ComponentLayout.newInstance(layout.type())));
                }
            }
        }
        return found.toArray(Step[]::new);
    }
}
