package dev.presage.security.internal;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A token's two copies of its claims: the client's, and the sealed one that it shows to the server.
 */
public record TokenParts(Claims claims, byte[] sealed) {
    /** Only a token that is bound to a room has it, so that earlier releases read all others. */
    private static final int FORMAT_WITH_ROOM = 2;

    public static TokenParts parse(String text) {
        ByteBuffer bytes = ByteBuffer.wrap(SecretText.TOKEN.decode(text));
        try {
            Claims claims = Claims.readFrom(bytes, rest -> SecretText.TOKEN.formatOf(text) == FORMAT_WITH_ROOM);
            if (bytes.remaining() == bytes.position() + TokenSeal.OVERHEAD_BYTES) {
                return new TokenParts(claims, Arrays.copyOfRange(bytes.array(), bytes.position(), bytes.limit()));
            }
        } catch (BufferUnderflowException | IllegalArgumentException ignored) {
            // Reported below.
        }
        throw SecretText.TOKEN.damaged();
    }

    public String encode() {
        byte[] open = claims.toBytes();
        return SecretText.TOKEN.encode(
                claims.room() == null ? 1 : FORMAT_WITH_ROOM,
                ByteBuffer.allocate(open.length + sealed.length)
                        .put(open)
                        .put(sealed)
                        .array());
    }
}
