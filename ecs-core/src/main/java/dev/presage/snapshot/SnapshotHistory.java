package dev.presage.snapshot;

import dev.presage.pose.PredictedPose;
import dev.presage.snapshot.internal.HoldsStates;
import dev.presage.snapshot.internal.StateRing;
import java.util.Objects;

/**
 * On a client, the authoritative states of a replicated entity, oldest first: about one second of them. The network
 * layer writes it, or a test does through {@code FakeWorld}.
 */
public final class SnapshotHistory extends HoldsStates {
    public int size() {
        return StateRing.of(this).size();
    }

    /** The server's tick that a state follows. */
    public long tick(int index) {
        return StateRing.of(this).tick(Objects.checkIndex(index, size()));
    }

    /** The newest state at or before a tick, or -1. */
    public int indexAt(double tick) {
        return StateRing.of(this).indexAt(tick);
    }

    /** Reads a state's pose, or returns false if the entity had none. */
    public boolean readPose(int index, PredictedPose result) {
        return StateRing.of(this).readPose(Objects.checkIndex(index, size()), result);
    }
}
