package dev.presage.transport.internal;

import org.jspecify.annotations.Nullable;

/** A reusable message on its way through a simulated link. */
public final class Packet {
    public final byte[] bytes;
    public int length;

    /** When it arrives; or, while it is {@link #lost}, when it is sent again. */
    public long dueNanos;

    /** Its place in the order of sending. */
    public long sequence;

    boolean lost;

    @Nullable
    Packet previous;

    @Nullable
    Packet next;

    public Packet(int capacity) {
        bytes = new byte[capacity];
    }
}
