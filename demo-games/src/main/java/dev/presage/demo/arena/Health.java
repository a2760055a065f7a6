package dev.presage.demo.arena;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** What a player can still take. Only the server changes it. */
public final class Health extends Component {
    public static final int FULL = 100;

    @Replicated(min = 0, max = FULL)
    public int points = FULL;

    public boolean isAlive() {
        return points > 0;
    }
}
