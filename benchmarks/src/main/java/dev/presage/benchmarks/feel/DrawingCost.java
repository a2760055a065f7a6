package dev.presage.benchmarks.feel;

import com.artemis.ComponentMapper;
import com.artemis.annotations.All;
import com.artemis.annotations.Wire;
import com.artemis.systems.IteratingSystem;
import dev.presage.benchmarks.report.Meter;
import dev.presage.benchmarks.report.Table;
import dev.presage.game.NetGame;
import dev.presage.interpolation.InterpolationSystem;
import dev.presage.pose.PredictedPose;
import dev.presage.transport.Link;
import java.time.Duration;
import java.util.stream.IntStream;

/** The time and garbage that interpolation takes for crowds in which everyone keeps turning, which is its worst case. */
final class DrawingCost {
    private static final int WARM_UP_FRAMES = 600;
    private static final int FRAMES = 600;
    private static final int FRAME_RATE = 144;

    /** Frames differ by whether a new state was reached, so each sample spans several snapshots. */
    private static final int FRAMES_PER_SAMPLE = 24;

    private static final int UNLIMITED_BYTES_PER_SECOND = 100_000_000;

    private DrawingCost() {}

    static Table measure() {
        Table table = new Table(
                "Interpolation per frame, at 30 snapshots and 144 frames a second",
                "Moving entities",
                "Time, µs",
                "Per entity, ns",
                "Garbage, bytes");
        for (int entities : new int[] {500, 5000}) {
            addRow(table, entities);
        }
        return table;
    }

    private static void addRow(Table table, int entities) {
        NetGame game = NetGame.named("crowd")
                .serverOnly(Turning::new)
                .onStart(world -> IntStream.range(0, entities)
                        .forEach(i -> world.edit(world.create()).create(PredictedPose.class).angle = i))
                .build();
        try (Testbed testbed =
                new VirtualTestbed(game, server -> server.bytesPerSecond(UNLIMITED_BYTES_PER_SECOND), Link.CLEAN, 1)) {
            InterpolationSystem system = new InterpolationSystem();
            testbed.connect(FRAME_RATE, plugin -> plugin.interpolation(system));
            testbed.run(Duration.ofSeconds(2));
            // From here on it is run by hand after each frame, so that it can be timed alone.
            system.setEnabled(false);
            long[] nanos = new long[FRAMES / FRAMES_PER_SAMPLE];
            long bytes = 0;
            for (int frame = -WARM_UP_FRAMES; frame < FRAMES; frame++) {
                testbed.run(Duration.ofSeconds(1).dividedBy(FRAME_RATE));
                long bytesBefore = Meter.allocatedBytes();
                long start = System.nanoTime();
                system.process();
                if (frame >= 0) {
                    nanos[frame / FRAMES_PER_SAMPLE] += System.nanoTime() - start;
                    bytes += Meter.allocatedBytes() - bytesBefore;
                }
            }
            double frameNanos = (double) Meter.median(nanos) / FRAMES_PER_SAMPLE;
            int drawn = system.getEntityIds().size();
            table.row(
                    Table.number(drawn, 0),
                    Table.number(frameNanos / 1000, 0),
                    Table.number(frameNanos / drawn, 0),
                    Goal.beside((double) bytes / FRAMES, 0, 0));
        }
    }

    @All(PredictedPose.class)
    private static final class Turning extends IteratingSystem {
        @Wire
        private ComponentMapper<PredictedPose> poses;

        @Override
        protected void process(int entity) {
            PredictedPose pose = poses.get(entity);
            pose.angle += 1.5f * world.delta;
            RemoteScene.CIRCLE.place(pose.angle * RemoteScene.CIRCLE.radius(), pose);
        }
    }
}
