package dev.presage.demo.kickoff;

import com.artemis.Component;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;

/** A player's input. */
public final class KickoffControls extends Component {
    @Held(min = -1, max = 1)
    public float moveX;

    @Held(min = -1, max = 1)
    public float moveY;

    @Pressed
    public boolean dash;
}
