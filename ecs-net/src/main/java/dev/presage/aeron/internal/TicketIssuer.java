package dev.presage.aeron.internal;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.KeyGenerator;
import javax.crypto.Mac;

/**
 * Issues and recognises tickets without remembering them, as TCP does with SYN cookies. The session id is the time of
 * issue, and the term id signs it together with the address.
 */
final class TicketIssuer {
    static final int LIFETIME_MILLIS = 10_000;

    private static final String ALGORITHM = "HmacSHA256";

    private final int clockOffsetMillis = new SecureRandom().nextInt();
    private final ByteBuffer scratch = ByteBuffer.allocate(32);
    private final Mac mac;

    TicketIssuer() {
        try {
            mac = Mac.getInstance(ALGORITHM);
            mac.init(KeyGenerator.getInstance(ALGORITHM).generateKey());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has " + ALGORITHM, e);
        }
    }

    Ticket issue(InetSocketAddress client, long nowNanos) {
        int sessionId = millis(nowNanos);
        return new Ticket(sessionId, signature(client, sessionId));
    }

    boolean recognises(Ticket ticket, InetSocketAddress client, long nowNanos) {
        int ageMillis = millis(nowNanos) - ticket.sessionId();
        return ageMillis >= 0
                && ageMillis <= LIFETIME_MILLIS
                && ticket.firstTermId() == signature(client, ticket.sessionId());
    }

    private int millis(long nowNanos) {
        return (int) (nowNanos / 1_000_000) + clockOffsetMillis;
    }

    private int signature(InetSocketAddress client, int sessionId) {
        mac.update(scratch.clear()
                .putInt(sessionId)
                .putInt(client.getPort())
                .put(client.getAddress().getAddress())
                .flip());
        return ByteBuffer.wrap(mac.doFinal()).getInt();
    }
}
