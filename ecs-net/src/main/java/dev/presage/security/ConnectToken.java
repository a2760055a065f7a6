package dev.presage.security;

import dev.presage.security.internal.TokenParts;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;

/**
 * A player's permission to join, from {@link ServerKey#issue}. It holds a secret, so hand it to the player over a private
 * channel such as HTTPS. Immutable.
 *
 * <p>The accessors read the client's copy of the claims. A server trusts only its own, which is sealed with the key.
 */
public final class ConnectToken {
    private final TokenParts parts;

    ConnectToken(TokenParts parts) {
        this.parts = parts;
    }

    /**
     * Reads what {@link #encode()} wrote. White space is ignored.
     *
     * @throws IllegalArgumentException if the text is not a token; the message never quotes it
     */
    public static ConnectToken parse(String text) {
        return new ConnectToken(TokenParts.parse(text));
    }

    /**
     * Reads what {@link #write} wrote, also after an editor has changed its encoding or line ends.
     *
     * @throws IOException with a message that names the file, the cause and the remedy
     */
    public static ConnectToken read(Path file) throws IOException {
        return SecretFiles.read(file, "token", ConnectToken::parse);
    }

    /**
     * Writes a file that only its owner can read. It replaces an older token, but nothing else, such as a key.
     *
     * @throws IOException if the file holds something else, or cannot be written
     */
    public void write(Path file) throws IOException {
        SecretFiles.deleteIfItHolds(file, ConnectToken::parse);
        SecretFiles.create(file, "token", encode());
    }

    /** The token as one line of text, which needs no escaping in a URL or in JSON. */
    public String encode() {
        return parts.encode();
    }

    public String player() {
        return parts.claims().player();
    }

    /** When the token stops letting its holder join. A player who is already in stays in. */
    public Instant expiry() {
        return parts.claims().expiry();
    }

    /** The only server that takes this token, if it is bound to one. */
    public Optional<String> serverId() {
        return Optional.ofNullable(parts.claims().serverId());
    }

    /** The code of the only room that this token admits to, if it is bound to one. */
    public Optional<String> room() {
        return Optional.ofNullable(parts.claims().room());
    }

    /** Does not show the secret. */
    @Override
    public String toString() {
        return "ConnectToken[player=" + player() + ", expiry=" + expiry() + "]";
    }
}
