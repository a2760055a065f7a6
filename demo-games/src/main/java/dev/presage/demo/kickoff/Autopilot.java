package dev.presage.demo.kickoff;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** Where the server has told one of its own athletes to run. It is replicated so that clients can predict the run. */
public final class Autopilot extends Component {
    @Replicated(precision = 0.02f)
    public float moveX;

    @Replicated(precision = 0.02f)
    public float moveY;
}
