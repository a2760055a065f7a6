package dev.presage.encryption.internal;

import dev.presage.security.internal.Crypto;
import dev.presage.transport.internal.Connection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Messages;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;

/**
 * One end's encryption of a connection. A message is a type byte, a sequence number, the ciphertext and a tag. The nonce is
 * the stream and that number, which never repeats, even for a message that the transport would not take.
 */
final class SealedChannel {
    static final byte TYPE = (byte) 0xF2;
    static final int FORGED = -1;

    private static final int SEQUENCE_BYTES = 5;
    private static final int HEADER_BYTES = 1 + SEQUENCE_BYTES;
    private static final long LAST_SEQUENCE = (1L << (Byte.SIZE * SEQUENCE_BYTES)) - 1;

    static final int OVERHEAD_BYTES = HEADER_BYTES + Crypto.TAG_BYTES;

    private final SecretKey sendingKey;
    private final SecretKey receivingKey;
    private final Cipher sealer = Crypto.newCipher();
    private final Cipher opener = Crypto.newCipher();
    private final ByteBuffer nonce = ByteBuffer.allocate(Crypto.NONCE_BYTES);
    private final ByteBuffer place = ByteBuffer.allocate(Long.BYTES);
    private final byte[] sealed = new byte[Messages.MAX_WIRE_BYTES];
    private final byte[] opened = new byte[Messages.MAX_WIRE_BYTES];
    private final long[] lastSequences = new long[Delivery.values().length];
    private final ReplayWindow unreliableWindow = new ReplayWindow();
    private long reliableSent;
    private long reliableReceived;

    SealedChannel(SecretKey sendingKey, SecretKey receivingKey) {
        this.sendingKey = sendingKey;
        this.receivingKey = receivingKey;
    }

    boolean send(Connection connection, Delivery delivery, byte[] message, int length) {
        Messages.checkLength(length + OVERHEAD_BYTES);
        long sequence = ++lastSequences[delivery.ordinal()];
        if (sequence > LAST_SEQUENCE) {
            return false;
        }
        sealed[0] = TYPE;
        for (int i = 0; i < SEQUENCE_BYTES; i++) {
            sealed[1 + i] = (byte) (sequence >>> (Byte.SIZE * i));
        }
        try {
            prepare(sealer, Cipher.ENCRYPT_MODE, sendingKey, delivery, sequence, reliableSent);
            sealer.doFinal(message, 0, length, sealed, HEADER_BYTES);
        } catch (GeneralSecurityException e) {
            throw Crypto.broken(e);
        }
        boolean sent = connection.send(delivery, sealed, length + OVERHEAD_BYTES);
        if (sent && delivery == Delivery.RELIABLE) {
            reliableSent++;
        }
        return sent;
    }

    /** Decrypts a message into {@link #opened()} and returns its length, or {@link #FORGED} if it is not new and true. */
    int open(Delivery delivery, byte[] message, int length) {
        if (length < OVERHEAD_BYTES || message[0] != TYPE) {
            return FORGED;
        }
        long sequence = 0;
        for (int i = 0; i < SEQUENCE_BYTES; i++) {
            sequence |= Byte.toUnsignedLong(message[1 + i]) << (Byte.SIZE * i);
        }
        if (delivery == Delivery.UNRELIABLE && !unreliableWindow.isFresh(sequence)) {
            return FORGED;
        }
        try {
            prepare(opener, Cipher.DECRYPT_MODE, receivingKey, delivery, sequence, reliableReceived);
            opener.doFinal(message, HEADER_BYTES, length - HEADER_BYTES, opened, 0);
        } catch (AEADBadTagException e) {
            return FORGED;
        } catch (GeneralSecurityException e) {
            throw Crypto.broken(e);
        }
        if (delivery == Delivery.RELIABLE) {
            reliableReceived++;
        } else {
            unreliableWindow.mark(sequence);
        }
        return length - OVERHEAD_BYTES;
    }

    byte[] opened() {
        return opened;
    }

    /** A reliable message's tag covers how many came before it, so it opens only in its own place in the stream. */
    private void prepare(Cipher cipher, int mode, SecretKey key, Delivery delivery, long sequence, long reliableCount)
            throws GeneralSecurityException {
        nonce.putInt(0, delivery.ordinal()).putLong(Integer.BYTES, sequence);
        cipher.init(mode, key, Crypto.nonce(nonce.array()));
        if (delivery == Delivery.RELIABLE) {
            cipher.updateAAD(place.putLong(0, reliableCount).array());
        }
    }
}
