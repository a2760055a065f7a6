package dev.presage.transport.internal;

import java.util.ArrayDeque;

/** Spare packets of one size. */
public final class PacketPool {
    private final ArrayDeque<Packet> spare = new ArrayDeque<>();
    private final int packetBytes;

    public PacketPool(int packetBytes) {
        this.packetBytes = packetBytes;
    }

    public Packet take() {
        Packet packet = spare.pollLast();
        return packet == null ? new Packet(packetBytes) : packet;
    }

    public void giveBack(Packet packet) {
        spare.addLast(packet);
    }

    /** Empties a queue into the pool. */
    public void giveBackAll(PacketQueue queue) {
        for (Packet packet = queue.removeFirst(); packet != null; packet = queue.removeFirst()) {
            giveBack(packet);
        }
    }
}
