package dev.presage.replica.internal;

import dev.presage.game.internal.NetEntity;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.snapshot.internal.StateRing;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a client knows of a replicated entity. It survives a predicted deletion, which a replay may undo. */
public final class ClientEntity extends NetEntity {
    public static final long NEVER = Long.MAX_VALUE;

    public final SnapshotHistory history = new SnapshotHistory();

    /** When the server deleted the entity, or took it out of view. */
    public long despawnTick = NEVER;

    /** Present from the moment the entity is predicted, or sent to be, until that ends. */
    public @Nullable PredictionState prediction;

    /** False while the entity has arrived, but has no components because its tick is not yet drawn. */
    public boolean shown;

    /** The server has deleted this predicted entity, which stays as it last was until an event that names it is heard. */
    public boolean isKept;

    public StateRing states() {
        return StateRing.of(history);
    }

    /** Whether the server has yet to confirm this client's own spawn. */
    public boolean isProvisional() {
        return networkId < 0;
    }

    public PredictionState prediction() {
        return Objects.requireNonNull(prediction);
    }

    /** Whether the entity follows prediction rather than the render time, even if prediction has deleted it. */
    public boolean isPredicted() {
        return prediction != null && prediction.stage != PredictionState.Stage.OFFERED;
    }

    /** Whether the entity is in the predicted world now. */
    public boolean isSimulated() {
        return prediction != null && prediction.stage == PredictionState.Stage.SIMULATED && entity >= 0;
    }
}
