package dev.presage.aeron.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.presage.aeron.internal.Loopback.Pair;
import dev.presage.transport.Link;
import dev.presage.transport.internal.Delivery;
import dev.presage.transport.internal.Inbox;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Plain sockets that misbehave towards the test's own server. */
class ServerLimitsTest {
    private final Loopback net = new Loopback("127.0.0.1", 0);
    private final List<DatagramChannel> sockets = new ArrayList<>();

    @AfterEach
    void close() throws IOException {
        for (DatagramChannel socket : sockets) {
            socket.close();
        }
        net.close();
    }

    @Test
    void junkAndUnticketedFramesAreCountedAndNeitherAnsweredNorStored() {
        DatagramChannel stranger = socket("127.0.0.1");
        Datagram hugeSetup = new Datagram().asSetup(new Ticket(1, 2), AeronStream.UP_RELIABLE);
        hugeSetup.setup.termLength(1 << 30);
        List<Datagram> junk = new ArrayList<>(Frames.fromClient(new Ticket(1, 2)));
        junk.add(hugeSetup);
        SplittableRandom random = new SplittableRandom(1);
        for (int length : new int[] {1, 7, 8, 24, 32, 40, 1184, 2000}) {
            byte[] bytes = new byte[length];
            random.nextBytes(bytes);
            junk.add(new Datagram().copyOf(bytes, length));
        }

        junk.forEach(datagram -> send(stranger, datagram));
        net.await("all are counted", () -> net.server.rejectedPackets() == junk.size());

        assertThat(drain(stranger)).isEmpty();
        assertThat(net.server.directory().resolve("driver/images")).isEmptyDirectory();
    }

    @Test
    void anotherAddressCanNeitherWriteToAStreamNorRedirectIt() {
        Pair victim = net.join(Link.NONE);
        Ticket stolen = ((AeronPeer) victim.peer()).ticket;
        DatagramChannel thief = socket("127.0.0.1");
        Datagram redirect = new Datagram().asFirstStatus(stolen, AeronStream.DOWN_UNRELIABLE);
        redirect.header.flags((short) 0x80);

        send(thief, Frames.data(stolen, AeronStream.UP_UNRELIABLE, 0, Inbox.numbered(666, 8)));
        send(thief, redirect);
        net.await("both are counted", () -> net.server.rejectedPackets() == 2);
        Inbox.send(victim.peer(), Delivery.UNRELIABLE, 1);
        net.await(
                "the victim still hears",
                () -> !victim.client().inbox().messages.isEmpty());

        assertThat(victim.atServer().messages).isEmpty();
        assertThat(drain(thief)).isEmpty();
    }

    @Test
    void aPeerThatIsNotAdmittedGetsAFewDatagramsAndLittleTime() {
        net.guests.admitting = false;
        DatagramChannel socket = socket("127.0.0.1");
        AeronPeer peer = open(socket, ticketRequest(socket));

        for (int i = 0; i < 40; i++) {
            peer.send(Delivery.UNRELIABLE, Inbox.numbered(i, 1000), 1000);
        }
        net.pass(Duration.ofMillis(500));

        assertThat(drain(socket)).hasSizeBetween(1, AeronPeer.FIRST_CREDIT + 2);
        assertThat(peer.isOver(System.nanoTime() + AeronPeer.TIME_TO_JOIN.toNanos()))
                .isTrue();
    }

    @Test
    void oneAddressCannotTakeEveryPendingPlaceForGood() {
        DatagramChannel honest = socket("127.0.0.2");
        net.guests.admitting = false;
        Map<DatagramChannel, Datagram> hellos = new HashMap<>();
        for (int i = 0; i < PeerTable.MAX_PENDING + 10; i++) {
            DatagramChannel socket = socket("127.0.0.1");
            hellos.put(socket, hello(ticketRequest(socket)));
        }
        for (int round = 0; round < 150 && net.guests.peers.size() < PeerTable.MAX_PENDING; round++) {
            hellos.forEach(ServerLimitsTest::send);
            net.pass(Duration.ofMillis(100));
        }
        hellos.forEach(ServerLimitsTest::send);
        net.pass(Duration.ofMillis(100));
        assertThat(net.guests.peers).hasSize(PeerTable.MAX_PENDING);

        Datagram hello = hello(ticketRequest(honest));
        net.await(
                "the other address gets in",
                () -> send(honest, hello) && net.guests.peers.size() > PeerTable.MAX_PENDING);

        assertThat(net.guests.peers.get(PeerTable.MAX_PENDING).address()).startsWith("127.0.0.2:");
        net.await("one gives way", () -> net.guests.inboxes.stream().anyMatch(inbox -> inbox.closed));
    }

