package dev.presage.demo.kickoff;

import com.artemis.Component;
import dev.presage.schema.Replicated;

/** The state of the match, on an entity that has no pose and that nobody predicts, so a goal causes no correction. */
public final class Scoreboard extends Component {
    /** The parts of a match. Practice is all {@link #PLAY}. */
    public enum Phase {
        LOBBY,
        /** Everyone in the lobby is ready. */
        STARTING,
        /** For the players to load the round's field. */
        WAITING,
        COUNTDOWN,
        PLAY,
        /** After a goal. */
        CELEBRATION
    }

    @Replicated
    public Phase phase = Phase.WAITING;

    /** When the phase ends, if it is timed. */
    @Replicated
    public long untilTick;

    @Replicated
    public boolean practice;

    @Replicated
    public int goalsToWin;

    /** In this round, by the ordinal of the {@link Team}. */
    @Replicated
    public int[] goals = new int[2];

    /** The goals of each finished round in turn. The lobby shows the last match's. */
    @Replicated
    public int[] results = new int[2 * Pitch.ROUNDS];

    public boolean isInLobby() {
        return phase == Phase.LOBBY || phase == Phase.STARTING;
    }

    public boolean hasWon(Team team) {
        return !practice && goals[team.ordinal()] >= goalsToWin;
    }

    public boolean isRoundOver() {
        return hasWon(Team.BLUE) || hasWon(Team.ORANGE);
    }

    /** A team's goals in a finished round, from 1. */
    public int result(int round, Team team) {
        return results[2 * (round - 1) + team.ordinal()];
    }
}
