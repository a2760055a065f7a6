package dev.presage.encryption.internal;

import dev.presage.security.internal.Claims;
import dev.presage.security.internal.Crypto;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Derives a connection's keys from the token's secret, the client's hello and the server's random bytes. The server's
 * challenge carries those bytes and proves that it could open the token; the client's first sealed message proves that it
 * has the secret.
 */
final class KeyExchange {
    static final byte CHALLENGE_TYPE = (byte) 0xF1;

    private static final int RANDOM_BYTES = 32;
    private static final int CHALLENGE_BYTES = 1 + RANDOM_BYTES + Crypto.KEY_BYTES;

    private final byte[] secret;
    private final byte[] hello;
    private final byte[] serverRandom;

    private KeyExchange(byte[] secret, byte[] hello, byte[] serverRandom) {
        this.secret = secret;
        this.hello = hello;
        this.serverRandom = serverRandom;
    }

    static KeyExchange answering(Claims claims, byte[] hello) {
        return new KeyExchange(claims.secret(), hello, Crypto.random(RANDOM_BYTES));
    }

    /** Returns null unless the message is a true answer to this hello. */
    static @Nullable KeyExchange answered(Claims claims, byte[] hello, byte[] message, int length) {
        if (length != CHALLENGE_BYTES || message[0] != CHALLENGE_TYPE) {
            return null;
        }
        KeyExchange exchange =
                new KeyExchange(claims.secret(), hello, Arrays.copyOfRange(message, 1, 1 + RANDOM_BYTES));
        return MessageDigest.isEqual(exchange.challenge(), Arrays.copyOf(message, length)) ? exchange : null;
    }

    byte[] challenge() {
        return ByteBuffer.allocate(CHALLENGE_BYTES)
                .put(CHALLENGE_TYPE)
                .put(serverRandom)
                .put(Crypto.derive(secret, "proof", serverRandom, hello))
                .array();
    }

    SealedChannel serverEnd() {
        return channel("down", "up");
    }

    SealedChannel clientEnd() {
        return channel("up", "down");
    }

    private SealedChannel channel(String sending, String receiving) {
        return new SealedChannel(
                Crypto.deriveKey(secret, sending, serverRandom, hello),
                Crypto.deriveKey(secret, receiving, serverRandom, hello));
    }
}
