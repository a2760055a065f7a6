package crates;

import com.artemis.Component;
import dev.presage.schema.Held;
import dev.presage.schema.Pressed;

/** A player's input. */
public final class Controls extends Component {
    @Held(min = -1, max = 1)
    public float moveX;

    @Pressed
    public boolean jump;
}
