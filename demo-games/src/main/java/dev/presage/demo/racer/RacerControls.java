package dev.presage.demo.racer;

import com.artemis.Component;
import dev.presage.schema.Held;

/** A driver's input. The server's autopilot fills in the same component. */
public final class RacerControls extends Component {
    /** Negative brakes, and then reverses. */
    @Held(min = -1, max = 1)
    public float throttle;

    /** Positive turns left. */
    @Held(min = -1, max = 1)
    public float steer;

    @Held
    public boolean handbrake;
}
