package dev.presage.benchmarks.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Starts programs in a temporary folder, and ends them with their files. */
public final class Launcher implements AutoCloseable {
    private static final Duration LONGEST_COMMAND = Duration.ofMinutes(10);
    private static final int GOODBYE_SECONDS = 10;

    /** The programs' working folder. */
    public final Path folder;

    private final Deque<Process> newestFirst = new ArrayDeque<>();

    public Launcher() throws IOException {
        folder = Files.createTempDirectory("presage-benchmark");
    }

    /** Splits flags that hold no path, and so no space within a word. */
    public static List<String> words(String flags) {
        return List.of(flags.split(" ", -1));
    }

    static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    public Program jar(Host host, String jvmFlags, Path jar, String flags) throws IOException {
        return java(host, jvmFlags, List.of("-jar", jar.toString()), flags);
    }

    /** Runs one of the benchmarks' own main classes. */
    public Program main(Host host, String jvmFlags, Class<?> main, String flags) throws IOException {
        return java(host, jvmFlags, List.of("-cp", Jars.BENCHMARKS.toString(), main.getName()), flags);
    }

    public Program start(Host host, List<String> command) throws IOException {
        Path log = folder.resolve(newestFirst.size() + ".log");
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(host.commandPrefix().stream(), command.stream())
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().remove("AGONES_SDK_HTTP_PORT");
        Process process = builder.start();
        newestFirst.push(process);
        return new Program(process, log);
    }

    /** Returns what a command printed, once it has succeeded. */
    public String run(Host host, List<String> command) throws IOException, InterruptedException {
        Program program = start(host, command);
        if (!program.process().waitFor(LONGEST_COMMAND.toSeconds(), TimeUnit.SECONDS)) {
            throw new IOException(command.get(0) + " took more than " + LONGEST_COMMAND.toMinutes() + " minutes.");
        }
        if (program.process().exitValue() != 0) {
            throw new IOException(command.get(0) + " failed: " + program.lastOutput());
        }
        return program.output().strip();
    }

    /** Asks first, because a killed program leaves Aeron's files in shared memory. */
    @Override
    public void close() throws IOException {
        for (Process process : newestFirst) {
            process.destroy();
            process.onExit()
                    .completeOnTimeout(process, GOODBYE_SECONDS, TimeUnit.SECONDS)
                    .join();
            process.destroyForcibly().onExit().join();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private Program java(Host host, String jvmFlags, List<String> code, String flags) throws IOException {
        List<String> command = new ArrayList<>(List.of(jdkTool("java")));
        command.addAll(words(jvmFlags));
        command.addAll(code);
        command.addAll(words(flags));
        return start(host, command);
    }
}
