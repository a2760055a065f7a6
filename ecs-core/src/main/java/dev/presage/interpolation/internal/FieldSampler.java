package dev.presage.interpolation.internal;

import com.artemis.Component;
import dev.presage.game.internal.Engine;
import dev.presage.schema.internal.EntityRows;
import dev.presage.schema.internal.FieldBlending;
import dev.presage.snapshot.internal.StateRing;

/** Reads the game's own components from an entity's states, blending the fields that are marked for it. */
public final class FieldSampler {

    private final EntityRows rows;
    private final FieldBlending blending;

    public FieldSampler(Engine engine) {
        rows = engine.rows();
        blending = new FieldBlending(rows, engine.game().blenders());
    }

    /** Moves the blended fields of an entity that shows state {@code index} a share of the way to the next. */
    public void blend(int entity, StateRing states, int index, float share) {
        for (long rest = blending.mask() & rows.mask(entity); rest != 0; rest &= rest - 1) {
            int component = Long.numberOfTrailingZeros(rest);
            write(states, index, component, share, rows.component(component, entity));
        }
    }

    /** Writes one component as it is at a tick, or returns false if state {@code index} lacks it. */
    public boolean read(StateRing states, int index, int component, double tick, Component result) {
        double gapTicks = index + 1 < states.size() ? (double) (states.tick(index + 1) - states.tick(index)) : 1;
        return write(states, index, component, (float) ((tick - (double) states.tick(index)) / gapTicks), result);
    }

    private boolean write(StateRing states, int index, int component, float share, Component result) {
        int[] raw = states.rows();
        int from = rows.schema().find(component, raw, states.at(index));
        if (from < 0) {
            return false;
        }
        int to = index + 1 < states.size() ? rows.schema().find(component, raw, states.at(index + 1)) : -1;
        if (to < 0) {
            rows.write(component, raw, from, result);
        } else {
            blending.blend(component, raw, from, raw, to, share, result);
        }
        return true;
    }
}
