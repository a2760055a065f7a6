package dev.presage.interpolation;

import static org.assertj.core.api.Assertions.assertThat;

import com.artemis.Component;
import dev.presage.fakeworld.FakeState;
import dev.presage.fakeworld.FakeWorld;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.pose.Pose;
import dev.presage.pose.VisualPose;
import dev.presage.schema.Blend;
import dev.presage.schema.Replicated;
import dev.presage.timeline.ClientTimeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A client that is sent one remote entity 20 times a second with no latency, and draws 240 frames a second. */
final class Watching {
    static final int ID = 50;
    static final int SNAPSHOT_TICKS = 3;
    static final int FRAMES_PER_TICK = 4;

    /** Has every kind of field. */
    public static final class Looks extends Component {
        @Replicated
        public int ammo;

        @Replicated(blend = Blend.LINEAR)
        public float health;

        @Replicated(blend = Blend.ANGLE)
        public float aim;

        @Replicated
        public Glow glow = new Glow();
    }

    /** The game's own type, which blends by ratio. */
    public static final class Glow {
        public float brightness = 1;
    }

    /** What one frame drew. */
    record Frame(double tick, Pose pose) {}

    /** Fills in the state after a tick, or returns null to lose it. */
    @FunctionalInterface
    interface Script {
        @Nullable
        FakeState at(long tick, FakeState blank);
    }

    private static final NetGame GAME = NetGame.named("watching")
            .threeDimensional()
            .replicate(Looks.class)
            .blend(
                    Glow.class,
                    (from, to, share, result) -> result.brightness =
                            from.brightness * (float) Math.pow(to.brightness / from.brightness, share))
            .build();

    final InterpolationSystem system;
    final FakeWorld world;
    final List<Frame> frames = new ArrayList<>();
    Runnable afterFrame = () -> {};
    private long tick;

    Watching(InterpolationSystem system) {
        this.system = system;
        world = FakeWorld.with(GAME, MatchSettings.defaults().withSnapshotRate(20), system);
    }

    Watching() {
        this(new InterpolationSystem());
    }

    /** Runs on to a tick. Snapshots keep coming whether or not they hold the entity, as under a byte budget. */
    Watching playTo(long lastTick, Script script) {
        while (tick < lastTick) {
            if (tick % SNAPSHOT_TICKS == 0) {
                FakeState state = script.at(tick, FakeState.ofRemote(ID, tick));
                world.receive(state == null ? FakeState.ofRemote(ID + 1, tick) : state);
            }
            for (int i = 0; i < FRAMES_PER_TICK; i++) {
                world.frame(Duration.ofSeconds(1).dividedBy(60 * FRAMES_PER_TICK));
                if (world.has(world.remote(ID), VisualPose.class)) {
                    frames.add(new Frame(renderTick(), new Pose().set(visual())));
                    afterFrame.run();
                }
            }
            tick++;
        }
        return this;
    }

    double renderTick() {
        return world.world().getSystem(ClientTimeline.class).renderTick();
    }

    VisualPose visual() {
        return world.get(world.remote(ID), VisualPose.class);
    }

    Looks looks() {
        return world.get(world.remote(ID), Looks.class);
    }

    List<Frame> between(double fromTick, double toTick) {
        List<Frame> found = frames.stream()
                .filter(frame -> frame.tick() >= fromTick && frame.tick() < toTick)
                .toList();
        assertThat(found).isNotEmpty();
        return found;
    }

    /** The distance from each frame to the next, in units a tick. */
    List<Float> speedsBetween(double fromTick, double toTick) {
        List<Frame> drawn = between(fromTick, toTick);
        return IntStream.range(1, drawn.size())
                .mapToObj(i -> drawn.get(i).pose().distanceTo(drawn.get(i - 1).pose()) * FRAMES_PER_TICK)
                .toList();
    }

    void assertFollows(double fromTick, double toTick, DoubleFunction<Pose> truth, float units) {
        for (Frame frame : between(fromTick, toTick)) {
            assertThat(frame.pose().distanceTo(truth.apply(frame.tick())))
                    .as("the distance from the truth in %s", frame)
                    .isLessThanOrEqualTo(units);
        }
    }
}
