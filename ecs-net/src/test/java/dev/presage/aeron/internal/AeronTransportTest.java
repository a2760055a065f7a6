package dev.presage.aeron.internal;

import static dev.presage.transport.internal.Delivery.RELIABLE;
import static dev.presage.transport.internal.Delivery.UNRELIABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.presage.aeron.internal.Loopback.Client;
import dev.presage.aeron.internal.Loopback.Pair;
import dev.presage.transport.Link;
import dev.presage.transport.TransportException;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Inbox;
import dev.presage.transport.internal.Messages;
import dev.presage.transport.internal.WireBytes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AeronTransportTest {
    private final Loopback net = new Loopback("127.0.0.1", 0);

    @AfterEach
    void close() {
        net.close();
    }

    @Test
    void bothStreamsCarryMessagesOfEverySizeBothWaysAcrossManyTerms() {
        Pair pair = net.join(Link.NONE);

        for (int i = 0; i < 1500; i++) {
            byte[] message = Inbox.numbered(i, 5 + i % (Messages.MAX_WIRE_BYTES - 4));
            for (Delivery delivery : Delivery.values()) {
                net.await("the client sends", () -> pair.client().connection().send(delivery, message, message.length));
                net.await("the server sends", () -> pair.peer().send(delivery, message, message.length));
            }
            int due = i - 4;
            net.await(
                    "the readers keep up",
                    () -> pair.atServer().messages.size() >= 2 * due
                            && pair.client().inbox().messages.size() >= 2 * due);
        }
        net.await(
                "all arrive",
                () -> pair.atServer().messages.size()
                                + pair.client().inbox().messages.size()
                        == 6000);

        for (Inbox inbox : List.of(pair.atServer(), pair.client().inbox())) {
            assertThat(inbox.numbers(RELIABLE)).isEqualTo(upTo(1500));
            assertThat(inbox.numbers(UNRELIABLE)).isEqualTo(upTo(1500));
        }
        assertThat(net.server.rejectedPackets()).isZero();
    }

    @Test
    void theReliableStreamHasNoGapsOnALossyLink() {
        Pair pair = net.join(Link.parse("delay=2ms,jitter=4ms,loss=10%,duplicates=10%"));

        for (int i = 0; i < 200; i++) {
            byte[] message = Inbox.numbered(i, 500);
            net.await("the client sends", () -> pair.client().connection().send(RELIABLE, message, message.length));
            net.await("the server sends", () -> pair.peer().send(RELIABLE, message, message.length));
        }
        net.await(
                "all arrive",
                () -> pair.atServer().messages.size()
                                + pair.client().inbox().messages.size()
                        == 400);

        assertThat(pair.atServer().numbers(RELIABLE)).isEqualTo(upTo(200));
        assertThat(pair.client().inbox().numbers(RELIABLE)).isEqualTo(upTo(200));
        assertThat(net.server.rejectedPackets()).isZero();
    }

    @Test
    void aBurstSurvivesBeingShuffled() {
        Pair pair = net.join(Link.parse("jitter=30ms"));

        for (int i = 0; i < 12; i++) {
            byte[] message = Inbox.numbered(i, 1000);
            net.await("the server sends", () -> pair.peer().send(UNRELIABLE, message, message.length));
        }
        net.await("all arrive", () -> pair.client().inbox().messages.size() == 12);

        assertThat(pair.client().inbox().numbers(UNRELIABLE)).containsExactlyInAnyOrderElementsOf(upTo(12));
    }

    @Test
    void aLostUnreliableMessageIsNotWaitedFor() {
        Pair pair = net.join(Link.NONE);
        AeronClientTransport transport = pair.client().transport();
        transport.degrade(Link.NONE.withLoss(1));
        Inbox.send(pair.client().connection(), UNRELIABLE, 1);
        Inbox.send(pair.client().connection(), RELIABLE, 1);
        AeronClientTransport.connect("127.0.0.1", net.server.address().getPort())
                .close(); // Flushes the shared driver.

        transport.degrade(Link.NONE);
        Inbox.send(pair.client().connection(), UNRELIABLE, 2);
        net.await("two arrive", () -> pair.atServer().messages.size() == 2);

        assertThat(pair.atServer().numbers(UNRELIABLE)).containsExactly(2);
        assertThat(pair.atServer().numbers(RELIABLE)).containsExactly(1);
    }

    @Test
    void aLinkDelaysDatagramsAndClosingWaitsForThem() {
        Pair pair = net.join(Link.NONE);
        pair.client().transport().degrade(Link.NONE.withDelay(Duration.ofMillis(150)));
        long sentNanos = System.nanoTime();
        Inbox.send(pair.client().connection(), UNRELIABLE, 9);

        pair.client().transport().close();
        net.await("it arrives", () -> !pair.atServer().messages.isEmpty());

        assertThat(System.nanoTime() - sentNanos).isGreaterThan(150_000_000);
    }

    @Test
    void aMessageKnowsHowLongItWaitedToBePolled() throws InterruptedException {
        Pair pair = net.join(Link.NONE);
        long sentNanos = System.nanoTime();
        Inbox.send(pair.peer(), UNRELIABLE, 1);
        net.server.close();
        Thread.sleep(400);

        net.await("it arrives", () -> !pair.client().inbox().messages.isEmpty());

        assertThat(pair.client().inbox().messages.get(0).ageNanos())
                .isBetween(50_000_000L, System.nanoTime() - sentNanos);
    }

    @Test
    void twoConnectionsOfOneTransportHaveTheirOwnSocketsAndDownstreams() {
        Pair first = net.join(Link.NONE);
        Pair second = net.join(net.open(first.client().transport()));

        Inbox.send(first.peer(), RELIABLE, 1);
        Inbox.send(second.peer(), RELIABLE, 2);
        net.await(
                "both arrive",
                () -> first.client().inbox().messages.size()
                                + second.client().inbox().messages.size()
                        == 2);

        assertThat(first.client().inbox().numbers(RELIABLE)).containsExactly(1);
        assertThat(second.client().inbox().numbers(RELIABLE)).containsExactly(2);
        assertThat(first.peer().address()).isNotEqualTo(second.peer().address());
    }

    @Test
    void aCrowdFromOneAddressAllGetsInThroughOneDriver() {
        List<Client> crowd =
                IntStream.range(0, 256).mapToObj(i -> net.connect(Link.NONE)).toList();

        List<Client> silent = new ArrayList<>(crowd);
        net.await("all are in", () -> {
            silent.removeIf(client -> Inbox.send(client.connection(), RELIABLE, 0));
            return net.guests.peers.size() == crowd.size();
        });

        assertThat(crowd.stream().map(client -> client.transport().directory()).distinct())
                .hasSize(1);
        assertThat(net.server.rejectedPackets()).isZero();
    }

    @Test
    void aClosedPeersBuffersAreFreedAndItsClientCannotComeBackOnTheSameTicket() {
        Pair pair = net.join(Link.NONE);
        assertThat(logsIn(net.server.directory())).isEqualTo(4);

        pair.peer().close();
        net.await("the logs are gone", () -> logsIn(net.server.directory()) == 0);

        assertThat(Inbox.send(pair.peer(), RELIABLE, 1)).isFalse();
        assertThat(pair.atServer().closed).isFalse();
        assertThat(net.guests.peers).hasSize(1);
        assertThat(net.server.rejectedPackets()).isZero();
    }

    @Test
    void aPeerThatDoesNotPollBacksUpOnlyItsOwnStream() {
        AeronClientTransport transport = net.connect(Link.NONE).transport();
        Pair stalled = net.join(new Client(transport, transport.open(), new Inbox()));
        Pair healthy = net.join(Link.NONE);
        byte[] message = Inbox.numbered(0, 1000);

        net.await("it backs up", () -> !stalled.peer().send(RELIABLE, message, message.length));
        Inbox.send(healthy.peer(), RELIABLE, 1);

        net.await(
                "the other still hears",
                () -> !healthy.client().inbox().messages.isEmpty());
    }

    @Test
    void whatOverflowsAnUnreadLogIsLostAndTheStreamGoesOn() {
        AeronClientTransport transport = net.connect(Link.NONE).transport();
        Client stalled = new Client(transport, transport.open(), new Inbox());
        Pair pair = net.join(stalled);
        for (int i = 0; i < 1000; i++) {
            byte[] message = Inbox.numbered(i, 1000);
            net.await("the server sends", () -> pair.peer().send(UNRELIABLE, message, message.length));
        }

        net.await("a later one arrives", () -> {
            Inbox.send(pair.peer(), UNRELIABLE, 1000);
            stalled.connection().poll(System.nanoTime(), stalled.inbox());
            return stalled.inbox().numbers(UNRELIABLE).contains(1000);
        });
        assertThat(stalled.inbox().numbers(UNRELIABLE))
                .isSorted()
                .startsWith(0, 1, 2)
                .hasSizeBetween(100, 999);
    }

    @Test
    void bothEndsCountTheSameBytesOnTheWireAndAMessageIsNotPadded() {
        Pair pair = net.join(Link.NONE);
        WireBytes client = pair.client().transport().wireBytes();
        WireBytes server = net.server.wireBytes();
        for (int i = 0; i < 1000; i++) {
            int arrived = i + 1;
            pair.peer().send(UNRELIABLE, Inbox.numbered(i, 5), 5);
            net.await("it arrives", () -> pair.client().inbox().messages.size() == arrived);
            pair.client().connection().send(UNRELIABLE, Inbox.numbered(i, 5), 5);
            net.await("the answer arrives", () -> pair.atServer().messages.size() == arrived);
        }

        net.await("the counts agree", () -> client.sent() == server.received() && client.received() == server.sent());
        // IPv4, UDP, Aeron and the message; with padding it would be 92 bytes.
        assertThat(List.of(client.sent(), server.sent()))
                .allSatisfy(bytes -> assertThat(bytes).isBetween(65_000L, 75_000L));
    }

    @Test
    void closingFreesThePortAndTheDirectories() {
        Pair pair = net.join(Link.NONE);

        net.close();

        assertThat(net.server.directory()).doesNotExist();
        assertThat(pair.client().transport().directory()).doesNotExist();
        assertThat(Inbox.send(pair.client().connection(), RELIABLE, 1)).isFalse();
        assertThat(Inbox.send(pair.peer(), RELIABLE, 1)).isFalse();
        try (Loopback again = new Loopback("127.0.0.1", net.server.address().getPort())) {
            again.join(Link.NONE);
        }
    }

    @Test
    void worksOverIpv6() {
        Loopback six;
        try {
            six = new Loopback("::1", 0);
        } catch (TransportException e) {
            six = abort("This machine has no IPv6 loopback: " + e.getMessage());
        }
        try (Loopback open = six) {
            assertThat(open.join(Link.NONE).peer().address()).startsWith("[0:0:0:0:0:0:0:1]:");
        }
    }

    @Test
    void aMistakeInTheAddressNamesItsRemedy() {
        assertThatThrownBy(() -> AeronServerTransport.listen(
                        "127.0.0.1", net.server.address().getPort(), 1))
                .isInstanceOf(TransportException.class)
                .hasMessageContainingAll("already in use", "another port");
        assertThatThrownBy(() -> AeronServerTransport.listen("127.0.0.1", 70_000, 1))
                .hasMessageContaining("0 to 65535");
        assertThatThrownBy(() -> AeronClientTransport.connect("127.0.0.1", 0)).hasMessageContaining("1 to 65535");
        // A broken literal is refused without asking a name server.
        assertThatThrownBy(() -> AeronClientTransport.connect("[no:such:host]", 1))
                .isInstanceOf(TransportException.class)
                .hasMessageContainingAll("is unknown", "spelling");
    }

    private static int logsIn(Path directory) {
        return directory.resolve("driver/images").toFile().list().length
                + directory.resolve("driver/publications").toFile().list().length;
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
