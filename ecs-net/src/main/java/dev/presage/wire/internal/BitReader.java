package dev.presage.wire.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads what {@link BitWriter} wrote. Running out of bits or past a stated bound is a {@link MalformedException}. */
public final class BitReader {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int MAX_MAGNITUDE = 48;

    private byte[] bytes = new byte[0];
    private int position;
    private int limit;

    public BitReader wrap(byte[] message, int length) {
        bytes = message;
        position = 0;
        limit = length * 8;
        return this;
    }

    public int remainingBits() {
        return limit - position;
    }

    /** Reads up to 56 bits. */
    public long longBits(int count) {
        long value = peek() & ((1L << count) - 1);
        skip(count);
        return value;
    }

    /** Reads up to 32 bits. */
    public int bits(int count) {
        return (int) longBits(count);
    }

    public boolean flag() {
        return bits(1) != 0;
    }

    public long int64() {
        return longBits(32) | longBits(32) << 32;
    }

    public long unsigned(int k) {
        int zeros = Long.numberOfTrailingZeros(peek());
        int magnitude = zeros + k;
        if (magnitude > MAX_MAGNITUDE) {
            throw new MalformedException("a number is too long");
        }
        skip(zeros + 1);
        return (1L << magnitude | longBits(magnitude)) - (1L << k);
    }

    /** Reads an unsigned number that may not exceed {@code max}. */
    public int count(int k, int max) {
        long value = unsigned(k);
        if (value > max) {
            throw new MalformedException("a count is over its limit");
        }
        return (int) value;
    }

    public long signed(int k) {
        long folded = unsigned(k);
        return folded >>> 1 ^ -(folded & 1);
    }

    public byte[] block(int maxBytes) {
        byte[] block = new byte[count(4, Math.min(maxBytes, remainingBits() / 8))];
        for (int i = 0; i < block.length; i++) {
            block[i] = (byte) bits(8);
        }
        return block;
    }

    public String text(int maxBytes) {
        return new String(block(maxBytes), StandardCharsets.UTF_8);
    }

    /** Checks that only the zeros that pad the last byte are left. */
    public void expectEnd() {
        if (remainingBits() >= 8 || bits(remainingBits()) != 0) {
            throw new MalformedException("the message goes on after its end");
        }
    }

    private void skip(int count) {
        if (count > limit - position) {
            throw new MalformedException("the message ends early");
        }
        position += count;
    }

    private long peek() {
        int index = position >>> 3;
        long window = 0;
        if (index + Long.BYTES <= bytes.length) {
            window = (long) LONGS.get(bytes, index);
        } else {
            for (int i = bytes.length - 1; i >= index; i--) {
                window = window << 8 | bytes[i] & 0xFF;
            }
        }
        return window >>> (position & 7);
    }
}
