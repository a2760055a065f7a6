package dev.presage.aeron.internal;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Gives one of Aeron's sparse logs its pages ahead of use. A mapped page that is first touched on a full disk kills the
 * JVM with SIGBUS, whereas a plain write merely fails. One thread at a time may use it.
 */
final class LogPages {
    private static final int STEP_BYTES = 16 * 1024;
    private static final byte[] ZEROS = new byte[STEP_BYTES];

    /** A frame may first pad out its term, and Aeron looks for the header after it. */
    private static final int LOOKAHEAD_BYTES = 2 * Datagram.MAX_BYTES;

    private final File file;
    private final long totalBytes;
    private final AtomicLong promisedBytes;
    private long allocatedBytes;
    private long limitBytes = AeronStream.TERM_BYTES;

    /** @param promisedBytes what all the driver's logs may yet take, for which room is kept */
    LogPages(File file, long totalBytes, AtomicLong promisedBytes) {
        this.file = file;
        this.totalBytes = totalBytes;
        this.promisedBytes = promisedBytes;
    }

    /** Takes the first pages, before anything is written to the log. */
    void open() throws IOException {
        allocateThrough(STEP_BYTES);
    }

    /** Lets the log grow past the one term that a peer gets until it is admitted. */
    void lift() {
        if (!isLifted()) {
            limitBytes = totalBytes;
            promisedBytes.addAndGet(totalBytes - allocatedBytes);
        }
    }

    void allocateAll() throws IOException {
        lift();
        allocateThrough(totalBytes);
    }

    /** Whether the log may be used up to this position of its stream. */
    boolean reach(long position) {
        long wantedBytes = Math.min(totalBytes, position + LOOKAHEAD_BYTES);
        if (wantedBytes > allocatedBytes && wantedBytes <= limitBytes) {
            try {
                allocateThrough(wantedBytes);
            } catch (IOException e) {
                return false;
            }
        }
        return wantedBytes <= allocatedBytes;
    }

    void release() {
        if (isLifted()) {
            promisedBytes.addAndGet(allocatedBytes - totalBytes);
        }
        limitBytes = 0;
    }

    private boolean isLifted() {
        return limitBytes == totalBytes;
    }

    /** Unlike a channel, this kind of file survives an interrupt of the game's thread. */
    private void allocateThrough(long wantedBytes) throws IOException {
        if (!file.exists()) {
            // A cleaner has deleted it, and its mapping still works.
            onAllocated(totalBytes - allocatedBytes);
            return;
        }
        try (RandomAccessFile log = new RandomAccessFile(file, "rw")) {
            log.seek(allocatedBytes);
            while (allocatedBytes < wantedBytes) {
                log.write(ZEROS);
                onAllocated(STEP_BYTES);
            }
        }
    }

    private void onAllocated(long bytes) {
        allocatedBytes += bytes;
        if (isLifted()) {
            promisedBytes.addAndGet(-bytes);
        }
    }
}