    @Test
    void aClientThatSendsDamagedFramesHarmsNoOneElse() {
        Pair healthy = net.join(Link.NONE);
        Pair damaged = net.join(Link.NONE);
        damaged.client().transport().degrade(Link.parse("damage=50%,duplicates=30%,jitter=2ms"));

        for (int i = 0; i < 500; i++) {
            for (Delivery delivery : Delivery.values()) {
                Inbox.send(damaged.client().connection(), delivery, i);
                Inbox.send(damaged.peer(), delivery, i);
            }
            int number = i;
            net.await("it is sent", () -> Inbox.send(healthy.client().connection(), Delivery.RELIABLE, number));
            net.poll();
        }
        net.await("all arrive", () -> healthy.atServer().messages.size() == 500);

        assertThat(healthy.atServer().numbers(Delivery.RELIABLE)).isSorted().doesNotHaveDuplicates();
        assertThat(net.server.rejectedPackets()).isPositive();
    }

    @Test
    void aNewConnectionFromTheSameAddressReplacesTheOld() {
        DatagramChannel socket = socket("127.0.0.1");
        Ticket first = ticketRequest(socket);
        open(socket, first);
        net.pass(Duration.ofMillis(5));

        open(socket, ticketRequest(socket));
        send(socket, hello(first));
        net.pass(Duration.ofMillis(100));

        assertThat(net.guests.inboxes).extracting(inbox -> inbox.closed).containsExactly(true, false);
    }

    @Test
    void anAddressOfAnotherMachineIsExplained() {
        InetSocketAddress reservedForDocumentation = new InetSocketAddress("192.0.2.1", 1);

        assertThat(AeronServerTransport.explain(new BindException(), reservedForDocumentation))
                .contains("not an address of this machine");
    }

    private DatagramChannel socket(String from) {
        try {
            DatagramChannel socket = DatagramChannel.open();
            sockets.add(socket);
            socket.bind(new InetSocketAddress(from, 0))
                    .connect(net.server.address())
                    .configureBlocking(false);
            return socket;
        } catch (BindException e) {
            return abort("This machine has no loopback address " + from);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Ticket ticketRequest(DatagramChannel socket) {
        send(socket, new Datagram().asTicketRequest(1));
        List<Datagram> tickets = new ArrayList<>();
        net.await(
                "a ticket comes",
                () -> tickets.addAll(
                        drain(socket).stream().filter(Datagram::isTicket).toList()));
        return tickets.get(0).ticket();
    }

    private AeronPeer open(DatagramChannel socket, Ticket ticket) {
        int index = net.guests.peers.size();
        send(socket, hello(ticket));
        net.await("the server hears of it", () -> net.guests.peers.size() > index);
        return (AeronPeer) net.guests.peers.get(index);
    }

    private static Datagram hello(Ticket ticket) {
        return Frames.data(ticket, AeronStream.UP_UNRELIABLE, 0, Inbox.numbered(0, 8));
    }

    private static boolean send(DatagramChannel socket, Datagram datagram) {
        try {
            return socket.write(datagram.bytes.rewind()) == datagram.length();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Datagram> drain(DatagramChannel socket) {
        List<Datagram> received = new ArrayList<>();
        ByteBuffer bytes = ByteBuffer.allocate(2048);
        try {
            while (socket.read(bytes.clear()) > 0) {
                assertThat(bytes.position()).isLessThanOrEqualTo(1200);
                received.add(new Datagram().copyOf(bytes.array(), bytes.position()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return received;
    }
}
