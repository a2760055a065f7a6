package dev.presage.transport.internal;

import static dev.presage.transport.internal.Delivery.RELIABLE;
import static dev.presage.transport.internal.Delivery.UNRELIABLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.presage.transport.Link;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatedNetworkTest {
    private static final long MILLI = 1_000_000;

    private long nowNanos;
    private final SimulatedNetwork network = new SimulatedNetwork(1, () -> nowNanos);
    private ServerTransport server = network.listen();
    private final SimulatedClient client = network.connect();
    private final ClientConnection connection = client.open();
    private final AcceptedPeers guests = new AcceptedPeers();

    @Test
    void theServerLearnsOfAPeerWithItsFirstMessageAndItsExactAge() {
        client.degrade(Link.CLEAN);
        Inbox.send(connection, UNRELIABLE, 7);

        pass(49);
        assertThat(guests.peers).isEmpty();
        pass(4);

        assertThat(atServer().numbers(UNRELIABLE)).containsExactly(7);
        assertThat(atServer().messages.get(0).ageNanos()).isEqualTo(3 * MILLI);
    }

    @Test
    void lossTakesItsShare() {
        stream(Link.CLEAN.withLoss(0.1), UNRELIABLE, 10_000);

        assertThat(atServer().messages).hasSizeBetween(8_900, 9_100);
    }

    @Test
    void withoutReorderingAnOvertakenPacketIsDropped() {
        stream(Link.BAD.withLoss(0).withReordering(false), UNRELIABLE, 1000);

        assertThat(atServer().numbers(UNRELIABLE)).isSorted().hasSizeBetween(300, 900);
    }

    @Test
    void reorderingDeliversAnOvertakenPacketLate() {
        stream(Link.BAD.withLoss(0), UNRELIABLE, 1000);

        assertThat(atServer().numbers(UNRELIABLE)).hasSize(1000).isNotEqualTo(upTo(1000));
    }

    @Test
    void duplicatesArriveTwice() {
        stream(Link.CLEAN.withDuplicates(1), UNRELIABLE, 2);

        assertThat(atServer().numbers(UNRELIABLE)).containsExactly(0, 0, 1, 1);
    }

    @Test
    void aBurstLosesARunOfPackets() {
        stream(Link.CLEAN.withBursts(0.01, Duration.ofMillis(100)), UNRELIABLE, 1000);

        List<Integer> numbers = atServer().numbers(UNRELIABLE);
        assertThat(IntStream.range(1, numbers.size()).map(i -> numbers.get(i) - numbers.get(i - 1) - 1))
                .contains(10)
                .allMatch(gap -> gap % 10 == 0);
    }

    @Test
    void damageChangesMessagesOnTheReliableStreamToo() {
        stream(Link.NONE.withDamage(1), RELIABLE, 1);

        assertThat(atServer().messages.get(0).bytes()).isNotEqualTo(Inbox.numbered(0, 8));
    }

    @Test
    void theReliableStreamHasNoGapsAfterLossAndAnOutage() {
        client.outage(Duration.ofSeconds(3));
        Inbox.send(connection, UNRELIABLE, -1);
        stream(Link.BAD.withLoss(0.3).withDuplicates(0.2), RELIABLE, 1000);

        assertThat(atServer().numbers(RELIABLE)).isEqualTo(upTo(1000));
        assertThat(atServer().numbers(UNRELIABLE)).isEmpty();
    }

    @Test
    void queuesAreBoundedWhileNobodyPolls() {
        int accepted = 0;
        for (int i = 0; i < 10_000; i++) {
            Inbox.send(connection, UNRELIABLE, i);
            accepted += Inbox.send(connection, RELIABLE, i) ? 1 : 0;
        }
        for (int i = 0; i < 100; i++) {
            pass(1);
        }

        assertThat(atServer().numbers(UNRELIABLE)).hasSize(SimulatedPipe.MAX_UNRELIABLE_PACKETS);
        assertThat(atServer().numbers(RELIABLE)).hasSize(accepted).hasSize(SimulatedPipe.MAX_RELIABLE_PACKETS);
    }

    @Test
    void messagesSentJustBeforeClosingArrive() {
        stream(Link.CLEAN, UNRELIABLE, 1);
        Inbox.send(guests.peers.get(0), RELIABLE, 5);
        server.close();
        pass(50);

        Inbox atClient = new Inbox();
        connection.poll(nowNanos, atClient);
        assertThat(atClient.numbers(RELIABLE)).containsExactly(5);
    }

    @Test
    void onlyNewConnectionsWorkAfterARestartOrAChangeOfAddress() {
        Inbox.send(connection, UNRELIABLE, 1);
        server.close();
        server = network.listen();
        ClientConnection second = client.open();
        Inbox.send(connection, UNRELIABLE, 2);
        Inbox.send(second, UNRELIABLE, 3);
        client.changeAddress();
        Inbox.send(second, UNRELIABLE, 4);
        client.open();
        Injection.toServer(client, Inbox.numbered(5, 8));
        pass(1);

        assertThat(guests.inboxes)
                .extracting(inbox -> inbox.numbers(UNRELIABLE))
                .containsExactly(List.of(3), List.of(5));
    }

    @Test
    void anotherClientsTrafficDoesNotChangeWhatHappensToThisOne() {
        SimulatedNetworkTest busy = new SimulatedNetworkTest();
        SimulatedClient other = busy.network.connect();
        other.degrade(Link.BAD);
        Inbox.send(other.open(), UNRELIABLE, 0);

        stream(Link.BAD, UNRELIABLE, 200);
        busy.stream(Link.BAD, UNRELIABLE, 200);

        assertThat(busy.guests.inboxes)
                .extracting(inbox -> inbox.numbers(UNRELIABLE))
                .contains(atServer().numbers(UNRELIABLE));
    }

    private void stream(Link link, Delivery delivery, int count) {
        client.degrade(link);
        for (int i = 0; i < count; i++) {
            assertThat(Inbox.send(connection, delivery, i)).isTrue();
            pass(10);
        }
        for (int i = 0; i < 100; i++) {
            pass(100);
        }
    }

    private void pass(long millis) {
        nowNanos += millis * MILLI;
        server.poll(nowNanos, guests);
    }

    private Inbox atServer() {
        return guests.inboxes.get(0);
    }

    private static List<Integer> upTo(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
