package dev.presage.demo.kickoff;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** The ball. */
public final class Ball extends Component {
    public static final float RADIUS = 16;
    public static final float MASS = 1;

    /** The network id of the athlete who touched it last, or 0. */
    @Replicated
    public int lastTouch;
}
