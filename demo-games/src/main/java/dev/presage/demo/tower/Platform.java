package dev.presage.demo.tower;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** A moving slab that is solid from above. Its pose is the centre of its top, and every client predicts it. */
public final class Platform extends Component {
    public static final float THICKNESS = 12;

    /** Where a platform goes. */
    public enum Route {
        LIFT,
        FERRY
    }

    @Replicated
    public Route route = Route.LIFT;

    /** Along x. */
    @Replicated
    public float halfWidth;

    /** Along z. */
    @Replicated
    public float halfDepth;

    /** How far it moved in the last tick. */
    @Replicated(precision = 0.1f)
    public float stepY;

    @Replicated(precision = 0.1f)
    public float stepZ;
}
