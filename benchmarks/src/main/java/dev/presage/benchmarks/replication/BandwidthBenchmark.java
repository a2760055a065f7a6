package dev.presage.benchmarks.replication;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Table;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Bytes per snapshot for the four swarms and any motion files. */
public final class BandwidthBenchmark implements Benchmark {
    private static final int OLD_ACK_AGE = 6;

    /** By checksum, so that a target is shown only beside the very motion that it was set for. */
    private static final Map<Long, Integer> TARGETS = Map.of(
            6_542_775L, 250,
            7_309_441L, 45,
            68_162_257L, 2400,
            67_362_871L, 330,
            1_999_433L, 95,
            1_153_065L, 55);

    private final List<Motion> fromFiles;

    public BandwidthBenchmark(List<Motion> fromFiles) {
        this.fromFiles = fromFiles;
    }

    @Override
    public void run(PrintWriter out) {
        Table table = new Table(
                "Bytes per snapshot",
                "Motion",
                "Bytes",
                "Target",
                "Result",
                "On the wire",
                "Acknowledged " + OLD_ACK_AGE + " late",
                "Checksum");
        Stream<Motion> swarms =
                Stream.of(Swarm.allMoving(100), Swarm.tenthMoving(100), Swarm.allMoving(1000), Swarm.tenthMoving(1000));
        Stream.concat(swarms, fromFiles.stream()).forEach(motion -> {
            CodecRun run = CodecRun.of(motion, CodecRun.ACK_AGE, 0);
            Integer target = TARGETS.get(run.checksum());
            table.row(
                    motion.name,
                    Table.number(run.bytesPerSnapshot(), 1),
                    target == null ? "none" : Table.number(target, 0),
                    target == null ? "" : Table.verdict(run.bytesPerSnapshot(), target),
                    Table.number(run.wireBytesPerSnapshot(), 0),
                    Table.number(CodecRun.of(motion, OLD_ACK_AGE, 0).bytesPerSnapshot(), 1),
                    Long.toString(run.checksum()));
        });
        table.print(out);
        if (fromFiles.isEmpty()) {
            out.printf("Recorded motions are not part of the project. Add each with --motion FILE.%n%n");
        }
    }
}
