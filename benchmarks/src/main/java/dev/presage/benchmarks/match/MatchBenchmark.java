package dev.presage.benchmarks.match;

import com.artemis.BaseSystem;
import com.artemis.Component;
import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Meter;
import dev.presage.benchmarks.report.Table;
import dev.presage.client.internal.ClientCounters;
import dev.presage.demo.arena.Arena;
import dev.presage.demo.arena.ArenaControls;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.InputSystem;
import dev.presage.game.MatchSettings;
import dev.presage.game.NetGame;
import dev.presage.pose.PredictedPose;
import dev.presage.pose.VisualPose;
import dev.presage.prediction.PendingInputs;
import dev.presage.snapshot.SnapshotHistory;
import dev.presage.transport.Link;
import java.io.PrintWriter;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Garbage, the cost of reconciling, the size of prediction's state, and the size of input packets. */
public final class MatchBenchmark implements Benchmark {
    private static final int CLIENTS = 4;
    private static final int REMOTES = 1000;
    private static final int MAX_REPLAY_TICKS = 12;
    private static final int MAX_STATE_BYTES = 10_000;
    private static final int MAX_INPUT_BYTES = 32;
    private static final int ROUNDS = 10_000;
    private static final int ROUNDS_PER_REMOTE_STATE = 100;
    private static final int WEIGHED_PLAYERS = 40;
    private static final String NO_TARGET = "none";

    /** Sweeps the aim in every frame, as a hand on a mouse does. */
    private static final class Mouse extends InputSystem<ArenaControls> {
        private double seconds;

        Mouse() {
            super(ArenaControls.class);
        }

        @Override
        protected void sample(ArenaControls input) {
            seconds += world.delta;
            input.aim = (float) (2 * Math.sin(seconds) + Math.sin(4.3 * seconds));
        }
    }

    @Override
    public void run(PrintWriter out) {
        Table table = new Table("A whole match", "Measure", "Figure", "Target", "Result");
        addGarbage(table);
        addReconciliation(table, Arena.GAME);
        addReconciliation(table, Drift.GAME);
        double state = predictionStateBytes();
        table.row(
                "Prediction state per player, arena",
                bytes(state, 0),
                "under 10 KB",
                Table.verdict(state, MAX_STATE_BYTES - 1));
        double keyboard = inputPacketBytes(newBot(1));
        table.row(
                "Input packet, arena, keyboard bot",
                bytes(keyboard, 1),
                bytes(MAX_INPUT_BYTES, 0),
                Table.verdict(keyboard, MAX_INPUT_BYTES));
        table.row("Input packet, arena, mouse aim", bytes(inputPacketBytes(newBot(1), new Mouse()), 1), NO_TARGET, "");
        table.print(out);
    }

    private static void addGarbage(Table table) {
        MatchSettings crowded = MatchSettings.defaults().withOption(Drift.CHARACTERS, 100);
        try (FakeMatch match = FakeMatch.of(Drift.GAME)
                .clients(plugin -> plugin.diagnostics(false))
                .settings(crowded)
                .link(Link.CLEAN)
                .start()) {
            IntStream.range(0, CLIENTS).forEach(i -> match.join("bot", new Drift.Bot()));
            Garbage garbage = Garbage.inQuietestMinute(match);
            table.row(
                    "Garbage per server tick, drift",
                    bytes(garbage.bytesPerTick(), 2),
                    bytes(0, 0),
                    Table.verdict(garbage.bytesPerTick(), 0));
            table.row(
                    "Garbage per client frame, drift",
                    bytes(garbage.bytesPerFrame(), 2),
                    bytes(0, 0),
                    Table.verdict(garbage.bytesPerFrame(), 0));
        }
        try (FakeMatch match = FakeMatch.of(Arena.GAME)
                .clients(plugin -> plugin.diagnostics(false))
                .link(Link.TYPICAL)
                .start()) {
            IntStream.range(0, CLIENTS).forEach(i -> match.join("bot", newBot(i)));
            Garbage garbage = Garbage.mean(match);
            table.row("Garbage per server tick, arena fight", bytes(garbage.bytesPerTick(), 0), NO_TARGET, "");
            table.row("Garbage per client frame, arena fight", bytes(garbage.bytesPerFrame(), 0), NO_TARGET, "");
        }
    }

    private static void addReconciliation(Table table, NetGame game) {
        ReplayTiming empty = new ReplayTiming(game, 0);
        ReplayTiming crowded = new ReplayTiming(game, REMOTES);
        long[] predictNanos = new long[ROUNDS];
        long[] reconcileNanos = new long[ROUNDS];
        // The first half warms up, and the second overwrites it.
        for (int round = 0; round < 2 * ROUNDS; round++) {
            if (round % ROUNDS_PER_REMOTE_STATE == 0) {
                crowded.moveRemotes();
            }
            empty.playRound();
            crowded.playRound();
            predictNanos[round % ROUNDS] = empty.predictNanos();
            reconcileNanos[round % ROUNDS] = crowded.reconcileNanos();
        }
        double ticks = (double) Meter.median(reconcileNanos) / Meter.median(predictNanos);
        table.row(
                "Reconciling 10 inputs among 1,000 remotes, " + game.name(),
                Table.number(ticks, 1) + " ticks (" + Table.number(Meter.median(reconcileNanos) / 1e3, 1) + " us)",
                MAX_REPLAY_TICKS + " ticks",
                Table.verdict(ticks, MAX_REPLAY_TICKS));
    }

    /** Weighs the four components of the controlled entity, by what the heap loses when many of them are let go. */
    private static double predictionStateBytes() {
        List<Component> kept = new ArrayList<>();
        for (int seed = 0; seed < WEIGHED_PLAYERS; seed++) {
            try (FakeMatch match = FakeMatch.of(Arena.GAME)
                    .clients(plugin -> plugin.diagnostics(false))
                    .link(Link.TYPICAL)
                    .seed(seed)
                    .start()) {
                FakeClient client = match.join("bot", newBot(seed));
                match.run(Duration.ofSeconds(5));
                Stream.of(PendingInputs.class, SnapshotHistory.class, PredictedPose.class, VisualPose.class)
                        .forEach(type -> kept.add(client.get(client.entity(), type)));
            }
        }
        long with = Meter.liveBytes();
        kept.clear();
        long without = Meter.liveBytes();
        Reference.reachabilityFence(kept);
        return (double) (with - without) / WEIGHED_PLAYERS;
    }

    private static double inputPacketBytes(BaseSystem... systems) {
        try (FakeMatch match = FakeMatch.of(Arena.GAME)
                .clients(plugin -> plugin.diagnostics(false))
                .link(Link.CLEAN)
                .start()) {
            ClientCounters counters = match.join("bot", systems).world().getSystem(ClientCounters.class);
            LongSummaryStatistics packets = new LongSummaryStatistics();
            long before = counters.bytesSent;
            Duration length = Duration.ofMinutes(2);
            // All that a frame sends counts as one packet, which can only overstate the size.
            match.runUntil(
                    () -> {
                        long sent = counters.bytesSent - before - packets.getSum();
                        if (sent > 0) {
                            packets.accept(sent);
                        }
                        return match.elapsed().compareTo(length) > 0;
                    },
                    length);
            return packets.getAverage();
        }
    }

    private static BaseSystem newBot(long seed) {
        return Arena.GAME.newBot(seed).orElseThrow();
    }

    private static String bytes(double count, int decimals) {
        return Table.number(count, decimals) + " bytes";
    }
}
