package dev.presage.benchmarks.contact;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Table;
import dev.presage.fakematch.FakeClient;
import dev.presage.fakematch.FakeMatch;
import dev.presage.game.MatchSettings;
import dev.presage.transport.Link;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.LongStream;

/** Contact with others predicted and with others interpolated, each figure beside its target. */
public final class ContactBenchmark implements Benchmark {
    private static final int SEEDS = 10;
    private static final Duration LENGTH = Duration.ofSeconds(60);
    private static final int TOUCHES = 20;

    private record Targets(String name, Link link, double overlappingPercent, double p90, double p99) {}

    private static final List<Targets> LINKS = List.of(
            new Targets("clean", Link.CLEAN, 0.5, 2, 8),
            new Targets("typical", Link.TYPICAL, 1, 3, 12),
            new Targets("bad", Link.BAD, 2, 12, 40));

    @Override
    public void run(PrintWriter out) {
        chases().print(out);
        touches().print(out);
        crates().print(out);
    }

    private static Table chases() {
        Table table = new Table(
                "Two players chase a ball (targets in brackets)",
                "Link",
                "Others",
                "Overlapping frames, %",
                "Ball error p90",
                "p99",
                "Frames near the ball, %",
                "Key changes a second");
        for (Targets targets : LINKS) {
            Chase predicted = play(new Chase(targets.link, true, false));
            table.row(
                    targets.name,
                    "predicted",
                    beside(predicted.overlappingPercent(), 2, targets.overlappingPercent),
                    beside(predicted.ballError(90), 1, targets.p90),
                    beside(predicted.ballError(99), 1, targets.p99),
                    Table.number(predicted.nearPercent(), 0),
                    Table.number(predicted.keyChangesPerSecond(), 1));
            addRow(table, targets.name, "predicted, with dashes", play(new Chase(targets.link, true, true)));
            addRow(table, targets.name, "interpolated", play(new Chase(targets.link, false, false)));
        }
        return table;
    }

    private static void addRow(Table table, String link, String others, Chase chase) {
        table.row(
                link,
                others,
                Table.number(chase.overlappingPercent(), 2),
                Table.number(chase.ballError(90), 1),
                Table.number(chase.ballError(99), 1),
                Table.number(chase.nearPercent(), 0),
                Table.number(chase.keyChangesPerSecond(), 1));
    }

    private static Chase play(Chase chase) {
        LongStream.rangeClosed(1, SEEDS).forEach(seed -> chase.play(seed, LENGTH));
        return chase;
    }

    private static Table touches() {
        Table table =
                new Table("From a touch to the ball moving, ms (mean / worst)", "Link", "Predicted", "Interpolated");
        double tickAndFrame = 1000.0 / MatchSettings.defaults().tickRate() + 1000.0 / Practice.FRAME_RATE;
        for (Targets targets : LINKS) {
            DoubleSummaryStatistics on = touch(targets.link, true);
            DoubleSummaryStatistics off = touch(targets.link, false);
            table.row(
                    targets.name,
                    Table.number(on.getAverage(), 1) + " / " + beside(on.getMax(), 1, tickAndFrame),
                    Table.number(off.getAverage(), 0) + " / " + Table.number(off.getMax(), 0));
        }
        return table;
    }

    private static DoubleSummaryStatistics touch(Link link, boolean predicting) {
        return LongStream.rangeClosed(1, TOUCHES)
                .mapToDouble(seed -> FirstTouch.millisToBallMoving(link, predicting, seed))
                .summaryStatistics();
    }

    private static Table crates() {
        long corrections = LongStream.rangeClosed(1, 3)
                .map(ContactBenchmark::loneCorrections)
                .sum();
        ReconcileCost cost = ReconcileCost.measure(Duration.ofSeconds(30), Duration.ofSeconds(60));
        return new Table("Among 30 crates (targets in brackets)", "Measure", "Figure")
                .row("Corrections of a lone player in three minutes, clean link", beside(corrections, 0, 0))
                .row("Reconciling 12 ticks with 8 players, µs", Table.number(cost.reconcileNanos() / 1e3, 0))
                .row("One step of `PhysicsSystem`, µs", Table.number(cost.moduleStepNanos() / 1e3, 1))
                .row("Its garbage, kB", Table.number(cost.moduleStepBytes() / 1e3, 0))
                .row("One step of a plain dyn4j `World`, µs", Table.number(cost.plainStepNanos() / 1e3, 1))
                .row(
                        "Reconciling, in steps of `PhysicsSystem`",
                        beside((double) cost.reconcileNanos() / cost.moduleStepNanos(), 1, 14))
                .row(
                        "Reconciling, in steps of plain dyn4j",
                        beside((double) cost.reconcileNanos() / cost.plainStepNanos(), 1, 14));
    }

    private static long loneCorrections(long seed) {
        try (FakeMatch match = Practice.start(Link.CLEAN, seed, ReconcileCost.CRATES)) {
            FakeClient client = Practice.join(match, true, Practice.bot(seed));
            match.run(LENGTH);
            return client.net().stats().corrections();
        }
    }

    private static String beside(double measured, int decimals, double atMost) {
        String target = Table.number(atMost, atMost == Math.rint(atMost) ? 0 : 1);
        return Table.number(measured, decimals) + " (" + target + (measured <= atMost ? ")" : ", MISSED)");
    }
}
