package dev.presage.benchmarks.feel;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Table;
import dev.presage.transport.Link;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Remote and own motion on the virtual clock, each figure beside its target. */
public final class FeelBenchmark implements Benchmark {
    private static final Effort REMOTE = Effort.virtual(20, Duration.ofSeconds(120));

    /** A run's greatest stray hangs on one unlucky corner, so its mean settles slowly. */
    private static final Effort MANY_SEEDS = Effort.virtual(200, Duration.ofSeconds(120));

    private static final Effort OTHER_SCENES = Effort.virtual(5, Duration.ofSeconds(120));
    private static final Effort OWN = Effort.virtual(5, Duration.ofMinutes(10));
    private static final Effort KEYS = Effort.virtual(5, Duration.ofSeconds(120));

    @Override
    public void run(PrintWriter out) {
        remoteMotion(20, Goal::at20).print(out);
        remoteMotion(60, Goal::at60).print(out);
        strayOverManySeeds().print(out);
        otherScenes().print(out);
        ownMotion().print(out);
        keyToMotion().print(out);
        DrawingCost.measure().print(out);
    }

    private static Table remoteMotion(int snapshotRate, Function<Goal, Goal.Remote> targets) {
        Table table = new Table(
                "Remote motion at " + snapshotRate + " snapshots a second (targets in brackets)",
                "Link",
                "Method",
                "Delay, ms",
                "Frozen, %",
                "p99 speed error, %",
                "Stray, circle",
                "Stray, square");
        for (Goal goal : Goal.ALL) {
            RemoteScene scene = RemoteScene.standard(snapshotRate, goal.link());
            Goal.Remote target = targets.apply(goal);
            RemoteFigures circle = RemoteFigures.measure(scene, REMOTE);
            RemoteFigures square = RemoteFigures.measure(scene.on(RemoteScene.SQUARE), REMOTE);
            table.row(
                    goal.name(),
                    "Presage",
                    Goal.beside(circle.delayMillis(), 1, target.delayMillis()),
                    Goal.beside(Math.max(circle.frozenPercent(), square.frozenPercent()), 2, 0),
                    Goal.beside(circle.speedErrorPercent(), 1, target.speedErrorPercent()),
                    Goal.beside(circle.stray(), 2, target.circleStray()),
                    Goal.beside(square.stray(), 1, target.squareStray()));
            RemoteScene fixed = scene.with(RemoteScene.FIXED_BUFFER);
            circle = RemoteFigures.measure(fixed, REMOTE);
            square = RemoteFigures.measure(fixed.on(RemoteScene.SQUARE), REMOTE);
            table.row(
                    goal.name(),
                    "fixed 100 ms",
                    Table.number(circle.delayMillis(), 1),
                    Table.number(Math.max(circle.frozenPercent(), square.frozenPercent()), 2),
                    Table.number(circle.speedErrorPercent(), 1),
                    Table.number(circle.stray(), 2),
                    Table.number(square.stray(), 1));
        }
        return table;
    }

    private static Table strayOverManySeeds() {
        Table table = new Table(
                "The square at 20 snapshots a second, over " + MANY_SEEDS.seeds() + " seeds (targets in brackets)",
                "Link",
                "Delay, ms",
                "Stray");
        for (Goal goal : Goal.ALL.subList(1, Goal.ALL.size())) {
            RemoteFigures square =
                    RemoteFigures.measure(RemoteScene.standard(20, goal.link()).on(RemoteScene.SQUARE), MANY_SEEDS);
            table.row(
                    goal.name(),
                    Goal.beside(square.delayMillis(), 1, goal.at20().delayMillis()),
                    Goal.beside(square.stray(), 1, goal.at20().squareStray()));
        }
        return table;
    }

