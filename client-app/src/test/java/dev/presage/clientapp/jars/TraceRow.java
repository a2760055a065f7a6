package dev.presage.clientapp.jars;

import java.nio.file.Path;
import java.util.List;

/** One row of a trace. */
record TraceRow(double timeMillis, int entity, float x, float y) {
    /** The complete rows with one role, also while the file is being written. */
    static List<TraceRow> read(Path file, String role) {
        String text = Program.read(file);
        return text.substring(0, text.lastIndexOf('\n') + 1)
                .lines()
                .map(line -> line.split(","))
                .filter(cells -> cells[3].equals(role))
                .map(cells -> new TraceRow(
                        Double.parseDouble(cells[0]),
                        Integer.parseInt(cells[2]),
                        Float.parseFloat(cells[4]),
                        Float.parseFloat(cells[5])))
                .toList();
    }

    /** Whether the last row lies beyond the first in one direction. */
    static boolean moved(List<TraceRow> rows, int directionX, int directionY, float units) {
        if (rows.isEmpty()) {
            return false;
        }
        TraceRow last = rows.get(rows.size() - 1);
        return (last.x - rows.get(0).x) * directionX + (last.y - rows.get(0).y) * directionY > units;
    }

    static long places(List<TraceRow> rows) {
        return rows.stream().map(row -> List.of(row.x, row.y)).distinct().count();
    }
}
