package dev.presage.clientapp.internal.demo;

import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.annotations.SkipWire;
import com.artemis.annotations.Wire;
import com.artemis.utils.IntBag;
import dev.presage.client.ConnectionState;
import dev.presage.client.NetClient;
import dev.presage.clientapp.internal.scene.BaseView;
import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;
import dev.presage.clientapp.view.Keys;
import dev.presage.demo.common.Name;
import dev.presage.demo.kickoff.Athlete;
import dev.presage.demo.kickoff.Ball;
import dev.presage.demo.kickoff.Chat;
import dev.presage.demo.kickoff.Crate;
import dev.presage.demo.kickoff.Field;
import dev.presage.demo.kickoff.Goal;
import dev.presage.demo.kickoff.Kickoff;
import dev.presage.demo.kickoff.KickoffEffect;
import dev.presage.demo.kickoff.Pitch;
import dev.presage.demo.kickoff.Scoreboard;
import dev.presage.game.InputSystem;
import dev.presage.pose.Pose;
import dev.presage.prediction.PredictedWorld;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The whole of kickoff's field from above. */
public final class KickoffView extends BaseView {
    /** Room for the score above the field, and for the key help below it. */
    private static final float TOP_POINTS = 58;

    private static final float BOTTOM_POINTS = 132;
    private static final float UNITS_HIGH = 2 * Field.HALF_HEIGHT + 20;
    private static final float UNITS_WIDE = 2 * (Field.HALF_WIDTH + Field.GOAL_DEPTH) + 50;
    private static final int WOOD = 0xc8955a;
    private static final int DARK_WOOD = 0x8a5f33;

    private final Flashes flashes = new Flashes();
    private final TeamsPainter teamsPainter = new TeamsPainter();
    private final ChatPainter chatPainter = new ChatPainter();
    private final BallPainter ballPainter = new BallPainter();
    private final ScoreboardPainter scoreboardPainter = new ScoreboardPainter();

    @Wire
    private ComponentMapper<Athlete> athletes;

    @Wire
    private ComponentMapper<Ball> balls;

    @Wire
    private ComponentMapper<Crate> crates;

    @Wire
    private ComponentMapper<Name> names;

    @Wire
    private ComponentMapper<Scoreboard> scoreboards;

    @SuppressWarnings("NullAway.Init")
    private EntitySubscription boards;

    /** A bot's world has no keys, and a recording's has no client either. */
    @SkipWire
    private @Nullable KickoffKeys playerKeys;

    @SkipWire
    private @Nullable NetClient net;

    private Pitch pitch = Pitch.GRASS;
    private int round;

    public KickoffView() {
        super(Kickoff.GAME);
    }

    @Override
    public Optional<InputSystem<?>> bindKeys(Keys keys) {
        playerKeys = new KickoffKeys(keys);
        return Optional.of(playerKeys);
    }

    @Override
    public void initialize(World drawnWorld) {
        super.initialize(drawnWorld);
        boards = subscribe(Scoreboard.class);
        PredictedWorld predicted = world.getSystem(PredictedWorld.class);
        if (predicted != null) {
            predicted.onEffect(KickoffEffect.class, this::play);
        }
        net = world.getSystem(NetClient.class);
        simulation.levels().onBuilt(() -> {
            pitch = Pitch.of(simulation.settings());
            round = Pitch.roundOf(simulation.settings());
            scoreboardPainter.clear();
        });
        simulation.roster().onJoin(player -> tell(player.name(), "has joined"));
        simulation.roster().onLeave(player -> tell(player.name(), "has left"));
        simulation.onEvent(
                Chat.Said.class,
                said -> chatPainter.add(said.name(), FieldPainter.colorOf(said.team()), said.text(), seconds));
        simulation.onEvent(Goal.class, goal -> {
            scoreboardPainter.announce(goal);
            for (int i = 1; i <= 4; i++) {
                flashes.burst(goal.x() + i, goal.y(), 70 * i, FieldPainter.colorOf(goal.team()), 0.4f + 0.2f * i);
            }
        });
    }

