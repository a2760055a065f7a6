package dev.presage.security;

import dev.presage.security.internal.Claims;
import dev.presage.security.internal.TokenParts;
import dev.presage.security.internal.TokenSeal;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The secret that a backend shares with its game servers. Whoever has it can let anyone in under any name, so it never
 * goes to a client. Immutable, and safe to use from several threads.
 *
 * <pre>{@code
 * ServerKey key = ServerKey.read(Path.of("server.key"));
 * String forThePlayer = key.issue("ada").encode();
 * }</pre>
 */
public final class ServerKey {
    /** How long a token lasts unless told otherwise. */
    public static final Duration DEFAULT_TOKEN_LIFETIME = Duration.ofHours(1);

    private static final Duration LONGEST_TOKEN_LIFETIME = Duration.ofDays(3650);

    private final TokenSeal seal;

    private ServerKey(TokenSeal seal) {
        this.seal = seal;
    }

    /** Makes a new random key. */
    public static ServerKey generate() {
        return new ServerKey(TokenSeal.generate());
    }

    /**
     * Reads what {@link #encode()} wrote. White space is ignored.
     *
     * @throws IllegalArgumentException if the text is not a key; the message never quotes it
     */
    public static ServerKey parse(String text) {
        return new ServerKey(TokenSeal.parse(text));
    }

    /**
     * Reads what {@link #write} wrote, also after an editor has changed its encoding or line ends.
     *
     * @throws IOException with a message that names the file, the cause and the remedy
     */
    public static ServerKey read(Path file) throws IOException {
        ServerKey key = SecretFiles.read(file, "key", ServerKey::parse);
        SecretFiles.warnIfPublic(file);
        return key;
    }

    /**
     * Writes a new file that only its owner can read.
     *
     * @throws IOException if the file exists, or cannot be written
     */
    public void write(Path file) throws IOException {
        SecretFiles.create(file, "key", encode());
    }

    /** The key as one line of text, for a secret store. */
    public String encode() {
        return seal.encode();
    }

    /** Issues a token that lasts an hour, for every server that has this key. */
    public ConnectToken issue(String player) {
        return issue(player, DEFAULT_TOKEN_LIFETIME);
    }

    /** Issues a token for every server that has this key. */
    public ConnectToken issue(String player, Duration lifetime) {
        return issue(player, lifetime, null);
    }

    /**
     * Issues a token.
     *
     * @param player whom the game will see, in at most 64 bytes of UTF-8
     * @param lifetime how long it can be used to join
     * @param serverId the only server that will take it, or null for all
     * @throws IllegalArgumentException if a name is blank, too long or has control characters, or the lifetime is not
     *     positive or is over ten years
     */
    public ConnectToken issue(String player, Duration lifetime, @Nullable String serverId) {
        return issue(player, lifetime, serverId, null);
    }

    /**
     * As {@link #issue(String, Duration, String)}, for one room of a server that hosts rooms.
     *
     * @param room the code of the only room that its holder can join or open, or null for all
     */
    public ConnectToken issue(String player, Duration lifetime, @Nullable String serverId, @Nullable String room) {
        if (lifetime.isNegative() || lifetime.isZero() || lifetime.compareTo(LONGEST_TOKEN_LIFETIME) > 0) {
            throw new IllegalArgumentException(
                    "A token cannot last " + lifetime + ". Give a positive lifetime of at most ten years.");
        }
        Claims claims = Claims.withNewSecret(player, Instant.now().plus(lifetime), serverId, room);
        return new ConnectToken(new TokenParts(claims, seal.seal(claims)));
    }

    /** Does not show the key. */
    @Override
    public String toString() {
        return "ServerKey[hidden]";
    }
}
