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
import dev.presage.demo.common.Box;
import dev.presage.demo.common.Name;
import dev.presage.demo.racer.Car;
import dev.presage.demo.racer.Gate;
import dev.presage.demo.racer.Laps;
import dev.presage.demo.racer.Racer;
import dev.presage.demo.racer.RacerEffect;
import dev.presage.demo.racer.Track;
import dev.presage.demo.racer.Watching;
import dev.presage.game.InputSystem;
import dev.presage.pose.Pose;
import dev.presage.prediction.PredictedWorld;
import java.util.Optional;
import java.util.stream.Stream;

/** The race from above. */
public final class RacerView extends BaseView {
    private static final float UNITS_HIGH = 800;
    private static final int SKID_MARKS = 512;
    private static final float SKID_MARK_SECONDS = 1 / 60f;

    private final Flashes flashes = new Flashes();
    private final Standings standings = new Standings();
    private final Pose[] skidMarks =
            Stream.generate(Pose::new).limit(SKID_MARKS).toArray(Pose[]::new);
    private long skidMarksMade;
    private double nextSkidMarkSeconds;
    private int watchedNetworkId;

    @Wire
    private Track track;

    @Wire
    private ComponentMapper<Car> cars;

    @Wire
    private ComponentMapper<Laps> laps;

    @Wire
    private ComponentMapper<Gate> gates;

    @Wire
    private ComponentMapper<Name> names;

    @SuppressWarnings("NullAway.Init")
    private EntitySubscription allGates;

    public RacerView() {
        super(Racer.GAME);
    }

    @Override
    public Optional<InputSystem<?>> bindKeys(Keys keys) {
        return Optional.of(new RacerKeys(keys));
    }

    @Override
    public void initialize(World drawnWorld) {
        super.initialize(drawnWorld);
        allGates = subscribe(Gate.class);
        simulation.levels().onBuilt(() -> skidMarksMade = 0);
        PredictedWorld predicted = world.getSystem(PredictedWorld.class);
        if (predicted != null) {
            simulation.onEvent(Watching.class, watching -> watchedNetworkId = watching.networkId());
            predicted.onEffect(RacerEffect.class, (entity, effect) -> {
                boolean lap = effect == RacerEffect.LAP;
                flashes.burst(
                        focus.x, focus.y, lap ? 110 : 44, lap ? Palette.GREEN : Palette.YELLOW, lap ? 0.8f : 0.3f);
            });
        }
    }

    @Override
    protected int followed(Canvas canvas) {
        int watched = watchedNetworkId == 0 ? -1 : simulation.entityOf(watchedNetworkId);
        return canvas.followed() < 0 && watched >= 0 && poses.has(watched) ? watched : canvas.followed();
    }

    @Override
    protected void paint(Canvas canvas) {
        canvas.background(TrackPainter.GRASS, TrackPainter.GRASS);
        canvas.lookDown(focus.x, focus.y, UNITS_HIGH);
        TrackPainter.paint(canvas, track);
        paintSkidMarks(canvas);
        IntBag barriers = allGates.getEntities();
        for (int i = 0; i < barriers.size(); i++) {
            paintGate(canvas, gates.get(barriers.get(i)));
        }
        boolean marking = seconds >= nextSkidMarkSeconds;
        nextSkidMarkSeconds = marking ? seconds + SKID_MARK_SECONDS / 2 : nextSkidMarkSeconds;
        IntBag entities = drawn.getEntities();
        for (int i = 0; i < entities.size(); i++) {
            int entity = entities.get(i);
            if (isCar(entity)) {
                paintCar(canvas, entity);
                if (marking && cars.get(entity).skidding) {
                    skidMarks[(int) (skidMarksMade++ % SKID_MARKS)].set(poses.get(entity));
                }
            }
        }
        flashes.draw(canvas, world.delta);
        canvas.screen();
        standings.drawAndClear(canvas, "LAPS");
        if (isCar(followed(canvas))) {
            paintDashboard(canvas, cars.get(followed(canvas)), laps.get(followed(canvas)));
        }
    }

    private boolean isCar(int entity) {
        return entity >= 0 && cars.has(entity) && laps.has(entity) && names.has(entity);
    }

