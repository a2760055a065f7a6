package dev.presage.clientapp.internal.demo;

import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.annotations.Wire;
import com.artemis.utils.IntBag;
import dev.presage.clientapp.internal.scene.BaseView;
import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;
import dev.presage.clientapp.view.Keys;
import dev.presage.demo.arena.Arena;
import dev.presage.demo.arena.ArenaEffect;
import dev.presage.demo.arena.ArenaLevel;
import dev.presage.demo.arena.BeamFired;
import dev.presage.demo.arena.Fighter;
import dev.presage.demo.arena.Health;
import dev.presage.demo.arena.Hit;
import dev.presage.demo.arena.Killed;
import dev.presage.demo.arena.Pickup;
import dev.presage.demo.arena.Projectile;
import dev.presage.demo.arena.Score;
import dev.presage.demo.common.Box;
import dev.presage.demo.common.Name;
import dev.presage.demo.common.Npc;
import dev.presage.game.InputSystem;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.PredictedWorld;
import java.util.Optional;

/** The arena from above. */
public final class ArenaView extends BaseView {
    private static final float UNITS_HIGH = 760;
    private static final float GRID_STEP = 100;
    private static final int FLOOR = 0x171e30;
    private static final float NEWS_SECONDS = 4;

    private final Flashes flashes = new Flashes();
    private final Standings standings = new Standings();
    private String news = "";
    private double newsUntil;

    @Wire
    private ArenaLevel level;

    @Wire
    private ComponentMapper<Fighter> fighters;

    @Wire
    private ComponentMapper<Health> healths;

    @Wire
    private ComponentMapper<Projectile> projectiles;

    @Wire
    private ComponentMapper<Pickup> pickups;

    @Wire
    private ComponentMapper<Npc> npcs;

    @Wire
    private ComponentMapper<Name> names;

    @Wire
    private ComponentMapper<Score> scores;

    @SuppressWarnings("NullAway.Init")
    private EntitySubscription scoreLines;

    public ArenaView() {
        super(Arena.GAME);
    }

    @Override
    public Optional<InputSystem<?>> bindKeys(Keys keys) {
        return Optional.of(new ArenaKeys(keys));
    }

    @Override
    public void initialize(World drawnWorld) {
        super.initialize(drawnWorld);
        scoreLines = subscribe(Score.class);
        PredictedWorld predicted = world.getSystem(PredictedWorld.class);
        if (predicted != null) {
            predicted.onEffect(ArenaEffect.class, this::play);
        }
        simulation.onEvent(
                Hit.class,
                hit -> flashes.burst(hit.x(), hit.y(), 34, hit.damage() > 0 ? Palette.RED : Palette.FAINT, 0.35f));
        simulation.onEvent(
                BeamFired.class,
                beam -> flashes.streak(beam.fromX(), beam.fromY(), beam.toX(), beam.toY(), 10, Palette.RED, 0.4f));
        simulation.onEvent(Killed.class, kill -> {
            flashes.burst(kill.x(), kill.y(), 80, Palette.YELLOW, 0.7f);
            news = kill.killer() + " got " + kill.victim();
            newsUntil = seconds + NEWS_SECONDS;
        });
    }

