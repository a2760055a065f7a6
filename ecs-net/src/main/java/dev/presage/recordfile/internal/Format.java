package dev.presage.recordfile.internal;

import dev.presage.schema.internal.EventLayout;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The numbers that docs/recording.md promises. Changing one makes existing recordings unreadable. */
final class Format {
    static final int VERSION = 2;
    static final long MAGIC = 0x8950_5245_430D_0A1AL;
    static final int PREAMBLE_BYTES = 16;
    static final int CHUNK_HEADER_BYTES = 28;

    static final int HEAD = type("HEAD");
    static final int KEYFRAME = type("KEYF");
    static final int CHANGES = type("DIFF");
    static final int STEPS = type("STEP");
    static final int DONE = type("DONE");

    /** Set in a chunk's type, by a lower-case first letter, if a reader that does not know it may skip it. */
    static final int SKIPPABLE = 0x2000_0000;

    static final int INPUT_HELD = 1;
    static final int INPUT_PRESS = 2;
    static final int INPUT_LAG = 4;
    static final int INPUT_VIEW = 8;
    static final int INPUT_LATE = 16;
    static final double LAG_STEPS_PER_TICK = 256;

    static final int JOIN_VERIFIED = 1;
    static final int JOIN_LOADING = 2;
    static final int JOIN_REQUEST = 4;

    static final int PLAYER_LEFT = 0;
    static final int PLAYER_SILENT = 1;
    static final int PLAYER_CONNECTED = 2;
    static final int PLAYER_LOADING = 4;
    static final int PLAYER_ROUND_TRIP = 8;
    static final int PLAYER_DATA = 16;

    static final int MAX_CHUNK_BYTES = 32 << 20;
    static final int MAX_HEAD_BYTES = 1 << 20;
    static final int MAX_EVENT_BYTES = EventLayout.MAX_BYTES;
    static final int MAX_TEXT_BYTES = 2048;
    static final int MAX_PLAYERS = 4096;
    static final int MAX_ENTITIES = 1 << 17;
    static final int MAX_STATE_WORDS = 1 << 21;
    static final int MAX_STATE_BLOB_BYTES = 12 << 20;
    static final long MAX_TICK = 1L << 44;

    /** A keyframe is due after this many words and bytes, which bounds the time that any seek takes. */
    static final long KEYFRAME_WORK = 1 << 24;

    /** Patching this many bytes of a blob counts as one word of that work. */
    static final int BLOB_BYTES_PER_WORK = 16;

    private Format() {}

    /** Covers the chunk's place in the file too, so that a missing or moved chunk is noticed. */
    static int headerChecksum(java.util.zip.CRC32C crc, long offset, byte[] header) {
        crc.reset();
        for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            crc.update((int) (offset >>> shift));
        }
        crc.update(header, 0, CHUNK_HEADER_BYTES - Integer.BYTES);
        return (int) crc.getValue();
    }

    static int checksum(java.util.zip.CRC32C crc, byte[] bytes, int length) {
        crc.reset();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    static byte[] preamble(int version) {
        ByteBuffer bytes = ByteBuffer.allocate(PREAMBLE_BYTES);
        byte[] array = new byte[PREAMBLE_BYTES];
        bytes.putLong(MAGIC).putInt(version).get(0, array);
        bytes.putInt(checksum(new java.util.zip.CRC32C(), array, bytes.position()))
                .get(0, array);
        return array;
    }

    static int type(String letters) {
        return ByteBuffer.wrap(letters.getBytes(StandardCharsets.US_ASCII)).getInt();
    }
}