    private void paintSkidMarks(Canvas canvas) {
        for (int age = 0; age < Math.min(SKID_MARKS, skidMarksMade); age++) {
            Pose mark = skidMarks[(int) ((skidMarksMade - 1 - age) % SKID_MARKS)];
            canvas.color(0x10131c, 0.4f * (SKID_MARKS - age) / SKID_MARKS);
            part(canvas, mark, -12, 10, 9, 5, 2.5f);
            part(canvas, mark, -12, -10, 9, 5, 2.5f);
        }
    }

    private static void paintGate(Canvas canvas, Gate gate) {
        Box box = gate.box();
        float x = box.minX() + box.width() / 2;
        TrackPainter.fill(canvas.color(Palette.YELLOW, 1), box, 0, 4);
        canvas.color(Palette.PANEL, 0.85f);
        for (float y = box.maxY() - 24; y > box.minY() + 8; y -= 32) {
            canvas.rectangle(x, y, box.width() - 6, 14, 0, 2);
        }
        int lamp = gate.openness > 0.5f ? Palette.GREEN : Palette.RED;
        canvas.circle(x, box.minY() - 14, 18);
        canvas.color(lamp, 1).circle(x, box.minY() - 14, 9);
        canvas.color(lamp, 0.7f).glow(x, box.minY() - 14, 48);
    }

    private void paintCar(Canvas canvas, int entity) {
        Pose pose = poses.get(entity);
        int color = colorOf(entity);
        canvas.color(0x080b14, 0.45f).rectangle(pose.x + 3, pose.y - 4, 42, 24, pose.angle, 8);
        canvas.color(0x0b0e17, 1);
        part(canvas, pose, 12, 0, 10, 28, 3);
        part(canvas, pose, -11, 0, 10, 28, 3);
        part(canvas.color(color, 1), pose, 0, 0, 42, 22, 8);
        part(canvas.color(0xffffff, 0.7f), pose, 0, 0, 42, 4, 0);
        part(canvas.color(0x141a2a, 1), pose, 0, 0, 19, 17, 5);
        part(canvas.color(Palette.mix(color, 0xffffff, 0.25f), 1), pose, -2, 0, 10, 16, 3);
        part(canvas.color(Palette.mix(color, 0, 0.3f), 1), pose, -20, 0, 5, 26, 2);
        part(canvas.color(0xfff3c4, 1), pose, 18, 6.5f, 4, 5, 2);
        part(canvas, pose, 18, -6.5f, 4, 5, 2);
        String name = names.get(entity).text;
        Drawing.label(canvas, pose.x, pose.y + 38, 0, name);
        Laps progress = laps.get(entity);
        int checkpoints = track.checkpoints().size();
        int passed = progress.startTick == 0 ? 0 : 1 + Math.floorMod(progress.nextCheckpoint - 1, checkpoints);
        standings.add(name, color, progress.completed, progress.completed + passed / (checkpoints + 1.0));
    }

    private static void part(
            Canvas canvas, Pose car, float ahead, float left, float length, float width, float corner) {
        float cos = cos(car.angle);
        float sin = sin(car.angle);
        canvas.rectangle(
                car.x + ahead * cos - left * sin, car.y + ahead * sin + left * cos, length, width, car.angle, corner);
    }

    private void paintDashboard(Canvas canvas, Car car, Laps progress) {
        float left = canvas.width() - 210;
        float top = canvas.height() - 118;
        Drawing.panel(canvas, left, top, 196, 104);
        float lapSeconds = (float) (simulation.tick() - progress.startTick)
                / simulation.settings().tickRate();
        reading(canvas, left, top + 19, "speed", text().append(Math.round(Math.hypot(car.velocityX, car.velocityY))));
        reading(canvas, left, top + 41, "this lap", time(progress.startTick == 0 ? 0 : lapSeconds));
        reading(canvas, left, top + 63, "last lap", time(progress.lastSeconds));
        reading(canvas, left, top + 85, "best lap", time(progress.bestSeconds));
    }

    private CharSequence time(float lapSeconds) {
        int tenths = Math.round(lapSeconds * 10);
        return tenths <= 0
                ? "–"
                : text().append(tenths / 10).append('.').append(tenths % 10).append(" s");
    }

    private static void reading(Canvas canvas, float left, float y, String name, CharSequence value) {
        canvas.color(Palette.FAINT, 1).text(left + 12, y, 0, 12, 0, name);
        canvas.color(Palette.TEXT, 1).text(left + 184, y, 0, 14, 1, value);
    }
}
