package dev.presage.recordfile.internal;

import dev.presage.schema.internal.ByteSink;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that compresses and writes, and the bounded queue that keeps the tick from waiting for it. */
final class BatchWriter {
    static final int MAX_WAITING_BATCHES = 60;

    private static final Logger LOG = LoggerFactory.getLogger(BatchWriter.class);
    private static final long MAX_WAITING_BYTES = 64 << 20;
    private static final long CLOSE_MILLIS = 5000;

    private final Destination destination;
    private final Head head;
    private final boolean mayWait;
    private final Thread thread = new Thread(this::run, "presage-recording");
    private final AtomicReference<@Nullable String> stopReason = new AtomicReference<>();

    /** Guards the fields below, and is never held while writing. */
    private final Object lock = new Object();

    private final ArrayDeque<Batch> waiting = new ArrayDeque<>(MAX_WAITING_BATCHES);
    private final ArrayDeque<Batch> spare = new ArrayDeque<>(MAX_WAITING_BATCHES);
    private long waitingBytes;
    private boolean closing;

    /** @param mayWait whether time is virtual, so that a full queue means a fast match rather than a slow disk */
    BatchWriter(Destination destination, Head head, boolean mayWait) {
        this.destination = destination;
        this.head = head;
        this.mayWait = mayWait;
        thread.setDaemon(true);
    }

    boolean isStopped() {
        return stopReason.get() != null;
    }

    /** A sentence on why the recording has stopped early, or null. */
    @Nullable
    String failure() {
        String reason = stopReason.get();
        return reason == null ? null : "The recording to " + destination + " is incomplete: " + reason + ".";
    }

    /** Queues a batch, and returns an empty one. The first batch starts the thread. */
    Batch exchange(Batch full) {
        if (thread.getState() == Thread.State.NEW) {
            thread.start();
        }
        synchronized (lock) {
            while (mayWait && isFull() && !isStopped()) {
                await();
            }
            if (isFull()) {
                stop("the disk is too slow to keep up");
            }
            if (isStopped()) {
                return full;
            }
            waiting.add(full);
            waitingBytes += full.bytes();
            lock.notifyAll();
            return spare.isEmpty() ? new Batch() : spare.pop();
        }
    }

    /** Takes no more. What is queued is still written, if the disk allows. */
    void stop(@Nullable String reason) {
        if (stopReason.compareAndSet(null, String.valueOf(reason))) {
            LOG.error(
                    "The recording to {} has stopped: {}. The match goes on, and what was written can be opened.",
                    destination,
                    reason);
        }
        synchronized (lock) {
            lock.notifyAll();
        }
    }

    /** Waits a few seconds at most for the queue to be written. */
    void close() {
        synchronized (lock) {
            closing = true;
            lock.notifyAll();
        }
        boolean interrupted = Thread.interrupted();
        try {
            thread.join(mayWait ? 0 : CLOSE_MILLIS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (thread.isAlive()) {
            stop("the disk did not take its end in time");
            thread.interrupt();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean isFull() {
        return waiting.size() >= MAX_WAITING_BATCHES || waitingBytes >= MAX_WAITING_BYTES;
    }

    private void run() {
        try (ChunkWriter out = new ChunkWriter(destination.open())) {
            ByteSink content = new ByteSink();
            head.write(content);
            out.writePreamble(Format.VERSION);
            out.write(Format.HEAD, head.startTick(), content.bytes(), content.length());
            long lastTick = head.startTick();
            for (Batch batch = take(); batch != null; batch = take()) {
                if (batch.states.length() > 0) {
                    out.write(
                            batch.startsWithKeyframe ? Format.KEYFRAME : Format.CHANGES,
                            batch.firstTick,
                            batch.states.bytes(),
                            batch.states.length());
                }
                out.write(Format.STEPS, batch.lastTick, batch.steps.bytes(), batch.steps.length());
                lastTick = batch.lastTick;
                recycle(batch);
            }
            if (!isStopped()) {
                out.write(Format.DONE, lastTick, content.bytes(), 0);
            }
        } catch (IOException | RuntimeException e) {
            stop(e.getMessage() == null ? e.toString() : e.getMessage());
        }
    }

    private @Nullable Batch take() {
        synchronized (lock) {
            while (waiting.isEmpty() && !closing && !isStopped()) {
                await();
            }
            return waiting.poll();
        }
    }

    private void recycle(Batch batch) {
        synchronized (lock) {
            waitingBytes -= batch.bytes();
            batch.states.clear();
            batch.steps.clear();
            spare.push(batch);
            lock.notifyAll();
        }
    }

    /** Callers hold the lock, and loop. */
    @SuppressWarnings("WaitNotInLoop")
    private void await() {
        try {
            lock.wait();
        } catch (InterruptedException e) {
            stop("it was interrupted");
            Thread.currentThread().interrupt();
        }
    }
}
