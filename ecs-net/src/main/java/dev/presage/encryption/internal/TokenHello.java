package dev.presage.encryption.internal;

import dev.presage.security.internal.Checksum;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A client's first message.
 *
 * @param runId the same for every connection of one client transport, so that a server can tell a return from a join
 * @param random fresh for each connection
 */
record TokenHello(long runId, byte[] random, byte[] sealedClaims) {
    static final byte TYPE = (byte) 0xF0;
    static final byte VERSION = 1;
    static final int RANDOM_BYTES = 32;

    private static final int HEADER_BYTES = 2 + Long.BYTES + RANDOM_BYTES;

    /** Reads a hello of this version, less its checksum. Returns null if it is too short. */
    static @Nullable TokenHello parse(byte[] body) {
        if (body.length < HEADER_BYTES) {
            return null;
        }
        return new TokenHello(
                ByteBuffer.wrap(body).getLong(2),
                Arrays.copyOfRange(body, HEADER_BYTES - RANDOM_BYTES, HEADER_BYTES),
                Arrays.copyOfRange(body, HEADER_BYTES, body.length));
    }

    byte[] toMessage() {
        return Checksum.append(ByteBuffer.allocate(HEADER_BYTES + sealedClaims.length)
                .put(TYPE)
                .put(VERSION)
                .putLong(runId)
                .put(random)
                .put(sealedClaims)
                .array());
    }
}
