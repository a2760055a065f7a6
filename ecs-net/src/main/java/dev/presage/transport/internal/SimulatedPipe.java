package dev.presage.transport.internal;

/** One direction of a simulated connection: both streams' packets, from when they are sent until they are polled. */
final class SimulatedPipe {
    /** Beyond this many, unreliable packets are dropped, as by a full socket buffer. */
    static final int MAX_UNRELIABLE_PACKETS = 4096;

    /** Beyond this many, the reliable stream is backed up. */
    static final int MAX_RELIABLE_PACKETS = 1024;

    /** How long a receiver takes to see a gap. Its request and the resent packet then take a round trip. */
    private static final long GAP_NOTICED_NANOS = 40_000_000;

    private final PacketPool pool;
    private final LinkModel model;
    private final LinkModel returnModel;
    private final PacketQueue unreliable = new PacketQueue();
    private final PacketQueue reliable = new PacketQueue();
    private long lastSent;
    private long newestDelivered;
    private long reliableDeliveredNanos = Long.MIN_VALUE;
    private int lostReliablePackets;
    private boolean cut;

    SimulatedPipe(PacketPool pool, LinkModel model, LinkModel returnModel) {
        this.pool = pool;
        this.model = model;
        this.returnModel = returnModel;
    }

    boolean send(Delivery delivery, byte[] message, int length, long nowNanos) {
        Messages.checkLength(length);
        if (cut) {
            return true;
        }
        if (delivery == Delivery.RELIABLE) {
            return sendReliably(message, length, nowNanos);
        }
        lastSent++;
        sendCopy(message, length, nowNanos);
        if (model.duplicates()) {
            sendCopy(message, length, nowNanos);
        }
        return true;
    }

    /** Makes a message arrive now, untouched by the link and without overtaking anything. */
    void inject(byte[] message, long nowNanos) {
        Messages.checkLength(message.length);
        if (!cut) {
            Packet packet = copy(message, message.length);
            packet.sequence = 0;
            packet.dueNanos = nowNanos;
            unreliable.addByDueTime(packet);
        }
    }

    /** Hands over at most {@code limit} messages, in the order in which they became available. */
    void poll(long nowNanos, int limit, Receiver receiver) {
        resendLostPackets(nowNanos);
        for (int i = 0; i < limit; i++) {
            Packet loose = unreliable.first();
            Packet ordered = reliable.first();
            long looseNanos = loose == null ? Long.MAX_VALUE : loose.dueNanos;
            long orderedNanos = ordered == null || ordered.lost
                    ? Long.MAX_VALUE
                    : Math.max(ordered.dueNanos, reliableDeliveredNanos);
            if (loose != null && looseNanos <= Math.min(nowNanos, orderedNanos)) {
                unreliable.removeFirst();
                if (!isOvertaken(loose)) {
                    newestDelivered = Math.max(newestDelivered, loose.sequence);
                    receiver.onMessage(Delivery.UNRELIABLE, loose.bytes, loose.length, nowNanos - looseNanos);
                }
                pool.giveBack(loose);
            } else if (ordered != null && orderedNanos <= nowNanos) {
                reliable.removeFirst();
                reliableDeliveredNanos = orderedNanos;
                receiver.onMessage(Delivery.RELIABLE, ordered.bytes, ordered.length, nowNanos - ordered.dueNanos);
                pool.giveBack(ordered);
            } else {
                return;
            }
        }
    }

    boolean isEmpty() {
        return unreliable.size() == 0 && reliable.size() == 0;
    }

    /** Loses what is on its way, and everything sent from now on. */
    void cut() {
        cut = true;
        lostReliablePackets = 0;
        pool.giveBackAll(unreliable);
        pool.giveBackAll(reliable);
    }

    private boolean isOvertaken(Packet packet) {
        return packet.sequence != 0
                && packet.sequence < newestDelivered
                && !model.link().reordering();
    }

    private void sendCopy(byte[] message, int length, long nowNanos) {
        long transitNanos = model.transitNanos(nowNanos);
        if (transitNanos != LinkModel.LOST && unreliable.size() < MAX_UNRELIABLE_PACKETS) {
            Packet packet = copy(message, length);
            packet.length = model.damage(packet.bytes, length);
            packet.sequence = lastSent;
            packet.dueNanos = nowNanos + transitNanos;
            unreliable.addByDueTime(packet);
        }
    }

    private boolean sendReliably(byte[] message, int length, long nowNanos) {
        if (reliable.size() >= MAX_RELIABLE_PACKETS) {
            return false;
        }
        Packet packet = copy(message, length);
        packet.length = model.damage(packet.bytes, length);
        transmit(packet, nowNanos);
        reliable.addLast(packet);
        return true;
    }

    private void transmit(Packet packet, long sentNanos) {
        long transitNanos = model.transitNanos(sentNanos);
        packet.lost = transitNanos == LinkModel.LOST;
        if (packet.lost) {
            lostReliablePackets++;
            long roundTripNanos =
                    model.link().delay().toNanos() + returnModel.link().delay().toNanos();
            packet.dueNanos = sentNanos + GAP_NOTICED_NANOS + roundTripNanos;
        } else {
            packet.dueNanos = sentNanos + transitNanos;
        }
    }

    private void resendLostPackets(long nowNanos) {
        for (Packet packet = reliable.first(); packet != null && lostReliablePackets > 0; packet = packet.next) {
            while (packet.lost && packet.dueNanos <= nowNanos) {
                lostReliablePackets--;
                transmit(packet, packet.dueNanos);
            }
        }
    }

    private Packet copy(byte[] message, int length) {
        Packet packet = pool.take();
        System.arraycopy(message, 0, packet.bytes, 0, length);
        packet.length = length;
        return packet;
    }
}
