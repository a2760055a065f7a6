package dev.presage.aeron.internal;

import static dev.presage.transport.internal.Delivery.RELIABLE;
import static dev.presage.transport.internal.Delivery.UNRELIABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.presage.aeron.internal.Loopback.Client;
import dev.presage.aeron.internal.Loopback.Pair;
import dev.presage.transport.Link;
import dev.presage.transport.TransportException;
import dev.presage.transport.internal.Inbox;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SocketsTest {
    @ParameterizedTest
    @ValueSource(strings = {"0.0.0.0", "::"})
    @EnabledOnOs(OS.LINUX) // Elsewhere loopback has one address.
    void aWildcardServerRepliesFromTheAddressThatWasCalledAndKeepsItsPortToItself(String wildcard) {
        try (Loopback net = new Loopback(wildcard, 0)) {
            int port = net.server.address().getPort();
            for (String called : List.of("127.0.0.1", "127.0.1.1", "127.9.8.7")) {
                Pair pair = net.join(net.open(AeronClientTransport.connect(called, port)));

                Inbox.send(pair.peer(), RELIABLE, 7);

                net.await(
                        "a reply from " + called,
                        () -> !pair.client().inbox().messages.isEmpty());
                assertThat(pair.client().inbox().numbers(RELIABLE)).containsExactly(7);
            }
            assertThatThrownBy(() -> AeronServerTransport.listen(wildcard, port, 1))
                    .isInstanceOf(TransportException.class)
                    .hasMessageContaining("already in use");
        }
    }

    @Test
    void everyAddressOfANameIsCalled() {
        try (Loopback net = new Loopback("127.0.0.1", 0)) {
            int port = net.server.address().getPort();
            List<InetSocketAddress> addresses = List.of(
                    new InetSocketAddress("::1", port), new InetSocketAddress("127.0.0.2", port), net.server.address());

            Pair pair = net.join(net.open(AeronClientTransport.connect(addresses, "game.example")));

            assertThat(pair.peer().address()).startsWith("127.0.0.1:");
        }
    }

    @Test
    void aClientThatReconnectsFirstCallsTheAddressThatAnswered() {
        InetSocketAddress first = new InetSocketAddress("127.0.0.1", 1);
        InetSocketAddress second = new InetSocketAddress("127.0.0.2", 1);
        ServerAddresses addresses = new ServerAddresses(List.of(first, second));
        assertThat(addresses.toCallAfter(0)).containsExactly(first);

        addresses.onAnswer(second);

        assertThat(addresses.toCallAfter(Duration.ofSeconds(1).toNanos())).containsExactly(second);
        assertThat(addresses.toCallAfter(Duration.ofSeconds(2).toNanos())).containsExactly(first, second);
    }

    @Test
    void aLinkWithoutReorderingDropsOnlyUnreliableMessagesThatWereOvertaken() {
        try (Loopback net = new Loopback("127.0.0.1", 0)) {
            Pair pair = net.join(Link.parse("jitter=30ms,reordering=false"));
            for (int i = 0; i < 24; i++) {
                byte[] message = Inbox.numbered(i, 1000);
                for (var delivery : List.of(UNRELIABLE, RELIABLE)) {
                    net.await("down", () -> pair.peer().send(delivery, message, message.length));
                    net.await("up", () -> pair.client().connection().send(delivery, message, message.length));
                }
            }

            for (Inbox inbox : List.of(pair.atServer(), pair.client().inbox())) {
                net.await(
                        "the reliable ones arrive",
                        () -> inbox.numbers(RELIABLE).size() == 24
                                && !inbox.numbers(UNRELIABLE).isEmpty());
                net.pass(Duration.ofMillis(40));
                assertThat(inbox.numbers(UNRELIABLE)).isSorted();
            }
        }
    }

    @Test
    void aDeletedDirectoryIsAProblemThatNewcomersAreToldOfWhileOthersPlayOn() {
        try (Loopback net = new Loopback("127.0.0.1", 0)) {
            Pair pair = net.join(Link.NONE);
            Inbox.send(pair.peer(), RELIABLE, 1);
            net.await("the first arrives", () -> pair.client().inbox().messages.size() == 1);
            assertThat(net.server.problem()).isNull();

            IoUtil.delete(net.server.directory().toFile(), false);

            net.await("the server notices", () -> net.server.problem() != null);
            assertThat(net.server.problem()).contains(net.server.directory().toString(), "deleted", "Restart");
            Client late = net.connect(Link.NONE);
            net.await("the newcomer is told", () -> !late.inbox().refusals().isEmpty());
            assertThat(late.inbox().refusals().get(0)).contains("must be restarted");
            Inbox.send(pair.peer(), RELIABLE, 2);
            net.await("the second arrives", () -> pair.client().inbox().messages.size() == 2);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLogHasItsPagesBeforeTheyAreUsedSoThatAFullDiskCannotFaultThem() throws Exception {
        try (Loopback net = new Loopback("127.0.0.1", 0)) {
            Pair pair = net.join(Link.NONE);
            Path driver = net.server.directory().resolve("driver");
            LongSupplier allocated =
                    () -> bytesOnDisk(driver.resolve("images")) + bytesOnDisk(driver.resolve("publications"));
            long unreliableBytes = 6L * AeronStream.TERM_BYTES;
            net.await("the unreliable logs are allocated", () -> allocated.getAsLong() > unreliableBytes);
            long idleBytes = allocated.getAsLong();

            for (int i = 0; i < 15; i++) {
                pair.peer().send(RELIABLE, Inbox.numbered(i, 1000), 1000);
                pair.client().connection().send(RELIABLE, Inbox.numbered(i, 1000), 1000);
            }
            net.await("they arrive", () -> pair.atServer().messages.size() == 15);

            assertThat(idleBytes).isLessThan(unreliableBytes + AeronStream.TERM_BYTES);
            // Each reliable log has used under 16 KiB, and already has the next 16.
            assertThat(allocated.getAsLong()).isEqualTo(idleBytes + 2 * 16 * 1024);
        }
    }

    private static long bytesOnDisk(Path folder) {
        assertThat(Files.isDirectory(folder)).isTrue();
        try {
            Process du = new ProcessBuilder("du", "-sk", folder.toString()).start();
            return 1024 * Long.parseLong(du.inputReader().readLine().replaceAll("\\s.*", ""));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}
