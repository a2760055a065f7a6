package dev.presage.client.internal;

import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.event.internal.EventChannel;
import dev.presage.event.internal.EventCodec;
import dev.presage.game.EventTiming;
import dev.presage.wire.internal.MalformedException;
import java.util.ArrayDeque;

/** A client's events: the queue to the server, and the game's listeners for what comes back. */
public final class ClientEvents {
    public final EventChannel channel = new EventChannel();
    private final EventCodec codec;
    private final ClientWorld client;
    private final ClientCounters counters;

    private final ArrayDeque<EventCodec.Envelope> arrived = new ArrayDeque<>();
    private final ArrayDeque<EventCodec.Envelope> timed = new ArrayDeque<>();

    public ClientEvents(EventCodec codec, ClientWorld client, ClientCounters counters) {
        this.codec = codec;
        this.client = client;
        this.counters = counters;
    }

    public void send(Record event) {
        channel.enqueue(codec.encode(event, true, 0, client.replica().entities()));
    }

    /** An {@link EventChannel.Inbox}. While the queues are full, the server keeps the rest. */
    boolean accept(byte[] event) {
        if (arrived.size() + timed.size() >= EventChannel.MAX_QUEUED_EVENTS) {
            return false;
        }
        try {
            EventCodec.Envelope envelope =
                    codec.open(event, false, client.engine().tick());
            (envelope.type().timing() == EventTiming.AT_TICK ? timed : arrived).add(envelope);
        } catch (MalformedException e) {
            counters.rejectedPackets++;
        }
        return true;
    }

    /** Calls the listeners for all that has arrived, and for the timed events up to a tick. */
    public void deliverThrough(double renderTick) {
        while (!arrived.isEmpty()) {
            deliver(arrived.remove());
        }
        while (!timed.isEmpty() && timed.element().tick() <= renderTick) {
            deliver(timed.remove());
        }
    }

    private void deliver(EventCodec.Envelope envelope) {
        Record event;
        try {
            event = codec.decode(envelope, client.replica().entities());
        } catch (MalformedException e) {
            counters.rejectedPackets++;
            return;
        }
        client.engine().hear(event);
    }
}
