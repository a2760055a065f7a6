package dev.presage.benchmarks.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A titled Markdown table whose columns also line up in a terminal. */
public final class Table {
    private static final String NOT_MEASURED = "not measured";

    private final String title;
    private final List<List<String>> rows = new ArrayList<>();

    public Table(String title, String... headings) {
        this.title = title;
        row(headings);
    }

    public static String number(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    /** NaN stands for a figure that could not be measured. */
    public static String number(double value, int decimals, String unit) {
        return Double.isNaN(value) ? NOT_MEASURED : number(value, decimals) + unit;
    }

    public static String percent(double value) {
        return number(value, 1, "%");
    }

    /** Judges a figure that may not exceed its target. */
    public static String verdict(double measured, double atMost) {
        if (Double.isNaN(measured)) {
            return NOT_MEASURED;
        }
        return measured <= atMost ? "met" : "MISSED";
    }

    public Table row(String... cells) {
        rows.add(Stream.of(cells)
                .map(cell -> cell.replace("|", "\\|").replaceAll("\\p{Cntrl}", " "))
                .toList());
        return this;
    }

    public void print(PrintWriter out) {
        int[] widths = new int[rows.get(0).size()];
        Arrays.setAll(
                widths,
                column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0));
        out.println("### " + title);
        out.println();
        out.println(line(rows.get(0), widths));
        out.println(line(Arrays.stream(widths).mapToObj("-"::repeat).toList(), widths));
        rows.stream().skip(1).forEach(row -> out.println(line(row, widths)));
        out.println();
        out.flush();
    }

    private static String line(List<String> cells, int[] widths) {
        return IntStream.range(0, widths.length)
                .mapToObj(
                        i -> cells.get(i) + " ".repeat(widths[i] - cells.get(i).length()))
                .collect(Collectors.joining(" | ", "| ", " |"));
    }
}
