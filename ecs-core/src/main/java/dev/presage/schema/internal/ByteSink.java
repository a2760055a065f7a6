package dev.presage.schema.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A reusable, growing run of bytes. Fixed-width numbers are big-endian. */
public final class ByteSink {
    private static final int MAX_BYTES = 32 << 20;
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private byte[] bytes = new byte[256];
    private int length;

    /** The live array, valid until the next write. */
    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    public ByteSink clear() {
        length = 0;
        return this;
    }

    /** Cuts the run short, or lengthens it by bytes that the caller then fills. */
    public void setLength(int newLength) {
        reserve(newLength - length);
        length = newLength;
    }

    public void octet(int value) {
        reserve(1);
        bytes[length++] = (byte) value;
    }

    public void unsigned(long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            octet((int) rest | 0x80);
        }
        octet((int) rest);
    }

    public void signed(long value) {
        unsigned(zigzag(value));
    }

    public void int32(int value) {
        reserve(Integer.BYTES);
        INTS.set(bytes, length, value);
        length += Integer.BYTES;
    }

    public void int64(long value) {
        int32((int) (value >>> Integer.SIZE));
        int32((int) value);
    }

    /** Writes the low 1, 2, 4 or 8 bytes of a value. */
    void fixed(long value, int width) {
        switch (width) {
            case Long.BYTES -> int64(value);
            case Integer.BYTES -> int32((int) value);
            case Short.BYTES -> {
                octet((int) value >> Byte.SIZE);
                octet((int) value);
            }
            default -> octet((int) value);
        }
    }

    public void text(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        block(encoded, encoded.length);
    }

    public void block(byte[] block, int count) {
        unsigned(count);
        append(block, count);
    }

    public void append(byte[] more, int count) {
        append(more, 0, count);
    }

    public void append(byte[] more, int from, int count) {
        reserve(count);
        System.arraycopy(more, from, bytes, length, count);
        length += count;
    }

    public static long zigzag(long value) {
        return value << 1 ^ value >> 63;
    }

    private void reserve(int count) {
        if (count > bytes.length - length) {
            if (count > MAX_BYTES - length) {
                throw new IllegalStateException("one tick takes more than " + (MAX_BYTES >> 20) + " MiB");
            }
            bytes = Arrays.copyOf(bytes, Math.min(MAX_BYTES, 2 * (length + count)));
        }
    }
}