    @Override
    protected void paint(Canvas canvas) {
        canvas.background(FLOOR, FLOOR);
        canvas.lookDown(focus.x, focus.y, UNITS_HIGH);
        paintLevel(canvas);
        IntBag entities = drawn.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            int entity = entities.get(i);
            if (pickups.has(entity)) {
                paintPickup(canvas, poses.get(entity), pickups.get(entity));
            } else if (projectiles.has(entity)) {
                paintProjectile(canvas, poses.get(entity), colorOf(entity));
            } else if (npcs.has(entity)) {
                paintPatrol(canvas, poses.get(entity));
            }
        }
        for (int i = 0; i < entities.size(); i++) {
            if (isFighter(entities.get(i))) {
                paintFighter(canvas, entities.get(i));
            }
        }
        flashes.draw(canvas, world.delta);
        canvas.screen();
        paintScores(canvas);
        if (isFighter(canvas.followed())) {
            paintGauges(canvas, fighters.get(canvas.followed()), healths.get(canvas.followed()));
        }
    }

    private boolean isFighter(int entity) {
        return entity >= 0 && fighters.has(entity) && healths.has(entity);
    }

    private void play(int entity, ArenaEffect effect) {
        Pose pose = entity < 0 ? null : world.getMapper(PredictedPose.class).get(entity);
        if (pose == null) {
            return;
        }
        float dx = cos(pose.angle);
        float dy = sin(pose.angle);
        switch (effect) {
            case FIRE -> flashes.burst(pose.x + dx * 28, pose.y + dy * 28, 12, Palette.YELLOW, 0.12f);
            case DASH -> flashes.burst(pose.x, pose.y, 36, colorOf(entity), 0.3f);
            case TELEPORT -> flashes.burst(pose.x, pose.y, 90, Palette.VIOLET, 0.5f);
            case BEAM -> {
                float reach = level.clearDistance(pose.x, pose.y, pose.angle, Arena.BEAM_RANGE);
                flashes.streak(pose.x, pose.y, pose.x + dx * reach, pose.y + dy * reach, 10, colorOf(entity), 0.4f);
            }
        }
    }

    private void paintLevel(Canvas canvas) {
        float size = level.size();
        float reachY = UNITS_HIGH / 2;
        float reachX = reachY * canvas.width() / canvas.height();
        canvas.color(0x202a42, 1);
        Drawing.grid(
                canvas,
                Math.max(0, focus.x - reachX),
                Math.max(0, focus.y - reachY),
                Math.min(size, focus.x + reachX),
                Math.min(size, focus.y + reachY),
                GRID_STEP,
                1.5f);
        for (Box plaza : level.plazas()) {
            canvas.color(0x27345a, 1).ring(plaza.minX() + plaza.width() / 2, plaza.minY() + plaza.height() / 2, 100, 4);
            frame(canvas, plaza.minX(), plaza.minY(), plaza.maxX(), plaza.maxY(), 4);
        }
        float beyond = reachX + reachY;
        frame(canvas.color(0x0e121e, 1), -beyond, -beyond, size + beyond, size + beyond, 2 * beyond);
        frame(canvas.color(0x5a6fa8, 1), -3, -3, size + 3, size + 3, 6);
        for (ArenaLevel.Teleporter pad : level.teleporters()) {
            float radius = ArenaLevel.TELEPORTER_RADIUS;
            float phase = (float) (seconds * 0.8 % 1);
            canvas.color(Palette.VIOLET, 0.6f).glow(pad.x(), pad.y(), radius * 2.4f);
            canvas.color(Palette.VIOLET, 1).ring(pad.x(), pad.y(), radius, 3);
            canvas.color(Palette.TEXT, phase).ring(pad.x(), pad.y(), radius * (1 - phase), 2);
        }
        for (Box wall : level.walls()) {
            float x = wall.minX() + wall.width() / 2;
            float y = wall.minY() + wall.height() / 2;
            canvas.color(0x080b14, 0.55f).rectangle(x + 4, y - 6, wall.width(), wall.height(), 0, 6);
            canvas.color(0x5a6fa8, 1).rectangle(x, y, wall.width(), wall.height(), 0, 4);
            canvas.color(0x364570, 1).rectangle(x, y - 0.5f, wall.width() - 4, wall.height() - 5, 0, 2.5f);
        }
    }

    private static void frame(Canvas canvas, float minX, float minY, float maxX, float maxY, float thickness) {
        canvas.rectangle((minX + maxX) / 2, minY, maxX - minX + thickness, thickness, 0, 0);
        canvas.rectangle((minX + maxX) / 2, maxY, maxX - minX + thickness, thickness, 0, 0);
        canvas.rectangle(minX, (minY + maxY) / 2, thickness, maxY - minY, 0, 0);
        canvas.rectangle(maxX, (minY + maxY) / 2, thickness, maxY - minY, 0, 0);
    }

    private void paintPickup(Canvas canvas, Pose pose, Pickup pickup) {
        int color = pickup.kind == Pickup.Kind.HEALTH ? Palette.GREEN : Palette.YELLOW;
        canvas.color(color, pickup.available ? 1 : 0.2f).ring(pose.x, pose.y, Pickup.RADIUS + 1, 2);
        if (!pickup.available) {
            return;
        }
        if (pickup.kind == Pickup.Kind.HEALTH) {
            canvas.rectangle(pose.x, pose.y, 14, 4.5f, 0, 1);
            canvas.rectangle(pose.x, pose.y, 4.5f, 14, 0, 1);
        } else {
            for (int i = 0; i < 3; i++) {
                double angle = 2 * seconds + i * 2 * Math.PI / 3;
                canvas.circle(pose.x + 5.5f * cos(angle), pose.y + 5.5f * sin(angle), 3);
            }
        }
        canvas.color(color, 0.35f).glow(pose.x, pose.y, 38 + 4 * sin(4 * seconds));
    }

    private static void paintProjectile(Canvas canvas, Pose pose, int color) {
        canvas.color(color, 0.6f).glow(pose.x, pose.y, 22);
        canvas.line(pose.x, pose.y, pose.x - 20 * cos(pose.angle), pose.y - 20 * sin(pose.angle), Projectile.RADIUS);
        canvas.color(Palette.mix(color, 0xffffff, 0.7f), 1).circle(pose.x, pose.y, Projectile.RADIUS);
    }

    private static void paintPatrol(Canvas canvas, Pose pose) {
        float side = Arena.RADIUS * 1.8f;
        canvas.color(0x080b14, 0.55f).rectangle(pose.x + 2, pose.y - 4, side, side, pose.angle, 9);
        canvas.color(Palette.NEUTRAL, 1).rectangle(pose.x, pose.y, side, side, pose.angle, 9);
        canvas.color(FLOOR, 1)
                .rectangle(pose.x + 6 * cos(pose.angle), pose.y + 6 * sin(pose.angle), 6, 18, pose.angle, 3);
    }

    private void paintFighter(Canvas canvas, int entity) {
        Pose pose = poses.get(entity);
        Health health = healths.get(entity);
        Fighter fighter = fighters.get(entity);
        int color = colorOf(entity);
        float radius = Arena.RADIUS;
        if (!health.isAlive()) {
            canvas.color(color, 0.35f).ring(pose.x, pose.y, radius, 2);
            return;
        }
        int light = Palette.mix(color, 0xffffff, 0.65f);
        canvas.color(color, fighter.dashing ? 0.9f : 0.4f).glow(pose.x, pose.y, radius * 3.2f);
        canvas.color(light, 1).line(pose.x, pose.y, pose.x + 23 * cos(pose.angle), pose.y + 23 * sin(pose.angle), 7);
        canvas.circle(pose.x, pose.y, radius);
        canvas.color(color, 1).circle(pose.x, pose.y, radius - 2.5f);
        canvas.color(FLOOR, 0.75f).circle(pose.x + 4 * cos(pose.angle), pose.y + 4 * sin(pose.angle), 5);
        if (fighter.shielded) {
            canvas.color(light, 0.5f + 0.2f * sin(8 * seconds)).ring(pose.x, pose.y, radius + 7, 1.5f);
        }
        Drawing.bar(canvas, pose.x, pose.y + radius + 14, 36, 4, (float) health.points / Health.FULL, colorOf(health));
        if (names.has(entity)) {
            Drawing.label(canvas, pose.x, pose.y + radius + 29, 0, names.get(entity).text);
        }
    }

    private static int colorOf(Health health) {
        return health.points * 3 > Health.FULL ? Palette.GREEN : Palette.RED;
    }

    private void paintScores(Canvas canvas) {
        IntBag lines = scoreLines.getEntities();
        for (int i = 0; i < lines.size(); i++) {
            Score score = scores.get(lines.get(i));
            String name = names.has(lines.get(i)) ? names.get(lines.get(i)).text : "";
            standings.add(name, Palette.ofPlayer(score.playerId), score.points, score.points);
        }
        standings.drawAndClear(canvas, "SCORE");
        if (seconds < newsUntil) {
            canvas.color(Palette.YELLOW, (float) (newsUntil - seconds)).text(canvas.width() / 2, 84, 0, 16, 0.5f, news);
        }
    }

    private static void paintGauges(Canvas canvas, Fighter fighter, Health health) {
        float left = canvas.width() - 210;
        float top = canvas.height() - 96;
        Drawing.panel(canvas, left, top, 196, 82);
        gauge(canvas, left, top + 19, "health", (float) health.points / Health.FULL, colorOf(health));
        gauge(canvas, left, top + 41, "beam", 1 - fighter.beamCooldown / Arena.BEAM_COOLDOWN_SECONDS, Palette.BLUE);
        gauge(canvas, left, top + 63, "dash", 1 - fighter.dashCooldown / Arena.DASH_COOLDOWN_SECONDS, Palette.YELLOW);
        if (!health.isAlive()) {
            canvas.color(Palette.TEXT, 1)
                    .text(canvas.width() / 2, canvas.height() / 2 - 60, 0, 22, 0.5f, "Respawning…");
        }
    }

    private static void gauge(Canvas canvas, float left, float y, String name, float share, int color) {
        canvas.color(Palette.FAINT, 1).text(left + 12, y, 0, 12, 0, name);
        Drawing.bar(canvas, left + 123, y, 120, 7, share, color);
    }
}
