package dev.presage.encryption.internal;

import static dev.presage.transport.internal.Delivery.RELIABLE;
import static dev.presage.transport.internal.Delivery.UNRELIABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.presage.security.ConnectToken;
import dev.presage.security.ServerKey;
import dev.presage.security.internal.Claims;
import dev.presage.security.internal.Crypto;
import dev.presage.security.internal.SecretText;
import dev.presage.security.internal.TokenSeal;
import dev.presage.transport.Link;
import dev.presage.transport.internal.AcceptedPeers;
import dev.presage.transport.internal.ClientConnection;
import dev.presage.transport.internal.ClientTransport;
import dev.presage.transport.internal.Inbox;
import dev.presage.transport.internal.Injection;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.Peer;
import dev.presage.transport.internal.Receiver;
import dev.presage.transport.internal.ServerTransport;
import dev.presage.transport.internal.SimulatedClient;
import dev.presage.transport.internal.SimulatedNetwork;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SecureTransportTest {
    private static final ServerKey KEY = ServerKey.generate();
    private static final Receiver NOBODY = (delivery, message, length, ageNanos) -> {};

    private long nowNanos;
    private Instant start = Instant.now();
    private final SimulatedNetwork network = new SimulatedNetwork(1, () -> nowNanos);
    private ServerTransport server = listen(KEY);
    private final SimulatedClient machine = network.connect();
    private final AcceptedPeers guests = new AcceptedPeers();
    private final Map<ClientConnection, Inbox> clients = new LinkedHashMap<>();

    @Test
    void aTokenHolderIsHandedUpAsItsPlayerAndBothStreamsWork() {
        machine.degrade(Link.BAD.withDuplicates(0.2).withReordering(true));
        ClientConnection client = open(KEY.issue("ada", Duration.ofHours(1), "eu-1"));
        assertThat(Inbox.send(client, RELIABLE, 0)).isFalse();
        pass(Duration.ofSeconds(2));
        assertThat(guests.peers).isEmpty();

        for (int i = 0; i < 100; i++) {
            Inbox.send(client, RELIABLE, i);
            Inbox.send(client, UNRELIABLE, i);
        }
        pass(Duration.ofSeconds(5));
        byte[] largest = Inbox.numbered(7, Messages.MAX_PAYLOAD_BYTES);
        guests.peers.get(0).send(RELIABLE, largest, largest.length);
        pass(Duration.ofSeconds(2));

        assertThat(guests.peers).extracting(Peer::verifiedPlayer).containsExactly("ada");
        assertThat(guests.inboxes.get(0).numbers(RELIABLE))
                .isEqualTo(IntStream.range(0, 100).boxed().toList());
        assertThat(guests.inboxes.get(0).numbers(UNRELIABLE))
                .doesNotHaveDuplicates()
                .hasSizeGreaterThan(75);
        assertThat(clients.get(client).messages)
                .extracting(Inbox.Message::bytes)
                .containsExactly(largest);
    }

    @Test
    void eachRefusalGivesItsReason() {
        ClientConnection wrongKey = open(ServerKey.generate().issue("ada"));
        ClientConnection elsewhere = open(KEY.issue("ada", Duration.ofHours(3), "us-2"));
        ClientConnection expired = open(KEY.issue("ada"));
        ClientConnection plain = open(machine);
        Inbox.send(plain, UNRELIABLE, 1);
        start = start.plus(Duration.ofMinutes(61));

        pass(Duration.ofSeconds(1));

        assertThat(clients.get(wrongKey).refusals())
                .singleElement()
                .asString()
                .contains("not issued with this server's key");
        assertThat(clients.get(elsewhere).refusals()).singleElement().asString().contains("another server");
        assertThat(clients.get(expired).refusals()).singleElement().asString().contains("expired at");
        assertThat(clients.get(plain).refusals())
                .singleElement()
                .asString()
                .contains("only players with a connect token");
        assertThat(guests.peers).isEmpty();
    }

    @Test
    void changingTheClientsCopyOfTheClaimsChangesNothing() {
        byte[] bytes = SecretText.TOKEN.decode(KEY.issue("ada").encode());
        bytes[Crypto.KEY_BYTES + Long.BYTES + 1] = 'i';
        ConnectToken edited = ConnectToken.parse(SecretText.TOKEN.encode(bytes));

        join(SecureClientTransport.wrap(machine, edited));

        assertThat(edited.player()).isEqualTo("ida");
        assertThat(guests.peers).extracting(Peer::verifiedPlayer).containsExactly("ada");
    }

    @Test
    void aTokenWhoseNameIsNotUtf8IsDamaged() {
        byte[] bytes = SecretText.TOKEN.decode(KEY.issue("ada").encode());
        bytes[Crypto.KEY_BYTES + Long.BYTES + 1] = (byte) 0xF7;

        assertThatThrownBy(() -> ConnectToken.parse(SecretText.TOKEN.encode(bytes)))
                .hasMessageContaining("damaged");
    }

    @Test
    void neitherThePlayerNorAPayloadShowsOnTheWire() {
        Inbox wire = new Inbox();
        machine.tap(wire, wire);
        byte[] payload = "open sesame".getBytes(StandardCharsets.UTF_8);

        ClientConnection client = join(SecureClientTransport.wrap(machine, KEY.issue("Ada Lovelace")));
        client.send(UNRELIABLE, payload, payload.length);
        guests.peers.get(0).send(RELIABLE, payload, payload.length);

        assertThat(wire.messages)
                .hasSize(5)
                .extracting(message -> new String(message.bytes(), StandardCharsets.ISO_8859_1))
                .noneMatch(text -> text.contains("sesame") || text.contains("Lovelace"));
    }

    @Test
    void aRecordedConnectionIsUselessOnItsOwnConnectionAndOnAnother() {
        Inbox recording = new Inbox();
        machine.tap(recording, NOBODY);
        join(SecureClientTransport.wrap(machine, KEY.issue("ada")));

        recording.messages.forEach(message -> Injection.toServer(machine, message.bytes()));
        open(machine);
        recording.messages.forEach(message -> Injection.toServer(machine, message.bytes()));
        pass(Duration.ofSeconds(1));

        assertThat(guests.inboxes)
                .singleElement()
                .satisfies(inbox -> assertThat(inbox.messages).hasSize(1));
        assertThat(server.rejectedPackets()).isEqualTo(2);
    }

    @Test
    void oneTokenNeverGivesTheSameCiphertextTwice() {
        Inbox wire = new Inbox();
        machine.tap(wire, NOBODY);
        ClientTransport transport = SecureClientTransport.wrap(machine, KEY.issue("ada"));

        join(transport);
        join(transport);
        server.close();
        server = listen(KEY);
        join(transport);

        assertThat(wire.messages)
                .hasSize(6)
                .extracting(message -> ByteBuffer.wrap(message.bytes()))
                .doesNotHaveDuplicates();
    }

    @Test
    void afterTheHandshakeOnlyAuthenticMessagesGoUp() {
        Inbox sentUp = new Inbox();
        machine.tap(sentUp, NOBODY);
        ClientConnection client = join(SecureClientTransport.wrap(machine, KEY.issue("ada")));

        Injection.toClient(machine, Messages.refusal("go away"));
        Injection.toClient(machine, sentUp.messages.get(1).bytes());
        machine.degrade(Link.NONE.withDamage(1));
        for (int i = 0; i < 50; i++) {
            Inbox.send(client, UNRELIABLE, i);
            Inbox.send(guests.peers.get(0), UNRELIABLE, i);
        }
        pass(Duration.ofSeconds(1));

        assertThat(clients.get(client).messages).isEmpty();
        assertThat(guests.inboxes.get(0).messages).hasSize(1);
        assertThat(server.rejectedPackets()).isEqualTo(50);
    }

    @Test
    void aDamagedReliableMessageEndsTheConnectionRatherThanLeaveAGap() {
        ClientConnection client = join(SecureClientTransport.wrap(machine, KEY.issue("ada")));
        machine.degrade(Link.NONE.withDamage(1));
        Inbox.send(client, RELIABLE, 1);
        machine.degrade(Link.NONE);
        Inbox.send(client, RELIABLE, 2);

        pass(Duration.ofSeconds(1));

        assertThat(guests.inboxes.get(0).numbers(RELIABLE)).isEmpty();
        assertThat(guests.inboxes.get(0).closed).isTrue();
    }

    @Test
    void theReliableStreamGoesOnAfterBackingUp() {
        ClientConnection client = join(SecureClientTransport.wrap(machine, KEY.issue("ada")));
        int sent = 0;
        while (Inbox.send(client, RELIABLE, sent)) {
            sent++;
        }
        pass(Duration.ofSeconds(1));
        Inbox.send(client, RELIABLE, sent);
        pass(Duration.ofSeconds(1));

        assertThat(guests.inboxes.get(0).numbers(RELIABLE))
                .isEqualTo(IntStream.rangeClosed(0, sent).boxed().toList());
    }

    @Test
    void aTokenThatExpiresInPlayStillServesItsOwnClientToReturnForAWhile() {
        ConnectToken token = KEY.issue("ada", Duration.ofMinutes(1));
        ClientTransport playing = SecureClientTransport.wrap(machine, token);
        join(playing);
        pass(Duration.ofMinutes(20));

        join(playing);
        ClientConnection newcomer = join(SecureClientTransport.wrap(machine, token));
        guests.peers.forEach(Peer::close);
        pass(Admission.TIME_TO_RETURN.plusSeconds(1));
        ClientConnection late = join(playing);

        assertThat(guests.peers).hasSize(2);
        assertThat(clients.get(newcomer).refusals()).singleElement().asString().contains("expired");
        assertThat(clients.get(late).refusals()).singleElement().asString().contains("expired");
    }

    @Test
    void aConnectionOpenedOnAnExpiredTokenBeforeAKickCannotJoinAfterIt() {
        ClientTransport playing = SecureClientTransport.wrap(machine, KEY.issue("ada", Duration.ofMinutes(1)));
        join(playing);
        pass(Duration.ofMinutes(2));
        ClientConnection spare = open(playing);
        pass(Duration.ofSeconds(1));

        guests.peers.get(0).dismiss();
        assertThat(Inbox.send(spare, RELIABLE, 1)).isTrue();
        pass(Duration.ofSeconds(1));

        assertThat(guests.peers).hasSize(1);
    }

    @Test
    void aServerIdMatchesInEitherUnicodeForm() {
        for (List<String> ids : List.of(List.of("K\u00f6ln", "Ko\u0308ln"), List.of("Ko\u0308ln", "K\u00f6ln"))) {
            Admission admission = new Admission(TokenSeal.generate(), ids.get(0), Clock.systemUTC());

            assertThat(admission.objection(Claims.withNewSecret("ada", start.plusSeconds(600), ids.get(1), null), 0, 0))
                    .isNull();
            assertThat(admission.objection(Claims.withNewSecret("ada", start.plusSeconds(600), "Koln", null), 0, 0))
                    .contains("another server");
        }
    }

    @Test
    void aHandshakeThatIsNeverFinishedIsDropped() {
        ClientConnection client = open(KEY.issue("ada"));
        pass(SecureServerTransport.TIME_TO_SHAKE_HANDS.plusSeconds(1));

        assertThat(Inbox.send(client, UNRELIABLE, 1)).isTrue();
        pass(Duration.ofSeconds(1));

        assertThat(guests.peers).isEmpty();
    }

    @Test
    void theReplayWindowTakesLateMessagesOnceAndOldOnesNever() {
        ReplayWindow window = new ReplayWindow();
        window.mark(1000);
        window.mark(900);

        assertThat(LongStream.of(0, 1000 - ReplayWindow.SIZE, 900, 901, 1000, 1001)
                        .filter(window::isFresh))
                .containsExactly(901L, 1001L);
    }

    @Test
    void theFirstReleasesKeyAndTokenFilesStillWork() throws IOException {
        Path fixtures = Path.of("src/test/resources/dev/presage/security");
        ConnectToken token = ConnectToken.read(fixtures.resolve("format-1.token"));
        start = token.expiry().minusSeconds(60);
        server.close();
        server = listen(ServerKey.read(fixtures.resolve("format-1.key")));

        join(SecureClientTransport.wrap(machine, token));

        assertThat(token.serverId()).contains("eu-1");
        assertThat(guests.peers).extracting(Peer::verifiedPlayer).containsExactly("Zoë");
    }

    @Test
    void aTokenFileThatIsBoundToARoomStillWorks() throws IOException {
        Path fixtures = Path.of("src/test/resources/dev/presage/security");
        ConnectToken token = ConnectToken.read(fixtures.resolve("format-2.token"));
        start = token.expiry().minusSeconds(60);
        server.close();
        server = listen(ServerKey.read(fixtures.resolve("format-1.key")));

        join(SecureClientTransport.wrap(machine, token));

        assertThat(token.room()).contains("FINAL-7");
        assertThat(guests.peers.get(0).verifiedRoom()).isEqualTo("FINAL-7");
        assertThat(KEY.issue("ada").encode()).startsWith("presage-token-1.");
    }

    private ServerTransport listen(ServerKey key) {
        return SecureServerTransport.wrap(network.listen(), key, "eu-1", new VirtualClock());
    }

    private ClientConnection open(ConnectToken token) {
        return open(SecureClientTransport.wrap(machine, token));
    }

    private ClientConnection open(ClientTransport transport) {
        ClientConnection connection = transport.open();
        clients.put(connection, new Inbox());
        return connection;
    }

    private ClientConnection join(ClientTransport transport) {
        ClientConnection connection = open(transport);
        pass(Duration.ofMillis(100));
        Inbox.send(connection, UNRELIABLE, 0);
        pass(Duration.ofMillis(100));
        return connection;
    }

    private void pass(Duration time) {
        for (long endNanos = nowNanos + time.toNanos(); nowNanos < endNanos; nowNanos += 20_000_000) {
            clients.forEach((connection, inbox) -> connection.poll(nowNanos, inbox));
            server.poll(nowNanos, guests);
        }
    }

    private final class VirtualClock extends Clock {
        @Override
        public Instant instant() {
            return start.plusNanos(nowNanos);
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }
    }
}
