package dev.presage.benchmarks.feel;

import com.artemis.Aspect;
import com.artemis.ComponentMapper;
import com.artemis.World;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.client.NetClient;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.game.Simulation;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.pose.Pose;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** One entity that the server moves along a track, and a client that watches it at 144 frames a second. */
record RemoteScene(Track track, double speed, int snapshotRate, Link link, Consumer<InterpolationSystem> method) {
    static final Track.Circle CIRCLE = new Track.Circle(200);
    static final Track.Square SQUARE = new Track.Square(310);
    static final Consumer<InterpolationSystem> DEFAULTS = system -> {};

    /** The buffer that most games ship: it is linear, holds when it runs dry, and then jumps. */
    static final Consumer<InterpolationSystem> FIXED_BUFFER = system -> system.setFixedDelay(Duration.ofMillis(100))
            .setExtrapolationLimit(Duration.ZERO)
            .setErrorFade(Duration.ZERO);

    private static final Duration WARM_UP = Duration.ofSeconds(5);
    private static final double STANDARD_SPEED = 300;
    private static final int FRAME_RATE = 144;

    /** What one frame drew. The speed is a share of the true one. */
    record Frame(double seconds, double x, double y, double delayMillis, double speed, double stray) {}

    static RemoteScene standard(int snapshotRate, Link link) {
        return new RemoteScene(CIRCLE, STANDARD_SPEED, snapshotRate, link, DEFAULTS);
    }

    RemoteScene on(Track other) {
        return new RemoteScene(other, speed, snapshotRate, link, method);
    }

    RemoteScene with(Consumer<InterpolationSystem> other) {
        return new RemoteScene(track, speed, snapshotRate, link, other);
    }

    /** Returns the frames after the warm-up. */
    List<Frame> play(Testbed.Opener opener, long seed, Duration length) {
        return play(opener, seed, (testbed, client) -> testbed.run(length.minus(WARM_UP)));
    }

    /** @param script runs the match on from the end of the warm-up */
    List<Frame> play(Testbed.Opener opener, long seed, BiConsumer<Testbed, NetClient> script) {
        NetGame game = NetGame.named("track")
                .serverOnly(Runner::new)
                .onStart(world -> track.place(0, world.edit(world.create()).create(PredictedPose.class)))
                .build();
        MatchSettings settings = MatchSettings.defaults().withSnapshotRate(snapshotRate);
        try (Testbed testbed = opener.open(game, server -> server.settings(settings), link, seed)) {
            InterpolationSystem interpolation = new InterpolationSystem();
            method.accept(interpolation);
            Watcher watcher = new Watcher(testbed);
            World client = testbed.connect(FRAME_RATE, plugin -> plugin.interpolation(interpolation), watcher);
            testbed.run(WARM_UP);
            watcher.frames.clear();
            script.accept(testbed, client.getSystem(NetClient.class));
            if (watcher.frames.isEmpty()) {
                throw new IllegalStateException("The client drew nothing. "
                        + client.getSystem(NetClient.class).status());
            }
            return watcher.frames;
        }
    }

    private final class Runner extends IteratingSystem {
        @Wire
        private Simulation simulation;

        @Wire
        private ComponentMapper<PredictedPose> poses;

        Runner() {
            super(Aspect.all(List.of(PredictedPose.class)));
        }

        @Override
        protected void process(int entity) {
            track.place(
                    speed * (double) simulation.tick() / simulation.settings().tickRate(), poses.get(entity));
        }
    }

    private final class Watcher extends IteratingSystem {
        private final List<Frame> frames = new ArrayList<>();
        private final Pose last = new Pose();
        private final Testbed testbed;

        @Wire
        private ComponentMapper<VisualPose> visuals;

        Watcher(Testbed testbed) {
            super(Aspect.all(List.of(VisualPose.class)));
            this.testbed = testbed;
        }

        @Override
        protected void process(int entity) {
            VisualPose drawn = visuals.get(entity);
            double now = testbed.seconds();
            double behind = Math.IEEEremainder(now * speed - track.distanceAlong(drawn.x, drawn.y), track.length());
            frames.add(new Frame(
                    now,
                    drawn.x,
                    drawn.y,
                    1000 * behind / speed,
                    drawn.distanceTo(last) / world.delta / speed,
                    track.stray(drawn.x, drawn.y)));
            last.set(drawn);
        }
    }
}
