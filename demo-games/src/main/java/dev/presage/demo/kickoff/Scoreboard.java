package dev.presage.demo.kickoff;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** The state of the match, on an entity that has no pose and that nobody predicts, so a goal causes no correction. */
public final class Scoreboard extends Component {
    public static final int GOALS_TO_WIN = 5;

    /** The parts of a match. Practice is all {@link #PLAY}. */
    public enum Phase {
        /** No player is here. */
        WAITING,
        COUNTDOWN,
        PLAY,
        /** After a goal. */
        CELEBRATION
    }

    @Replicated
    public Phase phase = Phase.WAITING;

    /** When a countdown or a celebration ends. */
    @Replicated
    public long untilTick;

    @Replicated
    public boolean practice;

    /** By the ordinal of the {@link Team}. */
    @Replicated
    public int[] goals = new int[2];

    public boolean hasWon(Team team) {
        return !practice && goals[team.ordinal()] >= GOALS_TO_WIN;
    }
}
