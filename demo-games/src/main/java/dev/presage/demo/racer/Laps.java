package dev.presage.demo.racer;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** A car's progress. Times are zero until a lap has been completed. */
public final class Laps extends Component {
    @Replicated
    public int completed;

    /** An index into {@link Track#checkpoints()}. */
    @Replicated
    public int nextCheckpoint;

    /** Zero until the car first crosses the line. */
    @Replicated
    public long startTick;

    @Replicated
    public float lastSeconds;

    @Replicated
    public float bestSeconds;
}
