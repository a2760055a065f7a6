package dev.presage.benchmarks.load;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A running stock program, and what can be measured of it from outside. */
record StockProcess(Process process, Path log) {
    static final double MB = 1e6;

    private static final int TIMEOUT_SECONDS = 90;

    Matcher await(String pattern) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
        while (true) {
            boolean hopeless = !process.isAlive() || System.nanoTime() - deadline > 0;
            String text = Files.readString(log, StandardCharsets.ISO_8859_1);
            Matcher found = Pattern.compile(pattern).matcher(text);
            if (found.find()) {
                return found;
            }
            if (hopeless) {
                throw new IOException("A process never printed '" + pattern + "'. Its output ends: "
                        + text.substring(Math.max(0, text.length() - 500)));
            }
            TimeUnit.MILLISECONDS.sleep(200);
        }
    }

    void awaitExit() throws InterruptedException {
        process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS);
    }

    /** Stops a server, and returns the percentage of its ticks that were late. */
    double stopForLatePercent() throws IOException, InterruptedException {
        process.toHandle().destroy();
        awaitExit();
        Matcher ticks = await("Stopped after (\\d+) ticks, (\\d+) of them late");
        return 100 * Double.parseDouble(ticks.group(2)) / Double.parseDouble(ticks.group(1));
    }

    /** Waits, and returns the share of one core that all of its threads took meanwhile. */
    double corePercentOver(int seconds) throws IOException, InterruptedException {
        Duration before = processorTime();
        TimeUnit.SECONDS.sleep(seconds);
        return 100.0 * (double) processorTime().minus(before).toMillis() / 1000 / seconds;
    }

    /** Resident memory without the pages of Aeron's files, or NaN except on Linux. */
    double privateBytes() throws IOException {
        Path status = Path.of("/proc/" + process.pid() + "/status");
        if (!Files.exists(status)) {
            return Double.NaN;
        }
        Matcher sizes = Pattern.compile("Rss(?:Anon|File):\\s+(\\d+) kB").matcher(Files.readString(status));
        return sizes.results()
                .mapToDouble(size -> 1024 * Double.parseDouble(size.group(1)))
                .sum();
    }

    /** The length of Aeron's files, whether or not their pages have been used yet. */
    long sharedBytes() throws IOException {
        long bytes = 0;
        for (Path place : List.of(Path.of("/dev/shm"), Path.of(System.getProperty("java.io.tmpdir")))) {
            if (Files.isDirectory(place)) {
                try (DirectoryStream<Path> own =
                        Files.newDirectoryStream(place, "presage-aeron-" + process.pid() + "-*")) {
                    for (Path directory : own) {
                        bytes += bytesIn(directory);
                    }
                }
            }
        }
        return bytes;
    }

    /** What survives a full collection. */
    long liveHeapBytes() throws IOException {
        Matcher total = Pattern.compile("Total\\s+\\d+\\s+(\\d+)").matcher(jcmd("GC.class_histogram"));
        if (!total.find()) {
            throw new IOException("jcmd could not measure the server's heap. Run this on a JDK.");
        }
        return Long.parseLong(total.group(1));
    }

    /** Java's threads, without the JVM's own, which it starts and stops as it likes. */
    long threads() throws IOException {
        return jcmd("Thread.print")
                .lines()
                .filter(line -> line.matches("\".*\" #\\d+ .*") && !line.contains("CompilerThread"))
                .count();
    }

    private String jcmd(String command) throws IOException {
        Process jcmd = new ProcessBuilder(StockPrograms.jdkTool("jcmd"), Long.toString(process.pid()), command)
                .redirectErrorStream(true)
                .start();
        return new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    }

    private static long bytesIn(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    private Duration processorTime() throws IOException {
        return process.info()
                .totalCpuDuration()
                .orElseThrow(() ->
                        new IOException("The server has ended, or this system does not report its processor time."));
    }
}
