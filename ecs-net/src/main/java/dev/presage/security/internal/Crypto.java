package dev.presage.security.internal;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** The JDK's algorithms that we use: AES-256-GCM and HMAC-SHA-256. */
public final class Crypto {
    public static final int KEY_BYTES = 32;
    public static final int NONCE_BYTES = 12;
    public static final int TAG_BYTES = 16;

    private static final SecureRandom RANDOM = new SecureRandom();

    private Crypto() {}

    public static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    /** Derives 32 bytes for one purpose from a uniformly random secret. */
    public static byte[] derive(byte[] secret, String purpose, byte[]... context) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(secret, mac.getAlgorithm()));
            mac.update(("presage 1 " + purpose + "\0").getBytes(StandardCharsets.US_ASCII));
            Arrays.stream(context).forEach(mac::update);
            return mac.doFinal();
        } catch (GeneralSecurityException e) {
            throw broken(e);
        }
    }

    public static SecretKey deriveKey(byte[] secret, String purpose, byte[]... context) {
        return new SecretKeySpec(derive(secret, purpose, context), "AES");
    }

    public static Cipher newCipher() {
        try {
            return Cipher.getInstance("AES/GCM/NoPadding");
        } catch (GeneralSecurityException e) {
            throw broken(e);
        }
    }

    /** Takes the nonce from the start of the array. */
    public static GCMParameterSpec nonce(byte[] bytes) {
        return new GCMParameterSpec(TAG_BYTES * Byte.SIZE, bytes, 0, NONCE_BYTES);
    }

    public static IllegalStateException broken(GeneralSecurityException cause) {
        return new IllegalStateException("This JDK cannot run AES-256-GCM or HMAC-SHA-256. Use a standard one.", cause);
    }
}
