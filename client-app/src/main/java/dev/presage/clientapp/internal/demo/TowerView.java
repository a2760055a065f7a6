package dev.presage.clientapp.internal.demo;

import com.artemis.ComponentMapper;
import com.artemis.EntitySubscription;
import com.artemis.World;
import com.artemis.annotations.SkipWire;
import com.artemis.annotations.Wire;
import com.artemis.utils.IntBag;
import dev.presage.clientapp.internal.scene.BaseView;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.view.Canvas;
import dev.presage.clientapp.view.Keys;
import dev.presage.demo.common.Name;
import dev.presage.demo.tower.Block;
import dev.presage.demo.tower.Climber;
import dev.presage.demo.tower.Platform;
import dev.presage.demo.tower.Tower;
import dev.presage.demo.tower.TowerEffect;
import dev.presage.demo.tower.TowerLevel;
import dev.presage.game.InputSystem;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.prediction.PredictedWorld;
import java.util.Optional;
import org.joml.Quaternionf;
import org.joml.Vector3f;
import org.jspecify.annotations.Nullable;

/** The climb in perspective, from behind the player. */
public final class TowerView extends BaseView {
    private static final float CAMERA_DISTANCE = 480;
    private static final float CAMERA_HEIGHT = 260;
    private static final float DUST_SECONDS = 0.35f;
    private static final float CHEER_SECONDS = 3;
    private static final int DUST_PUFFS = 7;

    private final TowerScenery scenery = new TowerScenery();
    private final Standings standings = new Standings();
    private final Pose eye = new Pose();
    private final Pose target = new Pose();
    private final Pose part = new Pose();
    private final Pose upright = new Pose();
    private final Pose dust = new Pose();
    private final Quaternionf rotation = new Quaternionf();
    private final Vector3f offset = new Vector3f();

    @SkipWire
    private @Nullable TowerKeys keys;

    private double dustUntil;
    private double cheerUntil;

    @Wire
    private TowerLevel level;

    @Wire
    private ComponentMapper<Climber> climbers;

    @Wire
    private ComponentMapper<Platform> platforms;

    @Wire
    private ComponentMapper<Name> names;

    @SuppressWarnings("NullAway.Init")
    private EntitySubscription allPlatforms;

    public TowerView() {
        super(Tower.GAME);
    }

    @Override
    public Optional<InputSystem<?>> bindKeys(Keys keyboard) {
        keys = new TowerKeys(keyboard);
        return Optional.of(keys);
    }

    @Override
    public void initialize(World drawnWorld) {
        super.initialize(drawnWorld);
        allPlatforms = subscribe(Platform.class);
        PredictedWorld predicted = world.getSystem(PredictedWorld.class);
        if (predicted != null) {
            predicted.onEffect(TowerEffect.class, this::play);
        }
    }

