package dev.presage.demo.arena;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** A shot in flight, along its pose's angle. */
public final class Projectile extends Component {
    public static final float RADIUS = 4;

    @Replicated(ownerOnly = true)
    public float secondsLeft;

    /** How far it flew in the last tick. */
    @Replicated(ownerOnly = true)
    public float lastStep;
}
