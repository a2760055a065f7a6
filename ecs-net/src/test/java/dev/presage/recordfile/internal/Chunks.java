package dev.presage.recordfile.internal;

import dev.presage.schema.internal.ByteSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Takes a recording apart, and puts one together with sound checksums whatever its content. */
final class Chunks {
    record Chunk(int type, long tick, long offset, byte[] content) {}

    private Chunks() {}

    static Path fixture() {
        try {
            return Path.of(Objects.requireNonNull(Chunks.class.getResource("/dev/presage/recording/format-1.rec"))
                    .toURI());
        } catch (java.net.URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    static List<Chunk> of(Path file) {
        List<Chunk> chunks = new ArrayList<>();
        try (ChunkReader reader = new ChunkReader(file, Long.MAX_VALUE)) {
            while (reader.next()) {
                ByteSource in = reader.content();
                byte[] content = new byte[in.remaining()];
                for (int i = 0; i < content.length; i++) {
                    content[i] = (byte) in.octet();
                }
                chunks.add(new Chunk(reader.type, reader.tick, reader.offset, content));
            }
        }
        return chunks;
    }

    static byte[] join(int version, List<Chunk> chunks) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ChunkWriter out = new ChunkWriter(Channels.newChannel(bytes))) {
            out.writePreamble(version);
            for (Chunk chunk : chunks) {
                out.write(chunk.type(), chunk.tick(), chunk.content(), chunk.content().length);
            }
        }
        return bytes.toByteArray();
    }
}
