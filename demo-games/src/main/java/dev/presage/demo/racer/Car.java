package dev.presage.demo.racer;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** A car, which points along its pose's angle and collides as a circle. */
public final class Car extends Component {
    public static final float RADIUS = 18;

    @Replicated(precision = 4)
    public float velocityX;

    @Replicated(precision = 4)
    public float velocityY;

    @Replicated
    public boolean skidding;
}