    private static Table otherScenes() {
        Map<String, RemoteScene> scenes = new LinkedHashMap<>();
        scenes.put("circle, 30 a second, typical", RemoteScene.standard(30, Link.TYPICAL));
        scenes.put("circle, 10 a second, typical", RemoteScene.standard(10, Link.TYPICAL));
        scenes.put(
                "square, 30 a second, typical",
                RemoteScene.standard(30, Link.TYPICAL).on(RemoteScene.SQUARE));
        scenes.put(
                "radius 60 at 600 units/s, 30 a second, bad",
                new RemoteScene(new Track.Circle(60), 600, 30, Link.BAD, RemoteScene.DEFAULTS));
        scenes.put(
                "radius 200 at 30 units/s, 30 a second, bad",
                new RemoteScene(RemoteScene.CIRCLE, 30, 30, Link.BAD, RemoteScene.DEFAULTS));
        scenes.put(
                "circle, 30 a second, bad, overtaken packets dropped",
                RemoteScene.standard(30, Link.BAD.withReordering(false)));
        scenes.put("circle, 30 a second, bad with 30% loss", RemoteScene.standard(30, Link.BAD.withLoss(0.3)));
        scenes.put(
                "circle, 30 a second, typical with 200 ms bursts",
                RemoteScene.standard(30, Link.TYPICAL.withBursts(0.005, Duration.ofMillis(200))));
        Table table = new Table(
                "Other motion and links (Presage / fixed 100 ms)",
                "Scene",
                "Delay, ms",
                "Frozen, %",
                "p99 speed error, %",
                "Stray");
        scenes.forEach((name, scene) -> {
            RemoteFigures ours = RemoteFigures.measure(scene, OTHER_SCENES);
            RemoteFigures fixed = RemoteFigures.measure(scene.with(RemoteScene.FIXED_BUFFER), OTHER_SCENES);
            table.row(
                    name,
                    pair(ours.delayMillis(), fixed.delayMillis(), 0),
                    pair(ours.frozenPercent(), fixed.frozenPercent(), 2),
                    pair(ours.speedErrorPercent(), fixed.speedErrorPercent(), 1),
                    pair(ours.stray(), fixed.stray(), 1));
        });
        return table;
    }

    private static Table ownMotion() {
        Table table = new Table(
                "Own motion (targets in brackets)",
                "Link",
                "Frames a second",
                "Corrections a minute",
                "Presses lost or doubled",
                "Input wait, ms",
                "Time to lock, s",
                "Exact predictions, %",
                "Visible corrections a minute",
                "Largest, units");
        for (Goal goal : Goal.ALL) {
            for (int frameRate : new int[] {60, 144}) {
                OwnMotion own = OwnMotion.measure(goal.link(), frameRate, OWN);
                table.row(
                        goal.name(),
                        Integer.toString(frameRate),
                        Goal.beside(own.correctionsPerMinute(), 2, goal.corrections()),
                        Goal.beside(own.pressesLostOrDoubled(), 0, 0),
                        Goal.beside(own.waitMillis(), 1, goal.waitMillis()),
                        Goal.beside(own.lockSeconds(), 2, goal.lockSeconds()),
                        Table.number(own.exactPercent(), 3),
                        Table.number(own.visiblePerMinute(), 2),
                        Table.number(own.largestCorrection(), 1));
            }
        }
        OwnMotion lossy = OwnMotion.measure(Link.BAD.withLoss(0.3), 60, OWN);
        return table.row(
                "bad, 30% loss",
                "60",
                Table.number(lossy.correctionsPerMinute(), 2),
                Integer.toString(lossy.pressesLostOrDoubled()),
                Table.number(lossy.waitMillis(), 1),
                Table.number(lossy.lockSeconds(), 2),
                Table.number(lossy.exactPercent(), 3),
                Table.number(lossy.visiblePerMinute(), 2),
                Table.number(lossy.largestCorrection(), 1));
    }

    private static Table keyToMotion() {
        Table table = new Table("From key to motion, ms (mean / worst)", "Link", "Prediction on", "Prediction off");
        for (Goal goal : Goal.ALL) {
            KeyToMotion on = KeyToMotion.measure(goal.link(), true, KEYS);
            KeyToMotion off = KeyToMotion.measure(goal.link(), false, KEYS);
            table.row(
                    goal.name(),
                    pair(on.meanMillis(), on.worstMillis(), 1),
                    pair(off.meanMillis(), off.worstMillis(), 0));
        }
        return table;
    }

    static String pair(double first, double second, int decimals) {
        return Table.number(first, decimals) + " / " + Table.number(second, decimals);
    }
}
