package dev.presage.clientapp.internal.demo;

import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;
import dev.presage.demo.kickoff.Pitch;
import dev.presage.demo.kickoff.Scoreboard;
import dev.presage.demo.kickoff.Seat;
import dev.presage.demo.kickoff.Team;
import dev.presage.game.RosterEntry;
import java.util.List;

/** Kickoff's two teams side by side: who is ready in the lobby, and everyone's goals and round trip. */
final class TeamsPainter {
    private static final float COLUMN = 290;
    private static final float ROW_HEIGHT = 22;
    private static final float POINTS = 13;
    private static final int MOST_ROWS = 8;
    private static final int NAME_CHARACTERS = 12;

    private final StringBuilder text = new StringBuilder();

    /** @param secondsLeft until the match starts, once everyone is ready */
    void paint(Canvas canvas, float top, List<RosterEntry> players, int localId, Scoreboard board, float secondsLeft) {
        float middle = canvas.width() / 2;
        int rows = Math.max(1, Math.min(MOST_ROWS, Math.max(count(players, Team.BLUE), count(players, Team.ORANGE))));
        boolean hasResults = board.result(1, Team.BLUE) + board.result(1, Team.ORANGE) > 0;
        float height = 80 + rows * ROW_HEIGHT + (hasResults ? 26 : 0);
        Drawing.panel(canvas, middle - COLUMN - 8, top, 2 * COLUMN + 16, height);

        text.setLength(0);
        if (board.phase == Scoreboard.Phase.STARTING) {
            text.append("Starting in ").append(Math.max(1, (int) Math.ceil(secondsLeft)));
        } else {
            text.append(board.isInLobby() ? "Lobby: the match starts when everyone is ready" : "Scoreboard");
        }
        canvas.color(board.phase == Scoreboard.Phase.STARTING ? Palette.YELLOW : Palette.TEXT, 1)
                .text(middle, top + 22, 0, 17, 0.5f, text);
        paintTeam(canvas, middle - COLUMN, top + 56, players, localId, Team.BLUE, board.isInLobby());
        paintTeam(canvas, middle, top + 56, players, localId, Team.ORANGE, board.isInLobby());
        if (hasResults) {
            canvas.color(Palette.FAINT, 1).text(middle, top + height - 18, 0, POINTS, 0.5f, results(board));
        }
    }

    private StringBuilder results(Scoreboard board) {
        text.setLength(0);
        text.append(board.isInLobby() ? "Last match:" : "So far:");
        for (int round = 1; round <= Pitch.ROUNDS; round++) {
            int blue = board.result(round, Team.BLUE);
            int orange = board.result(round, Team.ORANGE);
            if (blue + orange > 0) {
                text.append("    round ")
                        .append(round)
                        .append(", ")
                        .append(blue)
                        .append('–')
                        .append(orange);
            }
        }
        return text;
    }

    private void paintTeam(
            Canvas canvas, float left, float top, List<RosterEntry> players, int localId, Team team, boolean inLobby) {
        canvas.color(FieldPainter.colorOf(team), 1).rectangle(left + COLUMN / 2, top, COLUMN - 8, ROW_HEIGHT, 0, 5);
        canvas.color(Palette.PANEL, 1).text(left + 12, top, 0, POINTS, 0, team.name());
        canvas.text(left + COLUMN - 76, top, 0, 11, 1, "goals");
        canvas.text(left + COLUMN - 12, top, 0, 11, 1, "round trip");
        int members = count(players, team);
        int row = 0;
        for (int i = 0; i < players.size(); i++) {
            Seat seat = players.get(i).data(Seat.class);
            if (seat == null || seat.team != team) {
                continue;
            }
            float y = top + 3 + ++row * ROW_HEIGHT;
            if (row == MOST_ROWS && members > MOST_ROWS) {
                text.setLength(0);
                canvas.color(Palette.FAINT, 1)
                        .text(
                                left + 12,
                                y,
                                0,
                                POINTS,
                                0,
                                text.append("and ").append(members - row + 1).append(" more"));
                return;
            }
            if (players.get(i).id() == localId) {
                canvas.color(Palette.NEUTRAL, 0.3f).rectangle(left + COLUMN / 2, y, COLUMN - 8, ROW_HEIGHT - 2, 0, 5);
            }
            paintPlayer(canvas, left, y, players.get(i), seat, inLobby);
        }
    }

    private void paintPlayer(Canvas canvas, float left, float y, RosterEntry player, Seat seat, boolean inLobby) {
        if (inLobby && seat.ready) {
            canvas.color(Palette.GREEN, 1).text(left + 12, y, 0, 15, 0, "✓");
        } else if (inLobby) {
            canvas.color(Palette.FAINT, 1).ring(left + 18, y, 5, 1.5f);
        }
        text.setLength(0);
        canvas.color(Palette.TEXT, 1)
                .text(
                        left + (inLobby ? 32 : 12),
                        y,
                        0,
                        POINTS,
                        0,
                        Drawing.appendShort(text, player.name(), NAME_CHARACTERS));
        text.setLength(0);
        canvas.text(left + COLUMN - 76, y, 0, POINTS, 1, text.append(seat.goals));
        text.setLength(0);
        canvas.color(player.isConnected() ? Palette.FAINT : Palette.RED, 1)
                .text(
                        left + COLUMN - 12,
                        y,
                        0,
                        12,
                        1,
                        !player.isConnected()
                                ? "silent"
                                : player.isLoading()
                                        ? "loading"
                                        : text.append(player.roundTripMillis()).append(" ms"));
    }

    private static int count(List<RosterEntry> players, Team team) {
        int count = 0;
        for (int i = 0; i < players.size(); i++) {
            Seat seat = players.get(i).data(Seat.class);
            count += seat != null && seat.team == team ? 1 : 0;
        }
        return count;
    }
}
