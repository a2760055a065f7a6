package dev.presage.clientapp.jars;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A child process, whose output goes to files. */
final class Program {
    /** Only a hang takes this long, even on a slow machine. */
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final Process process;
    private final Path output;
    private final Path errors;

    Program(ProcessBuilder builder, Path stem) throws IOException {
        output = Path.of(stem + ".out");
        errors = Path.of(stem + ".err");
        process = builder.redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
    }

    String output() {
        return read(output);
    }

    String errors() {
        return read(errors);
    }

    /** Waits for a pattern on either stream, and returns its last group. */
    String awaitOutput(String regex) {
        Matcher matcher = Pattern.compile(regex).matcher("");
        await(regex, () -> matcher.reset(output() + errors()).find());
        return matcher.group(matcher.groupCount());
    }

    /** Waits for something that this program should bring about. */
    void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        for (boolean alive = true; !condition.getAsBoolean(); ) {
            assertThat(alive && System.nanoTime() < deadline)
                    .as("Waiting for %s.%n%s%s", what, output(), errors())
                    .isTrue();
            LockSupport.parkNanos(100_000_000);
            alive = process.isAlive();
        }
    }

    Program assertExit(int code) {
        assertThat(exitCode()).as(output() + errors()).isEqualTo(code);
        assertThat(errors()).doesNotContain("\tat ");
        return this;
    }

    /** Sends SIGTERM. */
    Program terminate() {
        process.destroy();
        return this;
    }

    /** Ends it with no goodbye. */
    void crash() {
        process.destroyForcibly();
    }

    void stop() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join().destroyForcibly();
    }

    static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (NoSuchFileException e) {
            // Asking first would not do: a program makes and deletes a file to see whether it can.
            return "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A number in a report. */
    static double figure(Path report, String key) {
        Matcher matcher = Pattern.compile("\"" + key + "\": *(-?[\\d.]+)").matcher(read(report));
        assertThat(matcher.find()).as("%s in %s", key, read(report)).isTrue();
        return Double.parseDouble(matcher.group(1));
    }

    int exitCode() {
        await("the exit", () -> !process.isAlive());
        return process.exitValue();
    }
}
