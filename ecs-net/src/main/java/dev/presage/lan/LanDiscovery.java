package dev.presage.lan;

import dev.presage.transport.TransportException;
import dev.presage.transport.internal.RateLimit;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds matches on the local network, and lets a host be found. A host never speaks first, answers only its own networks,
 * and never with more bytes than it was asked with. Any thread may call these methods.
 *
 * <pre>{@code
 * LanDiscovery host = LanDiscovery.answerFor(world.getSystem(NetServer.class).address());
 * host.publish(List.of(LanMatch.of(GAME.name(), "Ada's match", 1, 8)));
 *
 * List<LanMatch> found = LanDiscovery.search(Duration.ofSeconds(1));
 * }</pre>
 */
public final class LanDiscovery implements AutoCloseable {
    /** The UDP port on which hosts hear searches. All the hosts of one machine share it. */
    static final int PORT = 27959;

    private static final Logger LOG = LoggerFactory.getLogger(LanDiscovery.class);
    private static final Duration SHORTEST_SEARCH = Duration.ofMillis(100);
    private static final Duration LONGEST_SEARCH = Duration.ofMinutes(1);
    private static final int ANSWERS_PER_SECOND = 500;
    private static final long SUBNETS_KEPT_NANOS = 1_000_000_000;

    private final InetSocketAddress server;
    private final DatagramSocket listening;

    /** A searcher takes the answer's source for the server's address, so it must be one that the server is bound to. */
    private final DatagramSocket answering;

    private final long hostId = new SecureRandom().nextLong();
    private final RateLimit allowance = new RateLimit(ANSWERS_PER_SECOND, ANSWERS_PER_SECOND);
    private final long startNanos = System.nanoTime();
    private volatile List<byte[]> pages = List.of();
    private List<Subnet> subnets = List.of();
    private long subnetsReadNanos = -SUBNETS_KEPT_NANOS;

    private LanDiscovery(InetSocketAddress server) throws IOException {
        this.server = server;
        listening = new DatagramSocket(null);
        try {
            listening.setReuseAddress(true);
            listening.bind(new InetSocketAddress(PORT));
            answering =
                    server.getAddress().isAnyLocalAddress() ? listening : new DatagramSocket(0, server.getAddress());
        } catch (IOException e) {
            listening.close();
            throw e;
        }
    }

    /**
     * Broadcasts on each local IPv4 network, and returns what answered, sorted by title. It blocks for the whole length,
     * of which a second is plenty, so call it off the game's thread, and only when the player asks.
     *
     * @throws TransportException if this machine is on no such network, or may not broadcast
     */
    public static List<LanMatch> search(Duration length) {
        if (length.compareTo(SHORTEST_SEARCH) < 0 || length.compareTo(LONGEST_SEARCH) > 0) {
            throw new IllegalArgumentException("A search cannot last " + length + ". Choose from 100 ms to a minute.");
        }
        try {
            return new LanSearch().run(length);
        } catch (IOException e) {
            throw new TransportException(
                    "The local network cannot be searched (" + e.getMessage()
                            + "). Let this program through the firewall, or connect to a server by its address.",
                    e);
        }
    }

    /**
     * Starts to answer searches on a thread of its own, with whatever is {@linkplain #publish published}.
     *
     * @param server as {@code NetServer.address()}
     * @throws IllegalArgumentException if the server is bound to loopback, or to one IPv6 address
     * @throws TransportException if another kind of program has UDP port 27959, on which hosts hear searches
     */
    public static LanDiscovery answerFor(InetSocketAddress server) {
        InetAddress host = server.getAddress();
        boolean open = host != null
                && (host.isAnyLocalAddress() || (host instanceof Inet4Address && !host.isLoopbackAddress()));
        if (!open || server.getPort() == 0) {
            throw new IllegalArgumentException("A search of the local network cannot lead to " + server.getHostString()
                    + " port " + server.getPort()
                    + ". Bind the server to 0.0.0.0, or to its IPv4 address on that network.");
        }
        try {
            LanDiscovery discovery = new LanDiscovery(server);
            Thread thread = new Thread(discovery::answerAll, "presage-lan");
            thread.setDaemon(true);
            thread.start();
            return discovery;
        } catch (IOException e) {
            throw new TransportException(
                    "Searches of the local network cannot be heard on UDP port " + PORT + " (" + e.getMessage()
                            + "). Stop the program that has it, or give players the address.",
                    e);
        }
    }

    /**
     * Replaces the matches that a search finds here: one, or one for each room. With none the host is silent. Call it
     * when they change, not in every frame.
     *
     * @return false if the list was cut short, since only the first 37 KB, some 800 rooms, can be found
     */
    public boolean publish(List<LanMatch> matches) {
        List<byte[]> all = LanFormat.pagesOf(matches);
        pages = all.subList(0, Math.min(all.size(), LanFormat.MAX_PAGES));
        return all.size() <= LanFormat.MAX_PAGES;
    }

    /** Stops answering. */
    @Override
    public void close() {
        listening.close();
        answering.close();
    }

    private void answerAll() {
        // One more byte than a question, so that a longer datagram does not pass for one.
        byte[] buffer = new byte[LanFormat.QUESTION_BYTES + 1];
        DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
        while (!listening.isClosed()) {
            try {
                listening.receive(packet);
                long nowNanos = System.nanoTime() - startNanos;
                byte[] answer = isNeighbour(packet.getAddress(), nowNanos)
                        ? LanFormat.answer(
                                ByteBuffer.wrap(buffer, 0, packet.getLength()), hostId, server.getPort(), pages)
                        : null;
                if (answer != null && allowance.allows(nowNanos)) {
                    answering.send(new DatagramPacket(answer, answer.length, packet.getSocketAddress()));
                }
            } catch (IOException e) {
                LOG.debug("A search went unanswered: {}", e.toString());
            }
        }
    }

    private boolean isNeighbour(InetAddress asker, long nowNanos) throws IOException {
        if (nowNanos - subnetsReadNanos >= SUBNETS_KEPT_NANOS) {
            subnetsReadNanos = nowNanos;
            InetAddress bound = server.getAddress();
            subnets = Subnet.attached().stream()
                    .filter(subnet -> bound.isAnyLocalAddress() || subnet.own().equals(bound))
                    .toList();
        }
        return subnets.stream().anyMatch(subnet -> subnet.holds(asker));
    }
}
