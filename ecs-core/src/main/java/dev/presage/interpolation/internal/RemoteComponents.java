package dev.presage.interpolation.internal;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.systems.IteratingSystem;
import com.artemis.utils.IntBag;
import dev.presage.game.Predicted;
import dev.presage.game.internal.Engine;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replica.internal.Replica;
import dev.presage.schema.internal.Schema;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.snapshot.internal.StateRing;
import dev.presage.timeline.internal.Clocks;
import java.util.List;

/** Gives remote entities the game's own components as they were at the render tick, whichever system sets that. */
@SuppressWarnings("NullAway.Init")
public final class RemoteComponents extends IteratingSystem {
    private FieldSampler fields;
    private long referenceMask;
    private int knownAppearances;
    private boolean referencesAreStale;
    private Replica replica;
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
        referenceMask = engine.references().mask();
    }

    /** Entities that appear in one frame may refer to each other, so all count as shown before any is filled in. */
    @Override
    protected void begin() {
        IntBag entities = subscription.getEntities();
        for (int i = 0; referenceMask != 0 && i < entities.size(); i++) {
            ClientEntity known = replica.entities().ofEntity(entities.get(i));
            if (known != null
                    && !known.shown
                    && interpolationStates.create(known.entity).indexAt(known.states(), clocks.renderTick()) >= 0) {
                replica.show(known);
            }
        }
        referencesAreStale = knownAppearances != replica.appearances();
        knownAppearances = replica.appearances();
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
        ClientEntity appearing =
                shown.stateTick == Long.MIN_VALUE ? replica.entities().ofEntity(entity) : null;
        if (appearing != null) {
            // Events name entities also in a game whose components do not.
            replica.show(appearing);
        }
        if (shown.stateTick != states.tick(index)
                || (referencesAreStale && (engine.rows().mask(entity) & referenceMask) != 0)) {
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
