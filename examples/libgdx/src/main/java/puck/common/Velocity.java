package puck.common;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** In units a second. Going online added the annotation. */
public final class Velocity extends Component {
    @Replicated(precision = 1)
    public float x, y;
}
