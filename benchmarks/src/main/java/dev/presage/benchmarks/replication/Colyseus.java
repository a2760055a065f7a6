package dev.presage.benchmarks.replication;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Installs Colyseus' codec from npm into a temporary folder, and times it on a motion. */
final class Colyseus {
    static final String PACKAGE = "@colyseus/schema@5.0.34";

    private static final String SCRIPT = "colyseus.mjs";
    private static final int TIMEOUT_SECONDS = 120;

    record Result(double micros, double bytes) {}

    private Colyseus() {}

    /** Returns nothing, after saying why, if Node.js or the package is not to be had. */
    static Optional<Result> measure(Motion motion, Consumer<String> onSkipped)
            throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("presage-colyseus");
        try (InputStream script = Objects.requireNonNull(Colyseus.class.getResourceAsStream(SCRIPT))) {
            Files.copy(script, folder.resolve(SCRIPT));
            Files.writeString(folder.resolve("package.json"), "{\"private\": true}");
            Files.write(folder.resolve("motion.bin"), triplesOf(motion));
            String npm = System.getProperty("os.name").startsWith("Windows") ? "npm.cmd" : "npm";
            run(folder, npm, "install", "--ignore-scripts", "--omit=peer", "--no-audit", "--no-fund", PACKAGE);
            String[] figures = run(folder, "node", SCRIPT, "motion.bin", Integer.toString(motion.entities))
                    .split(" ", -1);
            return Optional.of(new Result(Double.parseDouble(figures[0]), Double.parseDouble(figures[1])));
        } catch (IOException e) {
            onSkipped.accept("It needs Node.js, npm and the npm registry: " + e.getMessage());
            return Optional.empty();
        } finally {
            delete(folder);
        }
    }

    private static byte[] triplesOf(Motion motion) {
        ByteBuffer bytes = ByteBuffer.allocate(motion.snapshots.size() * motion.entities * 3 * Short.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int[] rows : motion.snapshots) {
            for (int at = 0; at < rows.length; at += Motion.FIELDS) {
                bytes.putShort((short) rows[at + Motion.X])
                        .putShort((short) rows[at + Motion.Y])
                        .putShort((short) rows[at + Motion.ANGLE]);
            }
        }
        return bytes.array();
    }

    /** Returns the last line that the command printed. */
    private static String run(Path folder, String... command) throws IOException, InterruptedException {
        Path log = folder.resolve("output.log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException(command[0] + " took more than " + TIMEOUT_SECONDS + " seconds.");
            }
            String output = Files.readString(log, StandardCharsets.ISO_8859_1).strip();
            if (process.exitValue() != 0) {
                throw new IOException(
                        command[0] + " failed: " + output.lines().limit(6).collect(Collectors.joining(" ")));
            }
            return output.substring(output.lastIndexOf('\n') + 1);
        } finally {
            process.destroyForcibly();
        }
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
