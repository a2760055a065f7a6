package dev.presage.recordfile.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A reusable, growing run of bytes. */
final class ByteSink {
    private byte[] bytes = new byte[4096];
    private int length;

    byte[] bytes() {
        return bytes;
    }

    int length() {
        return length;
    }

    ByteSink clear() {
        length = 0;
        return this;
    }

    void octet(int value) {
        reserve(1);
        bytes[length++] = (byte) value;
    }

    void unsigned(long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            octet((int) rest | 0x80);
        }
        octet((int) rest);
    }

    void signed(long value) {
        unsigned(zigzag(value));
    }

    void int32(int value) {
        for (int shift = Integer.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            octet(value >>> shift);
        }
    }

    void int64(long value) {
        int32((int) (value >>> Integer.SIZE));
        int32((int) value);
    }

    void text(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        block(encoded, encoded.length);
    }

    void block(byte[] block, int count) {
        unsigned(count);
        append(block, count);
    }

    void append(byte[] more, int count) {
        reserve(count);
        System.arraycopy(more, 0, bytes, length, count);
        length += count;
    }

    static long zigzag(long value) {
        return value << 1 ^ value >> 63;
    }

    private void reserve(int count) {
        if (length + count > bytes.length) {
            if (length + count > Format.MAX_CHUNK_BYTES) {
                throw new IllegalStateException("one tick takes more than " + (Format.MAX_CHUNK_BYTES >> 20) + " MiB");
            }
            bytes = Arrays.copyOf(bytes, Math.min(Format.MAX_CHUNK_BYTES, 2 * (length + count)));
        }
    }
}
