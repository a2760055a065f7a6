package dev.presage.demo.racer;

import com.artemis.Component;
import dev.presage.demo.common.Box;
import dev.presage.schema.Blend;
import dev.presage.schema.Replicated;

/** The barrier across the fast lane. It slides into the infield's wall, and every client predicts it. */
public final class Gate extends Component {
    static final Box SHUT = new Box(1185, 1020, 1215, 1260);

    /** From 0, shut, to 1. */
    @Replicated(precision = 1f / 256, min = 0, max = 1, blend = Blend.LINEAR)
    public float openness;

    /** The part that sticks out of the wall. */
    public Box box() {
        return new Box(SHUT.minX(), SHUT.minY(), SHUT.maxX(), SHUT.maxY() - slide());
    }

    float slide() {
        return openness * SHUT.height();
    }
}
