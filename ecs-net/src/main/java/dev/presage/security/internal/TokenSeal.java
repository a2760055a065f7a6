package dev.presage.security.internal;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import org.jspecify.annotations.Nullable;

/** A server key at work: it seals a token's claims, so that only servers can read them and no one can change them. */
public final class TokenSeal {
    static final int OVERHEAD_BYTES = Crypto.NONCE_BYTES + Crypto.TAG_BYTES;

    private final byte[] secret;
    private final SecretKey key;

    private TokenSeal(byte[] secret) {
        this.secret = secret;
        this.key = Crypto.deriveKey(secret, "token");
    }

    public static TokenSeal generate() {
        return new TokenSeal(Crypto.random(Crypto.KEY_BYTES));
    }

    public static TokenSeal parse(String text) {
        byte[] secret = SecretText.KEY.decode(text);
        if (secret.length != Crypto.KEY_BYTES) {
            throw SecretText.KEY.damaged();
        }
        return new TokenSeal(secret);
    }

    public String encode() {
        return SecretText.KEY.encode(secret);
    }

    public byte[] seal(Claims claims) {
        byte[] open = claims.toBytes();
        byte[] sealed = Arrays.copyOf(Crypto.random(Crypto.NONCE_BYTES), open.length + OVERHEAD_BYTES);
        try {
            Cipher cipher = Crypto.newCipher();
            cipher.init(Cipher.ENCRYPT_MODE, key, Crypto.nonce(sealed));
            cipher.doFinal(open, 0, open.length, sealed, Crypto.NONCE_BYTES);
            return sealed;
        } catch (GeneralSecurityException e) {
            throw Crypto.broken(e);
        }
    }

    /** The claims, or null if this key did not seal them. */
    @Nullable
    public Claims open(byte[] sealed) {
        if (sealed.length <= OVERHEAD_BYTES) {
            return null;
        }
        try {
            Cipher cipher = Crypto.newCipher();
            cipher.init(Cipher.DECRYPT_MODE, key, Crypto.nonce(sealed));
            return Claims.readFrom(
                    ByteBuffer.wrap(cipher.doFinal(sealed, Crypto.NONCE_BYTES, sealed.length - Crypto.NONCE_BYTES)),
                    ByteBuffer::hasRemaining);
        } catch (AEADBadTagException | BufferUnderflowException | IllegalArgumentException e) {
            return null;
        } catch (GeneralSecurityException e) {
            throw Crypto.broken(e);
        }
    }
}
