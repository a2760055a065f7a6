package dev.presage.serverapp.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.serverapp.internal.cli.Launcher;
import dev.presage.serverapp.internal.cli.Shutdown;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One run of the server's command line, on a thread of this JVM. */
final class ServerRun implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final Shutdown shutdown = new Shutdown();
    private final CompletableFuture<Integer> exitCode;

    ServerRun(Map<String, String> environment, Object... args) {
        String[] words = Stream.of(args).map(String::valueOf).toArray(String[]::new);
        exitCode = CompletableFuture.supplyAsync(
                () -> Launcher.run(
                        new ServeCommand(shutdown, environment),
                        new PrintWriter(out, true),
                        new PrintWriter(err, true),
                        words),
                task -> new Thread(task).start());
    }

    static ServerRun start(Object... args) {
        return new ServerRun(Map.of(), args);
    }

    static ServerRun finish(Object... args) {
        ServerRun run = start(args);
        run.exitCode();
        return run;
    }

    static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline)
                    .as("time past the deadline for " + what)
                    .isNegative();
            LockSupport.parkNanos(5_000_000);
        }
    }

    /** Waits for the port that the server prints after these words. */
    int portAfter(String words) {
        Pattern line = Pattern.compile(words + "127\\.0\\.0\\.1:(\\d+)");
        await(words, () -> line.matcher(out()).find() || exitCode.isDone());
        Matcher found = line.matcher(out());
        assertThat(found.find()).as(err()).isTrue();
        return Integer.parseInt(found.group(1));
    }

    int exitCode() {
        return exitCode.orTimeout(TIMEOUT.toSeconds(), TimeUnit.SECONDS).join();
    }

    String out() {
        return out.toString();
    }

    String err() {
        return err.toString();
    }

    @Override
    public void close() {
        shutdown.request();
        exitCode();
    }
}
