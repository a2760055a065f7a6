package dev.presage.recordfile.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.zip.CRC32C;
import java.util.zip.Deflater;

/** Compresses and frames chunks. */
final class ChunkWriter implements AutoCloseable {
    private final WritableByteChannel channel;
    private final Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    private final CRC32C crc = new CRC32C();
    private final byte[] header = new byte[Format.CHUNK_HEADER_BYTES];
    private final ByteBuffer headerView = ByteBuffer.wrap(header);
    private byte[] packed = new byte[0];
    private ByteBuffer packedView = ByteBuffer.wrap(packed);
    private long offset;

    ChunkWriter(WritableByteChannel channel) {
        this.channel = channel;
    }

    void writePreamble(int version) throws IOException {
        writeFully(ByteBuffer.wrap(Format.preamble(version)));
    }

    void write(int type, long tick, byte[] content, int length) throws IOException {
        if (packed.length < length) {
            packed = new byte[length + length / 2];
            packedView = ByteBuffer.wrap(packed);
        }
        deflater.reset();
        deflater.setInput(content, 0, length);
        deflater.finish();
        int stored = deflater.deflate(packed, 0, length);
        if (!deflater.finished() || stored == length) {
            stored = length;
            System.arraycopy(content, 0, packed, 0, length);
        }
        headerView
                .clear()
                .putInt(type)
                .putLong(tick)
                .putInt(stored)
                .putInt(length)
                .putInt(Format.checksum(crc, packed, stored));
        writeFully(headerView.putInt(Format.headerChecksum(crc, offset, header)).flip());
        writeFully(packedView.clear().limit(stored));
    }

    @Override
    public void close() throws IOException {
        deflater.end();
        channel.close();
    }

    private void writeFully(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            offset += channel.write(bytes);
        }
    }
}
