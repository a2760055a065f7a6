package dev.presage.transport.internal;

import org.jspecify.annotations.Nullable;

/** A list of packets that allocates nothing. A packet is in at most one at a time. */
public final class PacketQueue {
    private @Nullable Packet first;
    private @Nullable Packet last;
    private int size;

    public int size() {
        return size;
    }

    public @Nullable Packet first() {
        return first;
    }

    public void addLast(Packet packet) {
        insertAfter(last, packet);
    }

    /** Keeps the queue in order of arrival. Searches from the end, where a new packet nearly always belongs. */
    public void addByDueTime(Packet packet) {
        Packet before = last;
        while (before != null && before.dueNanos > packet.dueNanos) {
            before = before.previous;
        }
        insertAfter(before, packet);
    }

    public @Nullable Packet removeFirst() {
        Packet packet = first;
        if (packet != null) {
            first = packet.next;
            if (first == null) {
                last = null;
            } else {
                first.previous = null;
            }
            packet.next = null;
            size--;
        }
        return packet;
    }

    private void insertAfter(@Nullable Packet before, Packet packet) {
        Packet after = before == null ? first : before.next;
        packet.previous = before;
        packet.next = after;
        if (before == null) {
            first = packet;
        } else {
            before.next = packet;
        }
        if (after == null) {
            last = packet;
        } else {
            after.previous = packet;
        }
        size++;
    }
}
