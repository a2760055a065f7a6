package dev.presage.benchmarks.peer;

import dev.presage.benchmarks.report.Table;
import dev.presage.benchmarks.rig.Memory;
import java.io.PrintWriter;
import java.util.function.ToDoubleFunction;

/** Sets two runs side by side, and names the cheaper only if both did the same work. */
record PeerTable(Layout layout, Outcome presage, Outcome colyseus) {
    /** A server that falls behind, or whose bots do, would look cheap. */
    private static final double WORK_TOLERANCE = 0.1;

    void print(String title, PrintWriter out) {
        Table table = new Table(title, "Measure", "Presage", "Colyseus", "Ratio", "Less");
        judged(table, "Server, share of a core", 1, "%", run -> run.usage().serverPercent());
        judged(
                table,
                "Resident memory",
                0,
                " MB",
                run -> run.usage().serverMemory().residentBytes() / Memory.MB);
        shown(
                table,
                "Of that, Aeron's files",
                0,
                " MB",
                run -> run.usage().serverMemory().sharedBytes() / Memory.MB);
        judged(
                table,
                "A client's bytes a second on the wire, down",
                0,
                "",
                run -> run.traffic().bytesDown());
        judged(table, "The same, up", 0, "", run -> run.traffic().bytesUp());
        shown(
                table,
                "A client's packets a second, down",
                1,
                "",
                run -> run.traffic().packetsDown());
        shown(table, "The same, up", 1, "", run -> run.traffic().packetsUp());
        shown(
                table,
                "Bots that saw a full room move",
                0,
                "",
                run -> run.sightings().playing());
        shown(table, "A bot's frames a second", 1, "", run -> run.sightings().framesPerSecond());
        shown(
                table,
                "States a second that it received",
                1,
                "",
                run -> run.sightings().statesPerSecond());
        shown(
                table,
                "Speed at which it saw the others move",
                0,
                "",
                run -> run.sightings().othersSpeed());
        shown(
                table,
                "Bots' process, share of a core",
                1,
                "%",
                run -> run.usage().generatorPercent());
        table.print(out);
        if (!didSameWork()) {
            out.printf("The two sides did not play alike, so neither is judged. Run this on a quieter machine.%n%n");
        }
    }

    boolean didSameWork() {
        return playedInFull(presage.sightings())
                && playedInFull(colyseus.sightings())
                && isNear(
                        presage.sightings().othersSpeed(), colyseus.sightings().othersSpeed());
    }

    private boolean playedInFull(Sightings seen) {
        return seen.playing() == layout.bots()
                && isNear(seen.framesPerSecond(), Contender.TICK_RATE)
                && isNear(seen.statesPerSecond(), Contender.STATE_RATE);
    }

    private static boolean isNear(double value, double expected) {
        return Math.abs(value - expected) <= WORK_TOLERANCE * expected;
    }

    private void judged(Table table, String measure, int decimals, String unit, ToDoubleFunction<Outcome> figure) {
        double ours = figure.applyAsDouble(presage);
        double theirs = figure.applyAsDouble(colyseus);
        String less = ours < theirs ? "Presage" : "Colyseus";
        table.row(
                measure,
                Table.number(ours, decimals, unit),
                Table.number(theirs, decimals, unit),
                Table.number(ours / theirs, 2),
                didSameWork() ? less : "not judged");
    }

    private void shown(Table table, String measure, int decimals, String unit, ToDoubleFunction<Outcome> figure) {
        table.row(
                measure,
                Table.number(figure.applyAsDouble(presage), decimals, unit),
                Table.number(figure.applyAsDouble(colyseus), decimals, unit),
                "",
                "");
    }
}
