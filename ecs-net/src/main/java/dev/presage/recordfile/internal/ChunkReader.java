package dev.presage.recordfile.internal;

import dev.presage.schema.internal.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Walks a file's chunks, and checks their checksums. It holds one chunk at a time. */
final class ChunkReader implements AutoCloseable {
    /** No DEFLATE stream expands more than this. */
    private static final long MAX_EXPANSION = 1032;

    private final Path path;
    private final SeekableByteChannel channel;
    private final long size;
    private final CRC32C crc = new CRC32C();
    private final Inflater inflater = new Inflater(true);
    private final byte[] header = new byte[Format.CHUNK_HEADER_BYTES];
    private final ByteBuffer headerView = ByteBuffer.wrap(header);
    private final ByteSource source;
    private byte[] stored = new byte[0];
    private byte[] content = new byte[0];
    private int storedBytes;
    private int contentBytes;
    private int storedChecksum;

    int type;
    long tick;
    long offset;
    long nextOffset = Format.PREAMBLE_BYTES;

    /** @param limit reads no further, so that a recording that is still growing stays as it was when opened */
    ChunkReader(Path path, long limit) {
        this.path = path;
        source = new ByteSource(what -> UnreadableException.damaged(path, offset, what));
        try {
            size = Math.min(limit, Files.size(path));
            channel = Files.newByteChannel(path);
        } catch (IOException e) {
            throw UnreadableException.of(path, e);
        }
    }

    long size() {
        return size;
    }

    /** Returns the format's version. */
    int checkPreamble() {
        byte[] found = new byte[Format.PREAMBLE_BYTES];
        int length = (int) Math.min(size, found.length);
        read(0, found, length);
        int version = ByteBuffer.wrap(found).getInt(Long.BYTES);
        byte[] sound = Format.preamble(version);
        int magicBytes = Math.min(length, Long.BYTES);
        boolean hasMagic = length > 0 && Arrays.equals(found, 0, magicBytes, sound, 0, magicBytes);
        if (!hasMagic && !Arrays.equals(found, Long.BYTES, found.length, sound, Long.BYTES, found.length)) {
            throw new UnreadableException(path + " is not a recording" + (size == 0 ? ": it is empty" : "")
                    + ". Give a file that a Presage server recorded.");
        }
        if (length < found.length) {
            return Format.VERSION;
        }
        if (!Arrays.equals(found, sound) || version < 1) {
            throw UnreadableException.damaged(path, 0, "its first bytes fail their checksum");
        }
        if (version > Format.VERSION) {
            throw UnreadableException.newer(
                    path, "it has format " + version + ", and this version reads up to " + Format.VERSION);
        }
        return version;
    }

    /** Reads the next chunk's header, or returns false if no whole chunk is left. */
    boolean next() {
        offset = nextOffset;
        if (size - offset < header.length) {
            return false;
        }
        read(offset, header, header.length);
        type = headerView.clear().getInt();
        tick = headerView.getLong();
        storedBytes = headerView.getInt();
        contentBytes = headerView.getInt();
        storedChecksum = headerView.getInt();
        if (headerView.getInt() != Format.headerChecksum(crc, offset, header)) {
            if (isBlankFrom(offset)) {
                return false;
            }
            throw damaged("a chunk's header fails its checksum");
        }
        if (storedBytes < 0
                || storedBytes > contentBytes
                || contentBytes > Math.min(Format.MAX_CHUNK_BYTES, MAX_EXPANSION * storedBytes)
                || tick < 0
                || tick > Format.MAX_TICK) {
            throw damaged("a chunk's length or tick is impossible");
        }
        if (size - offset - header.length < storedBytes) {
            return false;
        }
        nextOffset = offset + header.length + storedBytes;
        return true;
    }

    void checkContent() {
        stored = stored.length < storedBytes ? new byte[storedBytes + storedBytes / 4] : stored;
        read(offset + header.length, stored, storedBytes);
        if (Format.checksum(crc, stored, storedBytes) != storedChecksum) {
            throw damaged("the chunk near tick " + tick + " fails its checksum");
        }
    }

    /** Always the same instance, now on this chunk's content. */
    ByteSource content() {
        checkContent();
        if (storedBytes == contentBytes) {
            return source.wrap(stored, storedBytes);
        }
        content = content.length <= contentBytes ? new byte[contentBytes + contentBytes / 4 + 1] : content;
        inflater.reset();
        inflater.setInput(stored, 0, storedBytes);
        try {
            if (inflater.inflate(content, 0, contentBytes + 1) == contentBytes && inflater.finished()) {
                return source.wrap(content, contentBytes);
            }
        } catch (DataFormatException ignored) {
            // Reported below, as a wrong length is.
        }
        throw damaged("a chunk cannot be decompressed");
    }

    /** The instance that {@link #content} returns, with nothing left to read. */
    ByteSource emptyContent() {
        return source.wrap(content, 0);
    }

    UnreadableException damaged(String what) {
        return UnreadableException.damaged(path, offset, what);
    }

    @Override
    public void close() {
        inflater.end();
        try {
            channel.close();
        } catch (IOException e) {
            throw UnreadableException.of(path, e);
        }
    }

    /** After a power cut, some file systems keep a file's length but fill its end with zeros. */
    private boolean isBlankFrom(long start) {
        byte[] zeros = new byte[1 << 16];
        byte[] found = new byte[zeros.length];
        for (long at = start; at < size; at += found.length) {
            read(at, found, (int) Math.min(found.length, size - at));
            if (!Arrays.equals(found, zeros)) {
                return false;
            }
        }
        return true;
    }

    private void read(long at, byte[] target, int length) {
        try {
            channel.position(at);
            ByteBuffer view = ByteBuffer.wrap(target, 0, length);
            while (view.hasRemaining()) {
                if (channel.read(view) < 0) {
                    throw new IOException("it shrank while it was open");
                }
            }
        } catch (IOException e) {
            throw UnreadableException.of(path, e);
        }
    }
}
