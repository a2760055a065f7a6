package dev.presage.demo.tower;

import com.artemis.Component;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;

/** A climber's input. Movement is along the world's axes, so the camera stays out of simulation. */
public final class TowerControls extends Component {
    @Held(min = -1, max = 1)
    public float moveX;

    @Held(min = -1, max = 1)
    public float moveZ;

    @Held
    public boolean crouch;

    @Pressed
    public boolean jump;
}
