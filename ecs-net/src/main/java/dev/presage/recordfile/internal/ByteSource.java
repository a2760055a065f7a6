package dev.presage.recordfile.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads what a {@link ByteSink} wrote, and checks every range. */
final class ByteSource {
    private final Path path;
    private byte[] bytes = new byte[0];
    private int position;
    private int end;
    private long chunkOffset;

    ByteSource(Path path) {
        this.path = path;
    }

    /** @param offset where in the file these bytes' chunk starts, for messages */
    ByteSource wrap(byte[] content, int length, long offset) {
        bytes = content;
        position = 0;
        end = length;
        chunkOffset = offset;
        return this;
    }

    int remaining() {
        return end - position;
    }

    int octet() {
        require(position < end, "a chunk ends in the middle of a value");
        return bytes[position++] & 0xFF;
    }

    long unsigned() {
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

    long upTo(long most) {
        long value = unsigned();
        require(value >= 0 && value <= most, "a number is out of its range");
        return value;
    }

    int count(int most) {
        return (int) upTo(most);
    }

    long signed() {
        return unzigzag(unsigned());
    }

    int int32() {
        return octet() << 24 | octet() << 16 | octet() << 8 | octet();
    }

    long int64() {
        return (long) int32() << Integer.SIZE | Integer.toUnsignedLong(int32());
    }

    String text(int mostBytes) {
        return new String(block(mostBytes), StandardCharsets.UTF_8);
    }

    byte[] block(int mostBytes) {
        int length = count(mostBytes);
        require(length <= remaining(), "a chunk ends in the middle of a value");
        position += length;
        return Arrays.copyOfRange(bytes, position - length, position);
    }

    /** A reader for a {@link #block} of this chunk. */
    ByteSource within(byte[] block) {
        return new ByteSource(path).wrap(block, block.length, chunkOffset);
    }

    void require(boolean condition, String otherwise) {
        if (!condition) {
            throw damaged(otherwise);
        }
    }

    UnreadableException damaged(String what) {
        return UnreadableException.damaged(path, chunkOffset, what);
    }

    static long unzigzag(long value) {
        return value >>> 1 ^ -(value & 1);
    }
}
