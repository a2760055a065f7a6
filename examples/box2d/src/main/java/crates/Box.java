package crates;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** A square body. With the pose, this is all that Box2D knows of it, so a rollback restores everything. */
public final class Box extends Component {
    /** In metres. */
    @Replicated
    public float side = 0.6f;

    @Replicated
    public float density = 1;

    /** In metres a second. */
    @Replicated(precision = 0.01f)
    public float velocityX;

    @Replicated(precision = 0.01f)
    public float velocityY;

    @Replicated(precision = 0.01f)
    public float spin;
}
