package dev.presage.aeron.internal;

import dev.presage.transport.Link;
import dev.presage.transport.internal.LinkModel;
import dev.presage.transport.internal.Packet;
import dev.presage.transport.internal.PacketPool;
import dev.presage.transport.internal.PacketQueue;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;

/** Does to one direction's real datagrams what a {@link Link} says. */
final class DelayLine {
    private static final int MAX_PACKETS = 4096;

    private final PacketPool pool = new PacketPool(Datagram.MAX_BYTES);
    private final PacketQueue queue = new PacketQueue();
    private final LinkModel model = new LinkModel(new SplittableRandom());
    private long lastSent;
    private long newestDelivered;

    /** Takes a datagram, and returns when its last copy is due. */
    long add(Link link, ByteBuffer datagram, long nowNanos) {
        model.use(link);
        lastSent++;
        long dueNanos = addCopy(datagram, nowNanos);
        return model.duplicates() ? Math.max(dueNanos, addCopy(datagram, nowNanos)) : dueNanos;
    }

    /** Copies out the next datagram that is due, past any that were overtaken on a link without reordering. */
    boolean takeDue(long nowNanos, Datagram into) {
        for (Packet packet = queue.first(); packet != null && packet.dueNanos <= nowNanos; packet = queue.first()) {
            queue.removeFirst();
            into.copyOf(packet.bytes, packet.length);
            pool.giveBack(packet);
            if (!into.isUnreliableData()) {
                return true;
            }
            if (packet.sequence >= newestDelivered || model.link().reordering()) {
                newestDelivered = Math.max(newestDelivered, packet.sequence);
                return true;
            }
        }
        return false;
    }

    long waitNanos(long nowNanos) {
        Packet packet = queue.first();
        return packet == null ? Long.MAX_VALUE : packet.dueNanos - nowNanos;
    }

    private long addCopy(ByteBuffer datagram, long nowNanos) {
        long transitNanos = model.transitNanos(nowNanos);
        int length = datagram.remaining();
        if (transitNanos == LinkModel.LOST || queue.size() >= MAX_PACKETS || length > Datagram.MAX_BYTES) {
            return nowNanos;
        }
        Packet packet = pool.take();
        datagram.get(datagram.position(), packet.bytes, 0, length);
        packet.length = model.damage(packet.bytes, length);
        packet.sequence = lastSent;
        packet.dueNanos = nowNanos + transitNanos;
        queue.addByDueTime(packet);
        return packet.dueNanos;
    }
}
