package dev.presage.security.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A CRC-32 at the end of some bytes. It tells an accident from a wrong key, and is no defence against anyone. */
public final class Checksum {
    static final int BYTES = Integer.BYTES;

    private Checksum() {}

    public static byte[] append(byte[] bytes) {
        return ByteBuffer.allocate(bytes.length + BYTES)
                .put(bytes)
                .putInt(of(bytes, bytes.length))
                .array();
    }

    /** The bytes before the checksum, or null if it does not match. */
    public static byte @Nullable [] strip(byte[] bytes, int length) {
        int end = length - BYTES;
        return end >= 0 && ByteBuffer.wrap(bytes).getInt(end) == of(bytes, end) ? Arrays.copyOf(bytes, end) : null;
    }

    private static int of(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
