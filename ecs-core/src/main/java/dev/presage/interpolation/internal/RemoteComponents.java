package dev.presage.interpolation.internal;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.systems.IteratingSystem;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.schema.internal.Schema;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.snapshot.internal.StateRing;
import dev.presage.timeline.internal.Clocks;
import java.util.List;

/** Gives remote entities the game's own components as they were at the render tick, whichever system sets that. */
@SuppressWarnings("NullAway.Init")
public final class RemoteComponents extends IteratingSystem {
    private FieldSampler fields;
    private Engine engine;
    private Clocks clocks;
    private ComponentMapper<SnapshotHistory> histories;
    private ComponentMapper<InterpolationState> interpolationStates;

    public RemoteComponents() {
        super(Aspect.all(List.of(SnapshotHistory.class)).exclude(List.of(Predicted.class)));
    }

    @Override
    protected void initialize() {
        fields = new FieldSampler(engine);
    }

    @Override
    protected void process(int entity) {
        double tick = clocks.renderTick();
        StateRing states = StateRing.of(histories.get(entity));
        InterpolationState shown = interpolationStates.create(entity);
        int index = shown.indexAt(states, tick);
        if (index < 0) {
            return;
        }
        if (shown.stateTick != states.tick(index)) {
            shown.stateTick = states.tick(index);
            engine.rows().apply(entity, states.rows(), states.at(index), 1L << Schema.POSE);
        }
        if (index + 1 == states.size() || tick < shown.stateTick) {
            shown.heldThroughTick = tick;
            return;
        }
        // Fields that had to wait for the next state set off from where they waited, and so do not jump.
        double start = Math.max((double) shown.stateTick, Math.min(shown.heldThroughTick, tick));
        fields.blend(entity, states, index, (float) ((tick - start) / ((double) states.tick(index + 1) - start)));
    }
}
