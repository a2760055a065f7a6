package dev.presage.aeron.internal;

import dev.presage.transport.internal.RateLimit;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A server's connections by address, and the rules on who gets one. For the network thread. */
final class PeerTable {
    static final int MAX_PENDING = 256;

    private static final int ORIGIN_BUCKETS = 251;

    private record Ended(InetSocketAddress remote, int sessionId) {}

    private final int capacity;
    private final Map<InetSocketAddress, AeronPeer> byAddress = new HashMap<>();
    private final List<AeronPeer> oldestFirst = new ArrayList<>();

    /** Kept until their tickets have expired, so that none opens a second connection. The rate of opening bounds it. */
    private final Map<Ended, Long> endedNanos = new LinkedHashMap<>();

    /** Opening makes four files, on the thread that serves everyone else. */
    private final RateLimit openings = new RateLimit(400, 128);

    private final List<RateLimit> openingsByOrigin = IntStream.range(0, ORIGIN_BUCKETS)
            .mapToObj(bucket -> new RateLimit(150, 64))
            .toList();

    PeerTable(int capacity) {
        this.capacity = capacity;
    }

    int size() {
        return oldestFirst.size();
    }

    @Nullable
    AeronPeer at(InetSocketAddress remote) {
        return byAddress.get(remote);
    }

    boolean hasEnded(InetSocketAddress remote, int sessionId) {
        return endedNanos.containsKey(new Ended(remote, sessionId));
    }

    /** Whether the rate of openings allows one more. If not, the client goes on asking. */
    boolean mayOpen(InetSocketAddress remote, long nowNanos) {
        int bucket = Math.floorMod(Addresses.originOf(remote), ORIGIN_BUCKETS);
        return openingsByOrigin.get(bucket).allows(nowNanos) && openings.allows(nowNanos);
    }

    /**
     * Whether there is a place for a client now. If not, it goes on asking.
     *
     * @param roomForLogs how many more connections' logs fit, which the pending ones have yet to take
     */
    boolean makeRoomFor(InetSocketAddress remote, long roomForLogs, long nowNanos) {
        AeronPeer former = byAddress.get(remote);
        if (former != null) {
            drop(former, nowNanos);
        }
        List<AeronPeer> pending =
                oldestFirst.stream().filter(AeronPeer::isPending).toList();
        return (pending.size() < Math.min(MAX_PENDING, roomForLogs) && size() < capacity)
                || evictForFairness(pending, Addresses.originOf(remote), nowNanos);
    }

    void add(AeronPeer peer) {
        byAddress.put(peer.remote, peer);
        oldestFirst.add(peer);
    }

    void dropThoseOver(long nowNanos) {
        for (int i = oldestFirst.size() - 1; i >= 0; i--) {
            if (oldestFirst.get(i).isOver(nowNanos)) {
                drop(oldestFirst.get(i), nowNanos);
            }
        }
        if (!endedNanos.isEmpty()) {
            endedNanos.values().removeIf(ended -> (nowNanos - ended) / 1_000_000 > TicketIssuer.LIFETIME_MILLIS + 1);
        }
    }

    void releaseAll() {
        oldestFirst.forEach(AeronPeer::release);
        oldestFirst.clear();
        byAddress.clear();
    }

    /** Takes a place from the origin that holds the most, so that no one origin can keep the others out. */
    private boolean evictForFairness(List<AeronPeer> pending, long origin, long nowNanos) {
        Map<Long, List<AeronPeer>> byOrigin =
                pending.stream().collect(Collectors.groupingBy(peer -> Addresses.originOf(peer.remote)));
        List<AeronPeer> greediest = byOrigin.values().stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
        if (greediest.size() <= byOrigin.getOrDefault(origin, List.of()).size() + 1) {
            return false;
        }
        drop(greediest.get(0), nowNanos);
        return true;
    }

    private void drop(AeronPeer peer, long nowNanos) {
        byAddress.remove(peer.remote);
        oldestFirst.remove(peer);
        endedNanos.put(new Ended(peer.remote, peer.ticket.sessionId()), nowNanos);
        peer.release();
    }
}
