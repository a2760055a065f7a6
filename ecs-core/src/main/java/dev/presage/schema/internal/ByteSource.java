package dev.presage.schema.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;

/** Reads what a {@link ByteSink} wrote, and checks every range. */
public final class ByteSource {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private Function<String, ? extends RuntimeException> failure;
    private byte[] bytes = new byte[0];
    private int position;
    private int end;

    /** @param failure makes the exception for bytes that are wrong in the way described */
    public ByteSource(Function<String, ? extends RuntimeException> failure) {
        this.failure = failure;
    }

    /** For bytes that this process wrote, or has checked. */
    static ByteSource trusting() {
        return new ByteSource(IllegalStateException::new);
    }

    public ByteSource wrap(byte[] content, int length) {
        bytes = content;
        position = 0;
        end = length;
        return this;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int position() {
        return position;
    }

    void setPosition(int newPosition) {
        position = newPosition;
    }

    public int remaining() {
        return end - position;
    }

    /** Passes over bytes, and returns where they start. */
    public int skip(int count) {
        require(count <= remaining(), "it ends in the middle of a value");
        position += count;
        return position - count;
    }

    public int octet() {
        return bytes[skip(1)] & 0xFF;
    }

    public long unsigned() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int octet = octet();
            value |= (octet & 0x7FL) << shift;
            if (octet < 0x80) {
                return value;
            }
        }
        throw damaged("a number is too long");
    }

    public long upTo(long most) {
        long value = unsigned();
        require(value >= 0 && value <= most, "a number is out of its range");
        return value;
    }

    public int count(int most) {
        return (int) upTo(most);
    }

    public long signed() {
        return unzigzag(unsigned());
    }

    public int int32() {
        return (int) INTS.get(bytes, skip(Integer.BYTES));
    }

    public long int64() {
        return (long) int32() << Integer.SIZE | Integer.toUnsignedLong(int32());
    }

    /** Reads 1, 2, 4 or 8 bytes, and extends their sign. */
    long fixed(int width) {
        return switch (width) {
            case Long.BYTES -> int64();
            case Integer.BYTES -> int32();
            case Short.BYTES -> (short) (octet() << Byte.SIZE | octet());
            default -> (byte) octet();
        };
    }

    public String text(int mostBytes) {
        return new String(block(mostBytes), StandardCharsets.UTF_8);
    }

    public byte[] block(int mostBytes) {
        int start = skip(count(mostBytes));
        return Arrays.copyOfRange(bytes, start, position);
    }

    /** A reader for a {@link #block} of these bytes. */
    public ByteSource within(byte[] block) {
        return new ByteSource(failure).wrap(block, block.length);
    }

    /** Points another reader at bytes that were made from these, to fail as this one does. */
    ByteSource within(ByteSink made, ByteSource reader) {
        reader.failure = failure;
        return reader.wrap(made.bytes(), made.length());
    }

    public void require(boolean condition, String otherwise) {
        if (!condition) {
            throw damaged(otherwise);
        }
    }

    public RuntimeException damaged(String what) {
        return failure.apply(what);
    }

    public static long unzigzag(long value) {
        return value >>> 1 ^ -(value & 1);
    }
}
