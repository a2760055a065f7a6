package dev.presage.serverapp.internal.output;

import dev.presage.pose.Pose;
import dev.presage.serverapp.internal.cli.UsageException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Writes the CSV of {@code --trace} on a thread of its own. One game thread adds rows, and never waits: when the disk
 * falls behind, rows are dropped and counted.
 */
public final class TraceWriter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TraceWriter.class);
    private static final String HEADER = "time_ms,tick,entity,role,x,y,z\n";
    private static final int QUEUED_ROWS = 1 << 18;
    private static final int CHUNK_CHARS = 1 << 16;
    private static final long PAUSE_NANOS = 100_000_000;
    private static final long TIMEOUT_MILLIS = 3000;

    /** Opens where the rows go. */
    interface Destination {
        OutputStream open() throws IOException;
    }

    private final Path file;
    private final TraceRows rows;
    private final long originNanos;
    private final long originUnixMicros;
    private final CompletableFuture<Boolean> opened = new CompletableFuture<>();
    private final Thread thread;
    private volatile boolean closing;
    private volatile @Nullable IOException failure;
    private volatile long droppedRows;

    TraceWriter(Path file, int queuedRows, Destination destination) {
        this.file = file;
        rows = new TraceRows(queuedRows);
        Instant now = Instant.now();
        originNanos = System.nanoTime();
        originUnixMicros = ChronoUnit.MICROS.between(Instant.EPOCH, now);
        thread = new Thread(() -> writeAll(destination), "presage-trace");
        thread.setDaemon(true);
        thread.start();
    }

    /** @throws UsageException if the file cannot be created */
    public static TraceWriter open(Path file) {
        OutputKind.TRACE.check(file);
        TraceWriter writer = new TraceWriter(file, QUEUED_ROWS, () -> OutputKind.TRACE.open(file));
        // A named pipe does not open until it has a reader, and the game does not wait for one.
        writer.opened
                .completeOnTimeout(false, TIMEOUT_MILLIS, TimeUnit.MILLISECONDS)
                .join();
        IOException problem = writer.failure;
        if (problem != null) {
            throw UsageException.ofFile(OutputKind.TRACE.action(), file, problem);
        }
        return writer;
    }

    /**
     * @param nanoTime the row's moment, on the clock of {@link System#nanoTime()}
     * @param role a plain word
     */
    public void row(long nanoTime, long tick, int networkId, String role, Pose pose) {
        if (!rows.offer(originUnixMicros + (nanoTime - originNanos) / 1000, tick, networkId, role, pose)) {
            long dropped = droppedRows;
            droppedRows = dropped + 1;
        }
    }

    public long droppedRows() {
        return droppedRows;
    }

    /**
     * Writes what is left.
     *
     * @throws UncheckedIOException if writing failed at any time, or is stuck
     */
    @Override
    public void close() {
        closing = true;
        LockSupport.unpark(thread);
        try {
            thread.join(TIMEOUT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        IOException problem = thread.isAlive() ? new IOException("writing to it is stuck") : failure;
        if (problem != null) {
            throw new UncheckedIOException(
                    "The trace " + file + " is incomplete: " + problem.getMessage()
                            + ". Free some space, or choose another path.",
                    problem);
        }
        if (droppedRows > 0) {
            LOG.warn("The trace {} lacks {} rows, which came faster than they could be written.", file, droppedRows);
        }
    }

    private void writeAll(Destination destination) {
        try (OutputStream out = destination.open()) {
            out.write(HEADER.getBytes(StandardCharsets.US_ASCII));
            opened.complete(true);
            StringBuilder text = new StringBuilder();
            boolean last = false;
            while (!last) {
                LockSupport.parkNanos(PAUSE_NANOS);
                last = closing;
                while (rows.takeInto(text)) {
                    if (text.length() >= CHUNK_CHARS) {
                        drain(text, out);
                    }
                }
                drain(text, out);
            }
        } catch (IOException e) {
            failure = e;
            if (!opened.complete(false)) {
                LOG.error("The trace {} stops here: {}. The game goes on.", file, e.getMessage());
            }
        }
    }

    private static void drain(StringBuilder text, OutputStream out) throws IOException {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
    }
}
