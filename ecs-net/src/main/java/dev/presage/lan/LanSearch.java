package dev.presage.lan;

import dev.presage.transport.TransportException;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One search. It asks in rounds, since a broadcast is easily lost, and asks for more pages once a host has them. */
final class LanSearch {
    static final int MAX_MATCHES = 4096;

    private static final long ROUND_NANOS = 300_000_000;
    private static final int LISTEN_MILLIS = 20;

    /** A host that is on two of our networks answers on both. */
    private record Identity(long hostId, String gameName, String title, String room) {}

    private final long searchId = new SecureRandom().nextLong();
    private final Map<Identity, LanMatch> found = new HashMap<>();
    private int pages = 1;

    List<LanMatch> run(Duration length) throws IOException {
        List<Subnet> subnets = Subnet.attached();
        if (subnets.isEmpty()) {
            throw new TransportException(
                    "This machine is on no local IPv4 network. Join one, or connect to a server by its address.");
        }
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.setBroadcast(true);
            socket.setSoTimeout(LISTEN_MILLIS);
            DatagramPacket packet = new DatagramPacket(new byte[LanFormat.QUESTION_BYTES], LanFormat.QUESTION_BYTES);
            long startNanos = System.nanoTime();
            long roundNanos = startNanos;
            int asked = 0;
            for (long now = startNanos;
                    now - startNanos < length.toNanos()
                            && !Thread.currentThread().isInterrupted();
                    now = System.nanoTime()) {
                if (now - roundNanos >= ROUND_NANOS) {
                    roundNanos = now;
                    asked = 0;
                }
                for (; asked < pages; asked++) {
                    ask(socket, subnets, asked);
                }
                try {
                    socket.receive(packet);
                } catch (SocketTimeoutException expected) {
                    continue;
                }
                if (subnets.stream().anyMatch(subnet -> subnet.holds(packet.getAddress()))) {
                    ByteBuffer datagram = ByteBuffer.wrap(packet.getData(), 0, packet.getLength());
                    note(LanFormat.read(datagram, searchId, packet.getAddress().getHostAddress()));
                }
            }
        }
        return matches();
    }

    void note(LanFormat.@Nullable Answer answer) {
        if (answer == null) {
            return;
        }
        pages = Math.max(pages, answer.pages());
        for (LanMatch match : answer.matches()) {
            Identity identity = new Identity(
                    answer.hostId(),
                    match.gameName(),
                    match.title(),
                    match.room().orElse(""));
            if (found.size() < MAX_MATCHES || found.containsKey(identity)) {
                found.put(identity, match);
            }
        }
    }

    List<LanMatch> matches() {
        return found.values().stream()
                .sorted(Comparator.comparing(LanMatch::title)
                        .thenComparing(LanMatch::address)
                        .thenComparing(match -> match.room().orElse("")))
                .toList();
    }

    /** One network that refuses, as a VPN's may, does not end the search of the others. */
    private void ask(DatagramSocket socket, List<Subnet> subnets, int page) throws IOException {
        byte[] question = LanFormat.question(searchId, page);
        int refusals = 0;
        for (Subnet subnet : subnets) {
            try {
                socket.send(new DatagramPacket(question, question.length, subnet.broadcast(), LanDiscovery.PORT));
            } catch (IOException e) {
                if (++refusals == subnets.size()) {
                    throw e;
                }
            }
        }
    }
}
