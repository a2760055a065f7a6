package dev.presage.demo.kickoff;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** What a player keeps from the lobby through the rounds. */
public final class Seat extends Component {
    @Replicated
    public Team team = Team.BLUE;

    @Replicated
    public boolean ready;

    /** Scored in this match or, in the lobby, the last one. */
    @Replicated
    public int goals;
}
