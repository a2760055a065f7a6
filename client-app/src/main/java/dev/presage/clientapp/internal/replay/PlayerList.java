package dev.presage.clientapp.internal.replay;

import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;
import dev.presage.recording.Playback;
import dev.presage.recording.RecordedPlayer;

/** The players at this tick, under the timeline. A click follows one. With many, it shows the followed one's page. */
final class PlayerList {
    private static final float LEFT = 14;
    private static final float TOP = 80;
    private static final float WIDTH = 196;
    private static final float HEADING_HEIGHT = 28;
    private static final float ROW_HEIGHT = 21;
    private static final int ROWS = 8;
    private static final int NAME_CHARACTERS = 13;

    private final Playback playback;
    private final Follower follower;
    private final StringBuilder text = new StringBuilder();

    PlayerList(Playback playback, Follower follower) {
        this.playback = playback;
        this.follower = follower;
    }

    void press(float x, float y) {
        int row = (int) Math.floor((y - TOP - HEADING_HEIGHT) / ROW_HEIGHT);
        if (x >= LEFT && x <= LEFT + WIDTH && row >= 0 && row < rows()) {
            follower.pick(firstPlace() + row);
        }
    }

    void draw(Canvas canvas) {
        Drawing.panel(canvas, LEFT, TOP, WIDTH, HEADING_HEIGHT + rows() * ROW_HEIGHT + 6);
        canvas.color(Palette.FAINT, 1)
                .text(LEFT + 12, TOP + 16, 0, 11, 0, playback.players().isEmpty() ? "NO PLAYERS NOW" : "FOLLOWING");
        if (follower.place() >= 0) {
            text.setLength(0);
            canvas.text(
                    LEFT + WIDTH - 12,
                    TOP + 16,
                    0,
                    11,
                    1,
                    text.append(follower.place() + 1)
                            .append(" OF ")
                            .append(playback.players().size()));
        }
        for (int row = 0; row < rows(); row++) {
            RecordedPlayer player = playback.players().get(firstPlace() + row);
            float y = TOP + HEADING_HEIGHT + (row + 0.5f) * ROW_HEIGHT;
            if (player.id() == playback.followedId()) {
                canvas.color(Palette.NEUTRAL, 0.3f).rectangle(LEFT + WIDTH / 2, y, WIDTH - 12, ROW_HEIGHT, 0, 5);
            }
            canvas.color(Palette.ofPlayer(player.id()), 1).circle(LEFT + 17, y, 4.5f);
            text.setLength(0);
            canvas.color(Palette.TEXT, 1)
                    .text(LEFT + 29, y, 0, 13, 0, Drawing.appendShort(text, player.name(), NAME_CHARACTERS));
            text.setLength(0);
            canvas.color(player.isConnected() ? Palette.FAINT : Palette.RED, 1)
                    .text(
                            LEFT + WIDTH - 12,
                            y,
                            0,
                            11,
                            1,
                            player.isConnected() ? text.append("id ").append(player.id()) : "silent");
        }
    }

    private int firstPlace() {
        return Math.max(0, follower.place()) / ROWS * ROWS;
    }

    private int rows() {
        return Math.min(ROWS, playback.players().size() - firstPlace());
    }
}
