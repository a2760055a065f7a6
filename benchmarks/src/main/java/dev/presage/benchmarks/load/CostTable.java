package dev.presage.benchmarks.load;

import dev.presage.benchmarks.report.Table;
import dev.presage.benchmarks.rig.Memory;
import dev.presage.benchmarks.rig.Schedule;
import java.io.PrintWriter;
import java.util.function.ToDoubleFunction;

/** Sets three servers' costs side by side, and judges today's. */
record CostTable(int bots, Schedule schedule, Cost today, Cost release, Cost bare) {
    private static final double HALF = 0.5;

    void print(PrintWriter out) {
        figures().print(out);
        verdicts().print(out);
    }

    private Table figures() {
        Table table = new Table(
                bots + " bots and " + CrowdedMatch.DESCRIPTION + ", for " + schedule.describe(),
                "Measure",
                "Today",
                Release.VERSION,
                "Bare UDP");
        row(table, "Clients", 0, "", Cost::joined);
        row(table, "Server, share of a core", 1, "%", cost -> cost.usage().serverPercent());
        row(table, "Load generator", 1, "%", cost -> cost.usage().generatorPercent());
        row(table, coldStart(), 1, "%", Cost::coldLatePercent);
        row(table, "Late ticks once warm", 1, "%", Cost::warmLatePercent);
        row(
                table,
                "Resident memory",
                0,
                " MB",
                cost -> cost.usage().serverMemory().residentBytes() / Memory.MB);
        row(
                table,
                "Of that, shared",
                0,
                " MB",
                cost -> cost.usage().serverMemory().sharedBytes() / Memory.MB);
        row(
                table,
                "A client's datagrams a second, down",
                1,
                "",
                cost -> cost.traffic().packetsDown());
        row(table, "The same, up", 1, "", cost -> cost.traffic().packetsUp());
        row(
                table,
                "A client's bytes a second on the wire, down",
                0,
                "",
                cost -> cost.traffic().bytesDown());
        row(table, "The same, up", 0, "", cost -> cost.traffic().bytesUp());
        return table;
    }

    private Table verdicts() {
        double server = today.usage().serverPercent();
        double toRelease = server / release.usage().serverPercent();
        double toBare = server / bare.usage().serverPercent();
        double generator = today.usage().generatorPercent() / release.usage().generatorPercent();
        Table table = new Table("Today's cost against its targets", "Measure", "Figure", "Target", "Result")
                .row(
                        "Bots that joined",
                        Table.number(today.joined(), 0),
                        Table.number(bots, 0),
                        Table.verdict(bots, today.joined()));
        judge(table, "Server's processor time, to " + Release.VERSION + "'s", toRelease, 2, "", HALF);
        table.row("The same, to the bare server's", Table.number(toBare, 2, ""), "", "");
        judge(table, "Load generator's, to " + Release.VERSION + "'s", generator, 2, "", HALF);
        judge(table, coldStart(), today.coldLatePercent(), 1, "%", 5);
        judge(table, "Late ticks once warm", today.warmLatePercent(), 1, "%", 2);
        return table;
    }

    private String coldStart() {
        return "Late ticks in the first " + schedule.warmUp().toSeconds() + " s";
    }

    private void row(Table table, String measure, int decimals, String unit, ToDoubleFunction<Cost> figure) {
        double floor = figure.applyAsDouble(bare);
        table.row(
                measure,
                Table.number(figure.applyAsDouble(today), decimals, unit),
                Table.number(figure.applyAsDouble(release), decimals, unit),
                Double.isNaN(floor) ? "" : Table.number(floor, decimals, unit));
    }

    private static void judge(Table table, String measure, double figure, int decimals, String unit, double atMost) {
        table.row(
                measure,
                Table.number(figure, decimals, unit),
                Table.number(atMost, decimals, unit),
                Table.verdict(figure, atMost));
    }
}
