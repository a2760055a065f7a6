package puck.common;

import com.artemis.Component;
import dev.presage.schema.Held;

/** The direction in which the player pushes. Going online added the annotation. */
public final class Controls extends Component {
    @Held(min = -1, max = 1)
    public float pushX, pushY;
}
