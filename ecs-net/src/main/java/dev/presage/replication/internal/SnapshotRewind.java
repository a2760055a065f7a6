package dev.presage.replication.internal;

import com.artemis.Component;
import dev.presage.authority.internal.LagCompensation;
import dev.presage.authority.internal.ServerEntity;
import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Engine;
import dev.presage.game.internal.Ticks;
import dev.presage.interpolation.internal.FieldSampler;
import dev.presage.interpolation.internal.PoseCurve;
import dev.presage.pose.Pose;
import dev.presage.schema.internal.Schema;
import dev.presage.snapshot.internal.StateRing;

/** Rewinds by drawing the snapshots that onlookers were sent, with the code that clients draw them with. */
final class SnapshotRewind implements LagCompensation {
    private final Replicator replicator;
    private final MatchSettings settings;
    private final FieldSampler fields;
    private final PoseCurve curve = new PoseCurve();
    private final StateRing states = new StateRing();
    private final int[] row = new int[Schema.MAX_ROW_WORDS];

    SnapshotRewind(Engine engine, Replicator replicator, MatchSettings settings) {
        this.replicator = replicator;
        this.settings = settings;
        fields = new FieldSampler(engine);
        states.configure(engine.game().schema(), PoseCurve.STATES_BEFORE + PoseCurve.STATES_AFTER);
    }

    @Override
    public boolean read(ServerEntity entity, int componentIndex, double viewTick, Component result) {
        states.clear();
        long shown = Ticks.snapshotAt((long) Math.floor(viewTick), settings);
        for (long snapshot = shown - PoseCurve.STATES_BEFORE + 1;
                snapshot <= shown + PoseCurve.STATES_AFTER;
                snapshot++) {
            long tick = Ticks.ofSnapshot(snapshot, settings);
            if (replicator.onlookerRow(entity, tick, row)) {
                states.put(tick, row, 0, false);
            }
        }
        int index = states.indexAt(viewTick);
        if (index < 0) {
            return false;
        }
        return componentIndex == Schema.POSE
                ? curve.sample(states, viewTick, (Pose) result)
                : fields.read(states, index, componentIndex, viewTick, result);
    }
}
