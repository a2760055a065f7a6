package dev.presage.demo.arena;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/**
 * One line of the scoreboard, on an entity of its own beside a {@code Name}. That entity has no pose, is seen from
 * anywhere, and is predicted by nobody, so scoring causes no correction.
 */
public final class Score extends Component {
    @Replicated
    public int playerId;

    @Replicated
    public int points;

    @Replicated
    public int deaths;
}
