package dev.presage.demo.arena;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** Something to walk over. The server decides who got there first. */
public final class Pickup extends Component {
    public static final float RADIUS = 12;

    /** What a pickup does. */
    public enum Kind {
        HEALTH,
        TRIPLE_SHOT
    }

    @Replicated
    public Kind kind = Kind.HEALTH;

    /** False for a while after it has been taken. */
    @Replicated
    public boolean available = true;

    /** Known to the server alone. */
    float secondsUntilBack;
}
