package dev.presage.benchmarks.rig;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A running program: what it prints, and what can be measured of it from outside. */
public record Program(Process process, Path log) {
    private static final Duration TIMEOUT = Duration.ofMinutes(4);
    private static final int QUOTED_CHARS = 500;

    /** Waits until the program has printed this. */
    public Matcher await(String pattern) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (true) {
            boolean hopeless = !process.isAlive() || System.nanoTime() - deadline > 0;
            Matcher found = Pattern.compile(pattern).matcher(output());
            if (found.find()) {
                return found;
            }
            if (hopeless) {
                throw new IOException("A process never printed '" + pattern + "'. Its output ends: " + lastOutput());
            }
            TimeUnit.MILLISECONDS.sleep(100);
        }
    }

    /** Writes a line to the program, and returns what it prints between that line's echo and a line with "end". */
    public String ask() throws IOException, InterruptedException {
        String question = "answer " + System.nanoTime();
        process.getOutputStream().write((question + "\n").getBytes(StandardCharsets.US_ASCII));
        process.getOutputStream().flush();
        return await("(?s)" + question + "\\R(.*?)\\Rend\\R").group(1);
    }

    /** Sends SIGTERM, and waits for the end. */
    public void stop() throws InterruptedException {
        process.toHandle().destroy();
        process.waitFor(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
    }

    /** Of all its threads, in user space and in the kernel. */
    public Duration processorTime() throws IOException {
        Duration time = process.info().totalCpuDuration().orElse(null);
        if (time == null) {
            throw new IOException(
                    process.isAlive()
                            ? "This system does not report a process's processor time. Run this on Linux."
                            : "A process ended while it was measured. Its output ends: " + lastOutput());
        }
        return time;
    }

    /** What survives a full collection. */
    public long liveHeapBytes() throws IOException {
        Matcher total = Pattern.compile("Total\\s+\\d+\\s+(\\d+)").matcher(jcmd("GC.class_histogram"));
        if (!total.find()) {
            throw new IOException("jcmd could not measure the server's heap. Run this on a JDK.");
        }
        return Long.parseLong(total.group(1));
    }

    /** Java's threads, without the JVM's own, which it starts and stops as it likes. */
    public long threads() throws IOException {
        return jcmd("Thread.print")
                .lines()
                .filter(line -> line.matches("\".*\" #\\d+ .*") && !line.contains("CompilerThread"))
                .count();
    }

    String output() throws IOException {
        return Files.readString(log, StandardCharsets.ISO_8859_1);
    }

    String lastOutput() throws IOException {
        String text = output().strip();
        return text.substring(Math.max(0, text.length() - QUOTED_CHARS));
    }

    private String jcmd(String command) throws IOException {
        Process jcmd = new ProcessBuilder(Launcher.jdkTool("jcmd"), Long.toString(process.pid()), command)
                .redirectErrorStream(true)
                .start();
        return new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    }
}
