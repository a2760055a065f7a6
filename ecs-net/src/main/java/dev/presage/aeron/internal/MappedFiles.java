package dev.presage.aeron.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Gives Aeron's sparse files their pages ahead of use. A mapped page that is first touched on a full disk kills the JVM
 * with SIGBUS, whereas a plain write merely fails.
 */
final class MappedFiles {
    private final ByteBuffer block = ByteBuffer.allocateDirect(64 * 1024);

    /**
     * Writes the start of a file back over itself.
     *
     * @param writers the lock that other threads hold while they write to the mapping
     */
    void allocate(Path file, long mostBytes, Object writers) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            long end = Math.min(mostBytes, channel.size());
            long at = 0;
            while (at < end) {
                synchronized (writers) {
                    if (channel.read(block.clear(), at) < 0) {
                        return;
                    }
                    at += channel.write(block.flip(), at);
                }
            }
        }
    }
}
