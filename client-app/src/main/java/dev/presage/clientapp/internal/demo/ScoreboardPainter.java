package dev.presage.clientapp.internal.demo;

import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;
import dev.presage.demo.kickoff.Goal;
import dev.presage.demo.kickoff.Pitch;
import dev.presage.demo.kickoff.Scoreboard;
import dev.presage.demo.kickoff.Team;
import org.jspecify.annotations.Nullable;

/** Kickoff's score, countdown and news of a goal, on the screen. */
final class ScoreboardPainter {
    private static final float NEWS_SECONDS = 2;
    private static final float GO_SECONDS = 0.6f;
    private static final float WIDTH = 196;

    private final StringBuilder text = new StringBuilder();
    private @Nullable Team scored;
    private String scorer = "";
    private float newsSecondsLeft;

    void announce(Goal goal) {
        scored = goal.team();
        scorer = goal.ownGoal() ? "own goal by " + goal.scorer() : goal.scorer();
        newsSecondsLeft = NEWS_SECONDS;
    }

    void clear() {
        scored = null;
    }

    /** @param secondsLeft of the countdown or celebration; negative once it is over */
    void paint(Canvas canvas, Scoreboard board, int round, float secondsLeft, float deltaSeconds) {
        paintScore(canvas, board, round);
        newsSecondsLeft -= deltaSeconds;
        boolean kickingOff = board.phase == Scoreboard.Phase.COUNTDOWN || board.phase == Scoreboard.Phase.PLAY;
        if (board.isRoundOver()) {
            Team winner = board.hasWon(Team.BLUE) ? Team.BLUE : Team.ORANGE;
            banner(
                    canvas,
                    winner == Team.BLUE ? "BLUE WINS" : "ORANGE WINS",
                    round == Pitch.ROUNDS ? "back to the lobby" : "on to the next field",
                    FieldPainter.colorOf(winner),
                    1);
        } else if (board.phase == Scoreboard.Phase.WAITING) {
            banner(canvas, "WAIT", "others are still loading", Palette.TEXT, 1);
        } else if (board.phase == Scoreboard.Phase.COUNTDOWN && secondsLeft > 0) {
            banner(canvas, number((int) Math.ceil(secondsLeft)), "", Palette.TEXT, 1);
        } else if (kickingOff && !board.practice && secondsLeft > -GO_SECONDS) {
            banner(canvas, "GO!", "", Palette.YELLOW, 1 + secondsLeft / GO_SECONDS);
        } else if (scored != null && newsSecondsLeft > 0) {
            banner(canvas, "GOAL!", scorer, FieldPainter.colorOf(scored), Math.min(1, 3 * newsSecondsLeft));
        }
    }

    private void paintScore(Canvas canvas, Scoreboard board, int round) {
        float x = canvas.width() - 14 - WIDTH / 2;
        Drawing.panel(canvas, x - WIDTH / 2, 10, WIDTH, 44);
        for (int side = -1; side <= 1; side += 2) {
            Team team = side < 0 ? Team.BLUE : Team.ORANGE;
            canvas.color(FieldPainter.colorOf(team), 1).rectangle(x + side * 68, 32, 48, 32, 0, 6);
            canvas.color(Palette.PANEL, 1).text(x + side * 68, 32, 0, 22, 0.5f, number(board.goals[team.ordinal()]));
        }
        text.setLength(0);
        canvas.color(Palette.FAINT, 1);
        if (board.practice) {
            canvas.text(x, 32, 0, 12, 0.5f, "practice");
            return;
        }
        canvas.text(
                x,
                24,
                0,
                12,
                0.5f,
                text.append("round ").append(round).append('/').append(Pitch.ROUNDS));
        text.setLength(0);
        canvas.text(x, 40, 0, 12, 0.5f, text.append("first to ").append(board.goalsToWin));
    }

    private static void banner(Canvas canvas, CharSequence headline, String detail, int color, float opacity) {
        float x = canvas.width() / 2;
        float y = canvas.height() * 0.26f;
        float height = detail.isEmpty() ? 76 : 100;
        float width = Math.max(50 + 34 * headline.length(), 30 + 10 * detail.length());
        canvas.color(Palette.PANEL, 0.7f * opacity).rectangle(x, y - 38 + height / 2, width, height, 0, 16);
        canvas.color(color, opacity).text(x, y, 0, 48, 0.5f, headline);
        canvas.color(Palette.TEXT, opacity).text(x, y + 42, 0, 16, 0.5f, detail);
    }

    private StringBuilder number(int value) {
        text.setLength(0);
        return text.append(value);
    }
}
