package dev.presage.benchmarks.load;

import dev.presage.benchmarks.report.Benchmark;
import dev.presage.benchmarks.report.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the two stock jars, which it expects where the build leaves them. */
public final class LoadBenchmark implements Benchmark {
    private static final int BOTS = 256;
    private static final int PLAY_SECONDS = 60;
    private static final int SETTLE_SECONDS = 8;
    private static final int MEASURED_SECONDS = 45;
    private static final int TIMEOUT_SECONDS = 90;
    private static final double MAX_LATE_PERCENT = 2;

    /** Neither process outlives this, whatever becomes of the benchmark. */
    private static final int LIFETIME_SECONDS = 300;

    @Override
    public void run(PrintWriter out) throws IOException, InterruptedException {
        Path root = Path.of(System.getProperty("java.class.path").split(java.io.File.pathSeparator, -1)[0])
                .toAbsolutePath()
                .resolveSibling("../..")
                .normalize();
        Path serverJar = root.resolve("server-app/target/presage-server.jar");
        Path clientJar = root.resolve("client-app/target/presage-client.jar");
        if (!Files.exists(serverJar) || !Files.exists(clientJar)) {
            out.printf(
                    "The load benchmark is skipped: it needs %s and %s. Build them with 'mvn -q -DskipTests package'.%n%n",
                    serverJar, clientJar);
            return;
        }
        Path folder = Files.createTempDirectory("presage-load");
        List<Process> started = new ArrayList<>();
        try {
            measure(serverJar, clientJar, folder, started).print(out);
        } finally {
            for (Process process : started) {
                process.destroyForcibly().waitFor();
            }
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }

    private static Table measure(Path serverJar, Path clientJar, Path folder, List<Process> started)
            throws IOException, InterruptedException {
        Path serverLog = folder.resolve("server.log");
        Path botsLog = folder.resolve("bots.log");
        Process server = start(
                started,
                serverJar,
                serverLog,
                "--port 0 --world-size 8192 --view-radius 800 --snapshot-rate 20 --npcs 2000 --seconds "
                        + LIFETIME_SECONDS);
        String address = await(server, serverLog, "listening on (\\S+)").group(1);
        Process bots = start(
                started, clientJar, botsLog, "--connect " + address + " --bots " + BOTS + " --seconds " + PLAY_SECONDS);
        int joined = Integer.parseInt(
                await(bots, botsLog, "(\\d+) of \\d+ bots joined").group(1));
        TimeUnit.SECONDS.sleep(SETTLE_SECONDS);
        Duration before = processorTime(server);
        TimeUnit.SECONDS.sleep(MEASURED_SECONDS);
        double corePercent =
                100.0 * (double) processorTime(server).minus(before).toMillis() / 1000 / MEASURED_SECONDS;
        bots.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        server.toHandle().destroy();
        server.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        Matcher ticks = await(server, serverLog, "Stopped after (\\d+) ticks, (\\d+) of them late");
        double latePercent = 100 * Double.parseDouble(ticks.group(2)) / Double.parseDouble(ticks.group(1));
        return new Table(
                        "Bots and 2,000 characters over real UDP, in a 1 GiB heap",
                        "Measure",
                        "Figure",
                        "Target",
                        "Result")
                .row("Bots that joined", Integer.toString(joined), Integer.toString(BOTS), Table.verdict(BOTS, joined))
                .row(
                        "Server's share of a core at full load",
                        Table.number(corePercent, 0) + "%",
                        "100%",
                        Table.verdict(corePercent, 100))
                .row(
                        "Late ticks from a cold start",
                        Table.number(latePercent, 1) + "%",
                        "2%",
                        Table.verdict(latePercent, MAX_LATE_PERCENT));
    }

    private static Process start(List<Process> started, Path jar, Path log, String flags) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx1g", "-jar", jar.toString()));
        command.addAll(List.of(flags.split(" ", -1)));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        started.add(process);
        return process;
    }

    private static Matcher await(Process process, Path log, String pattern) throws IOException, InterruptedException {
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

    private static Duration processorTime(Process process) throws IOException {
        return process.info()
                .totalCpuDuration()
                .orElseThrow(() ->
                        new IOException("The server has ended, or this system does not report its processor time."));
    }
}
