package dev.presage.demo.kickoff;

import com.artemis.BaseSystem;
import com.artemis.annotations.Wire;
import dev.presage.game.Player;
import dev.presage.game.Simulation;
import java.util.List;

/** Seats the players in teams, and starts a match once all are ready. Meanwhile they warm up on the field. */
public final class Lobby extends BaseSystem {
    /** From a client. */
    public record Ready(boolean ready) {}

    /** From a client. */
    public record PickTeam(Team team) {}

    /** Long enough to take back a Ready, and for a newcomer to be waited for. */
    private static final int STARTING_SECONDS = 3;

    @Wire
    private Simulation simulation;

    @Wire
    private Referee referee;

    Lobby() {}

    void seat(Player newcomer) {
        // The server's own athletes are orange first.
        int orangeLead = referee.npcCount() % 2;
        for (Player player : simulation.players()) {
            if (player.id() != newcomer.id()) {
                orangeLead += player.data(Seat.class).team == Team.ORANGE ? 1 : -1;
            }
        }
        newcomer.data(Seat.class).team = orangeLead >= 0 ? Team.BLUE : Team.ORANGE;
    }

    void onReady(Player sender, Ready ready) {
        if (referee.board().isInLobby()) {
            sender.data(Seat.class).ready = ready.ready();
        }
    }

    void onPickTeam(Player sender, PickTeam pick) {
        Seat seat = sender.data(Seat.class);
        if (referee.board().isInLobby() && seat.team != pick.team()) {
            seat.team = pick.team();
            seat.ready = false;
            referee.transfer(sender);
        }
    }

    @Override
    protected void processSystem() {
        Scoreboard board = referee.board();
        if (!board.isInLobby()) {
            return;
        }
        if (!isEveryoneReady()) {
            board.phase = Scoreboard.Phase.LOBBY;
        } else if (board.phase == Scoreboard.Phase.LOBBY) {
            referee.begin(Scoreboard.Phase.STARTING, STARTING_SECONDS);
        } else if (simulation.tick() >= board.untilTick) {
            for (Player player : simulation.players()) {
                player.data(Seat.class).ready = false;
                player.data(Seat.class).goals = 0;
            }
            referee.startMatch();
        }
    }

    /** A player who has gone silent holds nobody up. */
    private boolean isEveryoneReady() {
        List<Player> players = simulation.players();
        boolean anyone = false;
        for (int i = 0; i < players.size(); i++) {
            if (players.get(i).isConnected() && !players.get(i).data(Seat.class).ready) {
                return false;
            }
            anyone |= players.get(i).isConnected();
        }
        return anyone;
    }
}
