package dev.presage.demo.tower;

import com.artemis.Component;
import com.artemis.annotations.EntityId;
import dev.presage.schema.Replicated;

/** An upright box whose pose is at its feet. The pose's quaternion turns +z to where it faces, and leans it. */
public final class Climber extends Component {
    /** Half its width. */
    public static final float RADIUS = 14;

    public static final float STANDING_HEIGHT = 56;
    public static final float CROUCHING_HEIGHT = 32;

    @Replicated
    public boolean crouching;

    @Replicated
    public boolean grounded;

    /** The platform under its feet, or -1. */
    @Replicated
    @EntityId
    public int riding = -1;

    /** How often it has got from the ground to the island. */
    @Replicated
    public int summits;

    @Replicated(ownerOnly = true)
    public boolean climbing;

    @Replicated(ownerOnly = true)
    public float velocityY;

    @Replicated(ownerOnly = true)
    public float leanRadians;

    public float height() {
        return crouching ? CROUCHING_HEIGHT : STANDING_HEIGHT;
    }
}
