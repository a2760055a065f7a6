package dev.presage.demo.kickoff;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** Where one of the server's own athletes last decided to run. */
public final class Autopilot extends Component {
    @Replicated(precision = 0.02f)
    public float moveX;

    @Replicated(precision = 0.02f)
    public float moveY;
}
