package dev.presage.wire.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes bits into a reusable array, filling each byte from its lowest bit. */
public final class BitWriter {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** The most that one call writes or reads back. */
    public static final int MAX_BITS = 56;

    private byte[] bytes;
    private int position;

    /** The bits of the byte that is partly written, which saves reading back what was only just stored. */
    private long lastByte;

    /** The array grows if more than {@code expectedBytes} are written, so callers check sizes afterwards. */
    public BitWriter(int expectedBytes) {
        bytes = new byte[expectedBytes + 2 * Long.BYTES];
    }

    public BitWriter clear() {
        position = 0;
        lastByte = 0;
        return this;
    }

    /** Takes back everything after the first {@code bitCount} bits. */
    public void truncate(int bitCount) {
        position = bitCount;
        lastByte = bytes[bitCount >>> 3] & ((1L << (bitCount & 7)) - 1);
        bits(0, 0);
    }

    /** Writes the low {@code count} bits of a value; at most 56. */
    public void bits(long value, int count) {
        int index = position >>> 3;
        if (index + 2 * Long.BYTES > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length);
        }
        int used = position & 7;
        long window = lastByte | (value & ((1L << count) - 1)) << used;
        LONGS.set(bytes, index, window);
        lastByte = window >>> ((used + count) & ~7);
        position += count;
    }

    public void flag(boolean value) {
        bits(value ? 1 : 0, 1);
    }

    public void int64(long value) {
        bits(value, 32);
        bits(value >>> 32, 32);
    }

    /**
     * Writes a number from 0 to 2^48 in the Exp-Golomb code of order k: with m = value + 2^k and n = floor(log2 m),
     * n - k zeros, a one, then the low n bits of m.
     */
    public void unsigned(long value, int k) {
        long shifted = value + (1L << k);
        int magnitude = 63 - Long.numberOfLeadingZeros(shifted);
        int zeros = magnitude - k;
        if (zeros + 1 + magnitude <= MAX_BITS) {
            bits((shifted << 1 | 1) << zeros, zeros + 1 + magnitude);
        } else {
            bits(1L << zeros, zeros + 1);
            bits(shifted, magnitude);
        }
    }

    /** How many bits {@link #unsigned} writes. */
    public static int unsignedBits(long value, int k) {
        return 2 * (63 - Long.numberOfLeadingZeros(value + (1L << k))) + 1 - k;
    }

    /** As {@link #unsigned}, after mapping 0, -1, 1, -2 to 0, 1, 2, 3. */
    public void signed(long value, int k) {
        unsigned(value << 1 ^ value >> 63, k);
    }

    /** Writes a length, then that many bytes. */
    public void block(byte[] block) {
        unsigned(block.length, 4);
        for (byte value : block) {
            bits(value, 8);
        }
    }

    /** Writes a block of UTF-8. */
    public void text(String text) {
        block(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes a stretch of another writer's bits. */
    public void append(BitWriter source, int fromBit, int bitCount) {
        for (int done = 0; done < bitCount; done += MAX_BITS) {
            int count = Math.min(MAX_BITS, bitCount - done);
            bits(source.bitsAt(fromBit + done, count), count);
        }
    }

    /** Reads back up to 56 bits that have been written. */
    public long bitsAt(int fromBit, int count) {
        return (long) LONGS.get(bytes, fromBit >>> 3) >>> (fromBit & 7) & ((1L << count) - 1);
    }

    public int bitCount() {
        return position;
    }

    public int byteCount() {
        return (position + 7) >>> 3;
    }

    /** The live array, valid up to {@link #byteCount()} until the next write. */
    public byte[] array() {
        return bytes;
    }

    public byte[] toByteArray() {
        return Arrays.copyOf(bytes, byteCount());
    }
}
