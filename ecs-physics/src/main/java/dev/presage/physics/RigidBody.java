package dev.presage.physics;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** Has physics move an entity's pose, which is its centre of mass. A system may change any field in any tick. */
public final class RigidBody extends Component {
    private static final float ONLOOKER_PRECISION = 1f / 16;

    /** In units a second. */
    @Replicated(precision = ONLOOKER_PRECISION)
    public float velocityX;

    @Replicated(precision = ONLOOKER_PRECISION)
    public float velocityY;

    /** In radians a second. */
    @Replicated(precision = ONLOOKER_PRECISION)
    public float angularVelocity;

    /** At 0 the body is kinematic, like a lift: it keeps its velocity and pushes others, and nothing pushes it. */
    @Replicated
    public float mass = 1;

    /** The rate at which velocity decays: at 2, it falls to about a third in half a second. */
    @Replicated
    public float linearDamping;

    @Replicated
    public float angularDamping;

    @Replicated
    public float gravityScale = 1;

    /** Whether contacts leave the body's rotation alone, as a character needs. */
    @Replicated
    public boolean fixedRotation;

    /** Pushes through the centre of mass. For a force, pass it times {@code world.delta} in each tick. */
    public void applyImpulse(float x, float y) {
        if (mass > 0) {
            velocityX += x / mass;
            velocityY += y / mass;
        }
    }
}