    @Override
    protected void paint(Canvas canvas) {
        double heading = keys == null ? 0 : keys.heading();
        target.set(focus.x, focus.y + 2 * Climber.STANDING_HEIGHT, focus.z);
        eye.set(
                focus.x - sin(heading) * CAMERA_DISTANCE,
                focus.y + CAMERA_HEIGHT,
                focus.z - cos(heading) * CAMERA_DISTANCE);
        canvas.background(0x5b9fe0, 0xe6f0f2);
        canvas.lookAt(eye, target);
        target.y = focus.y + Climber.CROUCHING_HEIGHT / 2;
        scenery.paint(canvas, level, eye, target, seconds);
        IntBag entities = drawn.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            int entity = entities.get(i);
            if (platforms.has(entity)) {
                paintPlatform(canvas, poses.get(entity), platforms.get(entity));
            } else if (climbers.has(entity)) {
                paintClimber(canvas, entity);
            }
        }
        for (int i = 0; i < entities.size(); i++) {
            if (climbers.has(entities.get(i))) {
                paintShadow(canvas, poses.get(entities.get(i)));
            }
        }
        paintDust(canvas);
        scenery.paintObstacles(canvas, level, eye, target);
        canvas.screen();
        standings.drawAndClear(canvas, "SUMMITS");
        if (seconds < cheerUntil) {
            canvas.color(Palette.PANEL, 1).text(canvas.width() / 2, 90, 0, 26, 0.5f, "You reached the island!");
        }
    }

    private void play(int entity, TowerEffect effect) {
        Pose pose = entity < 0 ? null : world.getMapper(PredictedPose.class).get(entity);
        if (effect == TowerEffect.SUMMIT) {
            cheerUntil = seconds + CHEER_SECONDS;
        } else if (pose != null) {
            dust.set(effect == TowerEffect.JUMP ? focus : pose);
            dustUntil = seconds + DUST_SECONDS;
        }
    }

    private void paintPlatform(Canvas canvas, Pose top, Platform platform) {
        upright.set(top.x, top.y - Platform.THICKNESS / 2 + 1, top.z);
        canvas.color(0xffc233, 1).box(upright, 2 * platform.halfWidth, Platform.THICKNESS, 2 * platform.halfDepth);
    }

    private void paintClimber(Canvas canvas, int entity) {
        Pose feet = poses.get(entity);
        Climber climber = climbers.get(entity);
        int color = colorOf(entity);
        float width = 2 * Climber.RADIUS;
        float height = climber.height();
        int dark = Palette.mix(color, 0x141a2a, 0.6f);
        canvas.color(color, 1).ellipsoid(at(feet, 0, (height - 10) / 2, 0), width, height - 16, width - 3);
        canvas.color(Palette.mix(color, 0xffffff, 0.6f), 1).box(at(feet, 0, height - 9, 0), 21, 18, 19);
        canvas.color(0x141a2a, 1).box(at(feet, -5, height - 8, 9), 3, 6, 2);
        canvas.box(at(feet, 5, height - 8, 9), 3, 6, 2);
        canvas.color(dark, 1).box(at(feet, 0, height, 1), 25, 3, 25);
        float stride = climber.grounded ? 5 * sin((feet.x + feet.z) / 14) : 6;
        canvas.box(at(feet, -16, height * 0.42f, -stride), 6, height / 4, 6);
        canvas.box(at(feet, 16, height * 0.42f, stride), 6, height / 4, 6);
        canvas.box(at(feet, -7, 3, stride), 9, 6, 14);
        canvas.box(at(feet, 7, 3, -stride), 9, 6, 14);
        if (names.has(entity) && simulation.ownerPlayerId(entity) != 0) {
            String name = names.get(entity).text;
            canvas.color(Palette.PANEL, 0.9f).text(feet.x, feet.y + height + 16, feet.z, 14, 0.5f, name);
            standings.add(name, color, climber.summits, climber.summits);
        }
    }

    /** A place in the climber's own axes. */
    private Pose at(Pose feet, float x, float y, float z) {
        offset.set(x, y, z).rotate(rotation.set(feet.qx, feet.qy, feet.qz, feet.qw));
        return part.set(feet).set(feet.x + offset.x, feet.y + offset.y, feet.z + offset.z);
    }

    /** Straight down, where it shows the landing place. */
    private void paintShadow(Canvas canvas, Pose feet) {
        float floor = 0;
        for (Block block : level.blocks()) {
            if (feet.x > block.minX()
                    && feet.x < block.maxX()
                    && feet.z > block.minZ()
                    && feet.z < block.maxZ()
                    && block.maxY() < feet.y + 2) {
                floor = Math.max(floor, block.maxY());
            }
        }
        IntBag slabs = allPlatforms.getEntities();
        for (int i = 0; i < slabs.size(); i++) {
            Pose top = poses.get(slabs.get(i));
            Platform platform = platforms.get(slabs.get(i));
            if (top != null
                    && Math.abs(feet.x - top.x) < platform.halfWidth
                    && Math.abs(feet.z - top.z) < platform.halfDepth
                    && top.y < feet.y + Platform.THICKNESS) {
                floor = Math.max(floor, top.y);
            }
        }
        float size = 3 * Climber.RADIUS / (1 + Math.max(0, feet.y - floor) / 200);
        canvas.color(0x10202a, 0.35f).ellipsoid(upright.set(feet.x, floor + 1.2f, feet.z), size, 0.2f, size);
    }

    private void paintDust(Canvas canvas) {
        float left = (float) (dustUntil - seconds) / DUST_SECONDS;
        for (int i = 0; left > 0 && i < DUST_PUFFS; i++) {
            double angle = 2 * Math.PI * i / DUST_PUFFS;
            float reach = 36 - 22 * left;
            upright.set(dust.x + reach * cos(angle), dust.y + 4, dust.z + reach * sin(angle));
            canvas.color(0xffffff, 0.8f * left).ellipsoid(upright, 10, 8, 10);
        }
    }
}
