package dev.presage.benchmarks.replication;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    private final NumberTable table;
    private final Map<Long, Integer> entities = new HashMap<>();
    private final TreeMap<Integer, IntArrayList> snapshots = new TreeMap<>();

    private MotionFile(Path file) {
        this.file = file;
        table = new NumberTable(file, List.of(HEADER.split(",")));
    }

    /** @throws BadMotionException if the file cannot be read or is not a motion */
    public static Motion read(Path file) {
        try {
            return new MotionFile(file).parse();
        } catch (IOException e) {
            throw new BadMotionException(file + " cannot be read ("
                    + e.getClass().getSimpleName() + "). Check the path and its permissions.");
        }
    }

    private Motion parse() throws IOException {
        table.read(this::add);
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

    private void add(BigDecimal[] row) {
        IntArrayList rows;
        try {
            rows = snapshots.computeIfAbsent(row[0].intValueExact(), key -> new IntArrayList());
            rows.addInt(entities.computeIfAbsent(row[1].longValueExact(), key -> entities.size()));
        } catch (ArithmeticException e) {
            throw table.badRow("Give whole numbers for the snapshot and the entity.");
        }
        rows.addInt(Motion.positionSteps(real(row[2], MAX_UNITS), Motion.STANDARD_SIDE));
        rows.addInt(Motion.positionSteps(real(row[3], MAX_UNITS), Motion.STANDARD_SIDE));
        rows.addInt(Motion.angleSteps(real(row[4], Double.MAX_VALUE)));
    }

    private double real(BigDecimal cell, double limit) {
        if (Math.abs(cell.doubleValue()) > limit) {
            throw table.badRow("Keep positions within " + MAX_UNITS + " units of zero, and angles finite.");
        }
        return cell.doubleValue();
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
