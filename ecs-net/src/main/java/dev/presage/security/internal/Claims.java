package dev.presage.security.internal;

import dev.presage.transport.internal.RoomCode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What a token says, and the secret from which its connections' keys are derived. */
public final class Claims {
    private static final int MAX_PLAYER_BYTES = 64;
    private static final int MAX_SERVER_ID_BYTES = 255;

    private final byte[] secret;
    private final long expiryMillis;
    private final String player;
    private final @Nullable String serverId;
    private final @Nullable String room;

    private Claims(byte[] secret, long expiryMillis, String player, @Nullable String serverId, @Nullable String room) {
        this.room = room == null ? null : RoomCode.of(room);
        this.secret = secret;
        this.expiryMillis = expiryMillis;
        this.player = checked("player's name", player, MAX_PLAYER_BYTES);
        this.serverId = serverId == null ? null : checked("server id", serverId, MAX_SERVER_ID_BYTES);
    }

    public static Claims withNewSecret(
            String player, Instant expiry, @Nullable String serverId, @Nullable String room) {
        return new Claims(Crypto.random(Crypto.KEY_BYTES), expiry.toEpochMilli(), player, serverId, room);
    }

    /**
     * Throws {@link BufferUnderflowException} or {@link IllegalArgumentException} if the bytes are not claims.
     *
     * @param hasRoom is asked where the claims of format 1 end
     */
    static Claims readFrom(ByteBuffer bytes, Predicate<ByteBuffer> hasRoom) {
        byte[] secret = new byte[Crypto.KEY_BYTES];
        long expiryMillis = bytes.get(secret).getLong();
        String player = readText(bytes);
        String serverId = readText(bytes);
        String room = hasRoom.test(bytes) ? readText(bytes) : null;
        return new Claims(secret, expiryMillis, player, serverId.isEmpty() ? null : serverId, room);
    }

    public String player() {
        return player;
    }

    public Instant expiry() {
        return Instant.ofEpochMilli(expiryMillis);
    }

    public @Nullable String serverId() {
        return serverId;
    }

    public @Nullable String room() {
        return room;
    }

    public byte[] secret() {
        return secret;
    }

    byte[] toBytes() {
        byte[] name = player.getBytes(StandardCharsets.UTF_8);
        byte[] server = Objects.requireNonNullElse(serverId, "").getBytes(StandardCharsets.UTF_8);
        byte[] code = room == null ? new byte[0] : room.getBytes(StandardCharsets.UTF_8);
        int roomBytes = room == null ? 0 : 1 + code.length;
        ByteBuffer bytes = ByteBuffer.allocate(secret.length + Long.BYTES + 2 + name.length + server.length + roomBytes)
                .put(secret)
                .putLong(expiryMillis)
                .put((byte) name.length)
                .put(name)
                .put((byte) server.length)
                .put(server);
        return (room == null ? bytes : bytes.put((byte) code.length).put(code)).array();
    }

    private static String readText(ByteBuffer bytes) {
        byte[] text = new byte[Byte.toUnsignedInt(bytes.get())];
        bytes.get(text);
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(text))
                    .toString();
        } catch (CharacterCodingException e) {
            throw new IllegalArgumentException("The claims hold text that is not UTF-8.", e);
        }
    }

    private static String checked(String what, String text, int maxBytes) {
        boolean printable = text.codePoints()
                .noneMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE);
        if (text.isBlank() || !printable || text.getBytes(StandardCharsets.UTF_8).length > maxBytes) {
            throw new IllegalArgumentException("A token cannot hold this " + what + ". Use 1 to " + maxBytes
                    + " bytes of UTF-8, not all blank, with no control characters.");
        }
        return text;
    }
}
