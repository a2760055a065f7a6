package dev.presage.demo.arena;

import com.artemis.Component;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;

/** An arena player's input. */
public final class ArenaControls extends Component {
    @Held(min = -1, max = 1)
    public float moveX;

    @Held(min = -1, max = 1)
    public float moveY;

    /** In radians, as {@code atan2(dy, dx)} gives them. */
    @Held(min = -Math.PI, max = Math.PI)
    public float aim;

    /** Launches a projectile. */
    @Pressed
    public boolean fire;

    /** Fires the instant shot. */
    @Pressed
    public boolean beam;

    @Pressed
    public boolean dash;
}
