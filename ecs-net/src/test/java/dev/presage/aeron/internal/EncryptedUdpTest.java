package dev.presage.aeron.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.aeron.internal.Loopback.Client;
import dev.presage.encryption.internal.SecureClientTransport;
import dev.presage.encryption.internal.SecureServerTransport;
import dev.presage.security.ServerKey;
import dev.presage.transport.Link;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Inbox;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Peer;
import java.time.Clock;
import org.junit.jupiter.api.Test;

class EncryptedUdpTest {
    @Test
    void aTokenHolderGetsInOverALossyLinkAndAClientWithoutOneIsToldWhy() {
        ServerKey key = ServerKey.generate();
        try (Loopback net = new Loopback(
                "127.0.0.1", 0, plain -> SecureServerTransport.wrap(plain, key, null, Clock.systemUTC()))) {
            Client plain = net.connect(Link.NONE);
            net.await("it asks", () -> Inbox.send(plain.connection(), Delivery.UNRELIABLE, 0));
            net.await("it is refused", () -> !plain.inbox().refusals().isEmpty());
            plain.transport().degrade(Link.parse("delay=5ms,loss=10%"));
            ClientConnection secure = SecureClientTransport.wrap(plain.transport(), key.issue("ada"))
                    .open();
            Inbox inbox = new Inbox();
            byte[] largest = Inbox.numbered(1, Messages.MAX_PAYLOAD_BYTES);

            net.await("the handshake ends", () -> {
                secure.poll(System.nanoTime(), inbox);
                return secure.send(Delivery.RELIABLE, largest, largest.length);
            });
            net.await("the server hears of it", () -> !net.guests.peers.isEmpty());

            assertThat(net.guests.peers).extracting(Peer::verifiedPlayer).containsExactly("ada");
            assertThat(net.guests.inboxes.get(0).messages)
                    .extracting(Inbox.Message::bytes)
                    .containsExactly(largest);
        }
    }
}