    @Override
    protected void paint(Canvas canvas) {
        canvas.background(FieldPainter.SURROUND, FieldPainter.SURROUND);
        float room = Math.max(canvas.height() / 2, canvas.height() - TOP_POINTS - BOTTOM_POINTS);
        float unitsPerPoint = Math.max(UNITS_HIGH / room, UNITS_WIDE / canvas.width());
        canvas.lookDown(0, (TOP_POINTS - BOTTOM_POINTS) / 2 * unitsPerPoint, canvas.height() * unitsPerPoint);
        FieldPainter.paint(canvas, pitch);
        IntBag entities = drawn.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            if (crates.has(entities.get(i))) {
                paintCrate(canvas, poses.get(entities.get(i)));
            } else if (balls.has(entities.get(i))) {
                ballPainter.paint(canvas, poses.get(entities.get(i)), world.delta);
            }
        }
        for (int i = 0; i < entities.size(); i++) {
            if (athletes.has(entities.get(i))) {
                paintAthlete(canvas, entities.get(i));
            }
        }
        flashes.draw(canvas, world.delta);
        canvas.screen();
        if (!boards.getEntities().isEmpty()) {
            Scoreboard board = scoreboards.get(boards.getEntities().get(0));
            float secondsLeft = (float) (board.untilTick - simulation.tick())
                    / simulation.settings().tickRate();
            if (!board.isInLobby()) {
                scoreboardPainter.paint(canvas, board, round, secondsLeft, world.delta);
            }
            if (board.isInLobby() || board.isRoundOver() || (playerKeys != null && playerKeys.scores.isDown())) {
                // A recording has its timeline along the top.
                float lobbyTop = net == null ? 80 : 14;
                float top = board.isInLobby() ? lobbyTop : canvas.height() * 0.26f + 74;
                teamsPainter.paint(
                        canvas,
                        top,
                        simulation.roster().entries(),
                        net == null ? 0 : net.playerId(),
                        board,
                        secondsLeft);
            }
        }
        chatPainter.paint(canvas, seconds, playerKeys != null && playerKeys.chat.isOpen());
    }

    /** Those who were there first are no news, and neither is what a recording seeks past. */
    private void tell(String name, String news) {
        if (net != null && net.state() == ConnectionState.CONNECTED) {
            chatPainter.add(name, Palette.FAINT, news, seconds);
        }
    }

    private void play(int entity, KickoffEffect effect) {
        if (entity < 0 || !poses.has(entity)) {
            return;
        }
        Pose pose = poses.get(entity);
        switch (effect) {
            case DASH -> flashes.burst(pose.x, pose.y, 44, Palette.TEXT, 0.3f);
            case SHOVED -> flashes.burst(pose.x, pose.y, 64, Palette.YELLOW, 0.4f);
            case KICK -> flashes.burst(pose.x, pose.y, 36, Palette.TEXT, 0.22f);
            case BOUNCE -> flashes.burst(pose.x, pose.y, 26, Palette.FAINT, 0.2f);
        }
    }

    private static void paintCrate(Canvas canvas, Pose pose) {
        float side = Crate.SIDE;
        canvas.color(0x000000, 0.3f).rectangle(pose.x + 3, pose.y - 4, side, side, pose.angle, 3);
        canvas.color(WOOD, 1).rectangle(pose.x, pose.y, side, side, pose.angle, 3);
        canvas.color(DARK_WOOD, 1).rectangle(pose.x, pose.y, side - 9, side - 9, pose.angle, 1);
        canvas.color(WOOD, 1).rectangle(pose.x, pose.y, side * 1.15f, 5, pose.angle + (float) Math.PI / 4, 0);
        canvas.rectangle(pose.x, pose.y, side * 1.15f, 5, pose.angle - (float) Math.PI / 4, 0);
    }

    private void paintAthlete(Canvas canvas, int entity) {
        Pose pose = poses.get(entity);
        Athlete athlete = athletes.get(entity);
        int color = FieldPainter.colorOf(athlete.team);
        boolean followed = entity == canvas.followed();
        float radius = Athlete.RADIUS;
        float aheadX = cos(pose.angle);
        float aheadY = sin(pose.angle);
        for (int i = 1; athlete.dashing > 0 && i <= 3; i++) {
            canvas.color(color, 0.4f / i).circle(pose.x - 16 * i * aheadX, pose.y - 16 * i * aheadY, radius - 2 * i);
        }
        if (followed) {
            canvas.color(Palette.TEXT, 0.35f).glow(pose.x, pose.y, radius * 2.6f);
        }
        canvas.color(0x000000, 0.3f).circle(pose.x + 3, pose.y - 5, radius);
        canvas.color(followed ? 0xffffff : Palette.mix(color, 0x000000, 0.35f), 1)
                .circle(pose.x, pose.y, radius);
        canvas.color(color, 1).circle(pose.x, pose.y, radius - 3);
        for (int side = -1; side <= 1; side += 2) {
            float x = pose.x + 9 * aheadX - side * 7.5f * aheadY;
            float y = pose.y + 9 * aheadY + side * 7.5f * aheadX;
            double gaze = athlete.staggering > 0 ? side * 25 * seconds : pose.angle;
            canvas.color(0xffffff, 1).circle(x, y, 6.5f);
            canvas.color(Palette.PANEL, 1).circle(x + 2.5f * cos(gaze), y + 2.5f * sin(gaze), 3.2f);
        }
        if (followed && athlete.dashCooldown > 0) {
            float charge = 1 - athlete.dashCooldown / Athlete.DASH_COOLDOWN_SECONDS;
            Drawing.bar(canvas, pose.x, pose.y - radius - 11, 40, 4, charge, Palette.YELLOW);
        }
        if (names.has(entity)) {
            Drawing.label(canvas, pose.x, pose.y + radius + 14, 0, names.get(entity).text);
        }
    }
}
