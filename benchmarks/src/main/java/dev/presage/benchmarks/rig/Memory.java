package dev.presage.benchmarks.rig;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a process holds. The resident sizes are NaN except on Linux.
 *
 * @param privateBytes resident, without Aeron's files
 * @param sharedBytes the pages that Aeron's files occupy
 * @param sharedFileBytes the length of those files, whether or not their pages have been used yet
 */
public record Memory(double privateBytes, double sharedBytes, long sharedFileBytes) {
    public static final double MB = 1e6;

    private static final Pattern PRIVATE_SIZES = Pattern.compile("Rss(?:Anon|File):\\s+(\\d+) kB");

    public static Memory of(Program program) throws IOException {
        Path status = Path.of("/proc/" + program.process().pid() + "/status");
        return Files.exists(status)
                ? new Memory(privateBytes(Files.readString(status)), sharedBytes(program), sharedFileBytes(program))
                : new Memory(Double.NaN, Double.NaN, sharedFileBytes(program));
    }

    public static long sharedFileBytes(Program program) throws IOException {
        long bytes = 0;
        for (Path directory : aeronDirectories(program)) {
            try (Stream<Path> files = Files.walk(directory)) {
                bytes += files.filter(Files::isRegularFile)
                        .mapToLong(file -> file.toFile().length())
                        .sum();
            }
        }
        return bytes;
    }

    public double residentBytes() {
        return privateBytes + sharedBytes;
    }

    static double privateBytes(String status) {
        return PRIVATE_SIZES
                .matcher(status)
                .results()
                .mapToDouble(size -> 1024 * Double.parseDouble(size.group(1)))
                .sum();
    }

    /** The process's own count would have a page twice, as the driver and its client each map it, or not at all. */
    private static double sharedBytes(Program program) throws IOException {
        double bytes = 0;
        for (Path directory : aeronDirectories(program)) {
            Process du = new ProcessBuilder("du", "-sk", directory.toString())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String line = new String(du.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
            bytes += 1024 * Double.parseDouble(line.split("\\s", -1)[0]);
        }
        return bytes;
    }

    private static List<Path> aeronDirectories(Program program) throws IOException {
        List<Path> directories = new ArrayList<>();
        for (Path place : List.of(Path.of("/dev/shm"), Path.of(System.getProperty("java.io.tmpdir")))) {
            if (Files.isDirectory(place)) {
                try (DirectoryStream<Path> own = Files.newDirectoryStream(
                        place, "presage-aeron-" + program.process().pid() + "-*")) {
                    own.forEach(directories::add);
                }
            }
        }
        return directories;
    }
}
