package dev.presage.benchmarks.replication;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Meter;
import dev.presage.benchmarks.report.Table;
import dev.presage.replication.internal.ReplicationSettings;
import java.io.PrintWriter;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.function.Supplier;

/** How the server's replication grows with ten times the entities or the clients, and what a join costs it. */
public final class ScalingBenchmark implements Benchmark {
    private static final int ENTITIES = 1000;
    private static final int CLIENTS = 25;
    private static final int SIDE = 5793;
    private static final int TENFOLD_SIDE = (int) Math.round(SIDE * Math.sqrt(10));
    private static final int SNAPSHOTS = 200;
    private static final int ROUNDS = 3;
    private static final int MAX_GROWTH = 12;
    private static final ReplicationSettings NEARBY = new ReplicationSettings(
            800, ReplicationSettings.DEFAULT.bytesPerSecond(), ReplicationSettings.DEFAULT.history());

    private record Cost(long nanos, long bytes) {
        Cost least(Cost other) {
            return new Cost(Math.min(nanos, other.nanos), Math.min(bytes, other.bytes));
        }
    }

    @Override
    public void run(PrintWriter out) {
        Motion small = Swarm.spread(ENTITIES, SIDE, SNAPSHOTS);
        Motion large = Swarm.spread(10 * ENTITIES, TENFOLD_SIDE, SNAPSHOTS);
        Table table = new Table(
                "Ten times as much, at the same density",
                "Growth",
                "Time, us",
                "Times",
                "Memory, MB",
                "Times",
                "Target",
                "Result");
        compare(
                table,
                "1,000 to 10,000 entities; 25 clients",
                () -> measure(small, CLIENTS, NEARBY),
                () -> measure(large, CLIENTS, NEARBY));
        compare(
                table,
                "25 to 250 clients; 1,000 entities",
                () -> measure(small, CLIENTS, NEARBY),
                () -> measure(small, 10 * CLIENTS, NEARBY));
        compare(table, "Both", () -> measure(small, CLIENTS, NEARBY), () -> measure(large, 10 * CLIENTS, NEARBY));
        compare(
                table,
                "1,000 to 10,000 entities; one client sees all",
                () -> measure(small, 1, MotionServer.UNLIMITED),
                () -> measure(large, 1, MotionServer.UNLIMITED));
        table.print(out);
        join(large).print(out);
    }

    /** Takes turns and keeps each side's best round, so that warming up and other work favour neither. */
    private static void compare(Table table, String name, Supplier<Cost> smaller, Supplier<Cost> larger) {
        Cost before = smaller.get();
        Cost after = larger.get();
        for (int round = 1; round < ROUNDS; round++) {
            before = before.least(smaller.get());
            after = after.least(larger.get());
        }
        double time = (double) after.nanos() / before.nanos();
        double memory = (double) after.bytes() / before.bytes();
        table.row(
                name,
                Table.number(before.nanos() / 1e3, 0) + " to " + Table.number(after.nanos() / 1e3, 0),
                Table.number(time, 1),
                Table.number(before.bytes() / 1e6, 1) + " to " + Table.number(after.bytes() / 1e6, 1),
                Table.number(memory, 1),
                MAX_GROWTH + " times",
                Table.verdict(Math.max(time, memory), MAX_GROWTH));
    }

    private static Cost measure(Motion motion, int clients, ReplicationSettings options) {
        long before = Meter.liveBytes();
        MotionServer stage = new MotionServer(motion, options);
        stage.step();
        for (int i = 0; i < clients; i++) {
            stage.join(1 + i % 4).player().control(stage.artemisId(i));
        }
        long[] nanos = new long[SNAPSHOTS - 1];
        Arrays.setAll(nanos, i -> stage.step());
        stage.forgetClients();
        Cost cost = new Cost(Meter.median(nanos), Meter.liveBytes() - before);
        Reference.reachabilityFence(stage);
        return cost;
    }

    private static Table join(Motion motion) {
        long longestNanos = Long.MAX_VALUE;
        int snapshots = 0;
        for (int round = 0; round < ROUNDS; round++) {
            MotionServer stage = new MotionServer(motion, ReplicationSettings.DEFAULT);
            for (int i = 0; i < 2 * Motion.SNAPSHOT_RATE; i++) {
                stage.step();
            }
            Viewer viewer = stage.join(CodecRun.ACK_AGE);
            long longest = 0;
            for (snapshots = 0; viewer.poses.size() < motion.entities; snapshots++) {
                if (snapshots == 60 * Motion.SNAPSHOT_RATE) {
                    throw new IllegalStateException("A joining client still lacks entities after a minute.");
                }
                longest = Math.max(longest, stage.step());
            }
            longestNanos = Math.min(longestNanos, longest);
        }
        double tickMillis = 1e3 / MotionServer.SETTINGS.tickRate();
        return new Table(
                        "Joining 10,000 moving entities, all in view, on the default budget",
                        "Measure",
                        "Figure",
                        "Target",
                        "Result")
                .row(
                        "Longest snapshot, capture included",
                        Table.number(longestNanos / 1e6, 2) + " ms",
                        "a tick, " + Table.number(tickMillis, 1) + " ms",
                        Table.verdict(longestNanos / 1e6, tickMillis))
                .row(
                        "Until the client has them all",
                        Table.number((double) snapshots / Motion.SNAPSHOT_RATE, 2) + " s",
                        "none",
                        "");
    }
}
