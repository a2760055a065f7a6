package dev.presage.aeron.internal;

import dev.presage.transport.internal.RateLimit;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts the sends that found a socket's buffer full. The network thread writes, and any thread reads. */
final class SendCounters {
    private static final Logger LOG = LoggerFactory.getLogger(SendCounters.class);

    private final RateLimit warnings = new RateLimit(1.0 / 60, 1);
    private final AtomicLong deferred = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();

    void onDeferred() {
        deferred.incrementAndGet();
    }

    void onDropped(long nowNanos) {
        long total = dropped.incrementAndGet();
        if (warnings.allows(nowNanos)) {
            LOG.warn(
                    "This machine's link is slower than what is sent on it, so packets are dropped before they leave:"
                            + " {} so far. Send less, or use a faster link.",
                    total);
        }
    }

    long deferred() {
        return deferred.get();
    }

    long dropped() {
        return dropped.get();
    }
}
