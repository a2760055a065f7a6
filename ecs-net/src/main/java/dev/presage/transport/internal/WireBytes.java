package dev.presage.transport.internal;

import java.util.concurrent.atomic.AtomicLong;

/** Counts what a transport's datagrams take on the wire, with their IP and UDP headers. Any thread may read it. */
public final class WireBytes {
    public static final int IPV4_HEADER_BYTES = 20 + 8;
    public static final int IPV6_HEADER_BYTES = 40 + 8;

    private final AtomicLong sent = new AtomicLong();
    private final AtomicLong received = new AtomicLong();

    public void onSent(int bytes) {
        sent.addAndGet(bytes);
    }

    public void onReceived(int bytes) {
        received.addAndGet(bytes);
    }

    public long sent() {
        return sent.get();
    }

    public long received() {
        return received.get();
    }
}
