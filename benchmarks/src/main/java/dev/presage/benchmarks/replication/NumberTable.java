package dev.presage.benchmarks.replication;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Reads named columns of numbers from CSV as spreadsheets save it: with any of the usual separators, encodings and
 * decimal marks, and with titles above the header, empty rows and other columns.
 */
final class NumberTable {
    private static final String SEPARATORS = ",;\t";
    private static final int MAX_ROWS_ABOVE_HEADER = 20;
    private static final int MAX_QUOTED_CHARS = 30;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern PERHAPS_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private final Path file;
    private final List<String> columns;
    private long line;
    private boolean sawPoint;
    private boolean sawDecimalComma;
    private String firstComma = "";

    NumberTable(Path file, List<String> columns) {
        this.file = file;
        this.columns = columns;
    }

    /**
     * Hands over each row, in the order of the columns' names.
     *
     * @throws BadMotionException naming the line and the remedy
     */
    void read(Consumer<BigDecimal[]> rows) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        for (char separator : SEPARATORS.toCharArray()) {
            try (CsvReader<CsvRecord> reader = CsvReader.builder()
                    .fieldSeparator(separator)
                    .detectBomHeader(true)
                    .acceptCharsAfterQuotes(true)
                    .ofCsvRecord(new ByteArrayInputStream(bytes))) {
                Iterator<CsvRecord> records = reader.iterator();
                for (int above = 0; above <= MAX_ROWS_ABOVE_HEADER && records.hasNext(); above++) {
                    List<String> header = cellsOf(records.next()).stream()
                            .map(name -> name.toLowerCase(Locale.ROOT))
                            .toList();
                    if (header.containsAll(columns)) {
                        readRows(header, records, rows);
                        return;
                    }
                }
            } catch (CsvParseException e) {
                throw bad("is not CSV after line " + line + ". Look for a quote that is never closed.");
            }
        }
        throw bad("does not start with a motion's header. Save it as CSV whose first line is "
                + String.join(",", columns) + ".");
    }

    /** For the row that is being handed over. */
    BadMotionException badRow(String remedy) {
        return bad("has a bad row on line " + line + ". " + remedy);
    }

    private void readRows(List<String> header, Iterator<CsvRecord> records, Consumer<BigDecimal[]> rows) {
        for (String column : columns) {
            if (header.indexOf(column) != header.lastIndexOf(column)) {
                throw bad("has two columns named " + column + ". Rename one.");
            }
        }
        while (records.hasNext()) {
            List<String> cells = cellsOf(records.next());
            if (cells.stream().allMatch(String::isEmpty)) {
                continue;
            }
            if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
                throw badRow("It has more cells than the header. Put a number with a comma in quotes, or use a point.");
            }
            rows.accept(columns.stream()
                    .map(column -> number(
                            column, header.indexOf(column) < cells.size() ? cells.get(header.indexOf(column)) : ""))
                    .toArray(BigDecimal[]::new));
        }
        if (!firstComma.isEmpty() && (sawPoint || !sawDecimalComma)) {
            throw bad("has " + firstComma + ", whose comma may be a decimal mark or may group thousands. Save the"
                    + " numbers without grouping, and with a point.");
        }
    }

    private BigDecimal number(String column, String cell) {
        if (!NUMBER.matcher(cell).matches()) {
            String shown =
                    cell.substring(0, Math.min(cell.length(), MAX_QUOTED_CHARS)).replaceAll("\\p{C}", " ");
            throw badRow("Its " + column + " is '" + shown + "'. Give a finite number, in digits alone.");
        }
        sawPoint |= cell.contains(".");
        if (cell.contains(",")) {
            sawDecimalComma |= !PERHAPS_THOUSANDS.matcher(cell).matches();
            firstComma = firstComma.isEmpty() ? cell + " on line " + line : firstComma;
        }
        return new BigDecimal(cell.replace(',', '.'));
    }

    private List<String> cellsOf(CsvRecord record) {
        line = record.getStartingLineNumber();
        // A quote that follows a space is still in its cell.
        return record.getFields().stream()
                .map(cell -> Normalizer.normalize(cell, Normalizer.Form.NFKC)
                        .replace("\"", "")
                        .strip())
                .toList();
    }

    private BadMotionException bad(String problem) {
        return new BadMotionException(file + " " + problem);
    }
}
