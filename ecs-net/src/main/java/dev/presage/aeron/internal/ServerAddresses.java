package dev.presage.aeron.internal;

import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The addresses of a server's name, and when each is called. One has a head start, and then all are. */
final class ServerAddresses {
    private static final long HEAD_START_NANOS = 250_000_000;

    /** A name may stand for several servers, and a client that reconnects wants the one that has its session. */
    private static final long RETURNING_HEAD_START_NANOS = 2_000_000_000;

    private final List<InetSocketAddress> all;
    private @Nullable InetSocketAddress answered;

    ServerAddresses(List<InetSocketAddress> all) {
        this.all = all;
    }

    /** Those to call when a connection has waited this long for a ticket. */
    List<InetSocketAddress> toCallAfter(long waitedNanos) {
        if (answered == null) {
            return waitedNanos < HEAD_START_NANOS ? all.subList(0, 1) : all;
        }
        return waitedNanos < RETURNING_HEAD_START_NANOS ? List.of(answered) : all;
    }

    void onAnswer(InetSocketAddress address) {
        answered = address;
    }
}
