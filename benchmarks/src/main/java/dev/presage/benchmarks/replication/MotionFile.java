package dev.presage.benchmarks.replication;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/** Reads a {@link Motion} from CSV. An entity with no row in a snapshot does not exist then. */
public final class MotionFile {
    public static final String HEADER = "snapshot,entity,x,y,angle";

    private static final int MAX_SNAPSHOTS = 1_000_000;
    private static final int MAX_ENTITIES_AT_ONCE = 60_000;

    /** Beyond this, a float cannot hold a position to the step. */
    private static final int MAX_UNITS = 100_000;

    private final Path file;
    private final Map<Long, Integer> entities = new HashMap<>();
    private final TreeMap<Integer, IntArrayList> snapshots = new TreeMap<>();

    private MotionFile(Path file) {
        this.file = file;
    }

    /** @throws BadMotionException if the file cannot be read or is not a motion */
    public static Motion read(Path file) {
        try (BufferedReader reader =
                new BufferedReader(new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
            return new MotionFile(file).parse(reader);
        } catch (IOException e) {
            throw new BadMotionException(file + " cannot be read ("
                    + e.getClass().getSimpleName() + "). Check the path and its permissions.");
        }
    }

    private Motion parse(BufferedReader reader) throws IOException {
        String header = Objects.requireNonNullElse(reader.readLine(), "");
        if (!header.replaceAll("[\\uFEFF\\s\"]", "").equals(HEADER)) {
            throw bad("does not start with a motion's header. Make its first line " + HEADER + ".");
        }
        int number = 2;
        for (String line = reader.readLine(); line != null; line = reader.readLine(), number++) {
            try {
                if (!line.isBlank()) {
                    add(line.replace("\"", "").split(",", -1));
                }
            } catch (NumberFormatException e) {
                throw bad("has a bad row on line " + number
                        + ". Give two whole numbers, then three finite ones, with positions within " + MAX_UNITS
                        + " units of zero.");
            }
        }
        long count = snapshots.isEmpty() ? 0 : 1L + snapshots.lastKey() - snapshots.firstKey();
        if (count <= Motion.UNCOUNTED_SNAPSHOTS || count > MAX_SNAPSHOTS) {
            throw bad("spans " + count + " snapshots. Give it more than the " + Motion.UNCOUNTED_SNAPSHOTS
                    + " that are not counted, and at most " + MAX_SNAPSHOTS + ".");
        }
        List<int[]> all = IntStream.rangeClosed(snapshots.firstKey(), snapshots.lastKey())
                .mapToObj(this::checked)
                .toList();
        return new Motion(String.valueOf(file.getFileName()), entities.size(), all);
    }

    private void add(String[] cells) {
        if (cells.length != 1 + Motion.FIELDS) {
            throw new NumberFormatException();
        }
        IntArrayList rows = snapshots.computeIfAbsent(Integer.parseInt(cells[0].strip()), key -> new IntArrayList());
        rows.addInt(entities.computeIfAbsent(Long.parseLong(cells[1].strip()), key -> entities.size()));
        rows.addInt(Motion.positionSteps(real(cells[2], MAX_UNITS), Motion.STANDARD_SIDE));
        rows.addInt(Motion.positionSteps(real(cells[3], MAX_UNITS), Motion.STANDARD_SIDE));
        rows.addInt(Motion.angleSteps(real(cells[4], Double.MAX_VALUE)));
    }

    private static double real(String cell, double limit) {
        double value = Double.parseDouble(cell);
        if (!(Math.abs(value) <= limit)) {
            throw new NumberFormatException();
        }
        return value;
    }

    private int[] checked(int snapshot) {
        int[] rows = snapshots.getOrDefault(snapshot, new IntArrayList()).toIntArray();
        int count = rows.length / Motion.FIELDS;
        if (count > MAX_ENTITIES_AT_ONCE) {
            throw bad("has " + count + " entities in snapshot " + snapshot + ". Keep to " + MAX_ENTITIES_AT_ONCE + ".");
        }
        if (IntStream.range(0, count)
                        .map(i -> rows[i * Motion.FIELDS + Motion.ENTITY])
                        .distinct()
                        .count()
                < count) {
            throw bad("lists an entity twice in snapshot " + snapshot + ". Keep one row for each.");
        }
        return rows;
    }

    private BadMotionException bad(String problem) {
        return new BadMotionException(file + " " + problem);
    }
}
