package dev.presage.event.internal;

import dev.presage.authority.internal.Authority;
import dev.presage.authority.internal.EntityNames;
import dev.presage.game.EventTiming;
import dev.presage.game.internal.Engine;
import dev.presage.replication.internal.ClientView;
import dev.presage.wire.internal.BitWriter;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;

/**
 * The server's events to one client, until their {@link EventHeader} can be written: every event waits for the network
 * ids of new entities, and a timed one for the next snapshot.
 */
public final class EventOutbox {
    /** When the budget defers entities, an event also waits for those that have just changed, if they are this few. */
    private static final int MAX_CHANGED_ENTITIES = 32;

    private static final class Outgoing {
        final byte[] bytes;
        final long tick;
        final EntityNames.Name[] names;

        /** The channel's end, once this has joined it. */
        long end;

        Outgoing(byte[] bytes, long tick, EntityNames.Name[] names) {
            this.bytes = bytes;
            this.tick = tick;
            this.names = names;
        }

        int reservedBytes() {
            return bytes.length + names.length * EventHeader.BYTES_PER_ENTITY;
        }

        boolean isNamed() {
            for (EntityNames.Name name : names) {
                if (!name.isKnown()) {
                    return false;
                }
            }
            return true;
        }
    }

    public final EventChannel channel = new EventChannel();

    private final EventCodec codec;
    private final Engine engine;
    private final EntityNames names;
    private final boolean hasTimedEvents;
    private final NamedEntities named = new NamedEntities();
    private final BitWriter out = new BitWriter(Long.BYTES);
    private final ArrayDeque<Outgoing> untimed = new ArrayDeque<>();
    private final ArrayDeque<Outgoing> timed = new ArrayDeque<>();

    /** The timed events that name entities, and that the client may still lack. */
    private final ArrayDeque<Outgoing> unacknowledged = new ArrayDeque<>();

    private final Int2IntHashMap slots = new Int2IntHashMap(Integer.MIN_VALUE);
    private final IntArrayList changed = new IntArrayList();

    /** The events before this number must arrive before the client deletes what has left its view. */
    private long neededEnd = Long.MIN_VALUE;

    public EventOutbox(EventCodec codec, Authority authority) {
        this.codec = codec;
        engine = authority.engine();
        names = authority.names();
        hasTimedEvents = engine.game().hasTimedEvents();
    }

    /** Throws if the event cannot be sent, or the queue is full. */
    public void send(Record event) {
        byte[] bytes = codec.encode(event, false, engine.tick(), named.clear());
        Outgoing outgoing = new Outgoing(bytes, engine.tick(), new EntityNames.Name[named.size()]);
        channel.reserve(outgoing.reservedBytes());
        Arrays.setAll(outgoing.names, i -> names.of(named.entityOf(i + 1)));
        boolean isTimed = codec.open(bytes, false, engine.tick()).type().timing() == EventTiming.AT_TICK;
        (isTimed ? timed : untimed).add(outgoing);
    }

    /** Sends one of Presage's own notices, in order with the untimed events. Throws if the queue is full. */
    public void sendNotice(byte[] notice) {
        channel.reserve(notice.length);
        untimed.add(new Outgoing(notice, engine.tick(), new EntityNames.Name[0]));
    }

    /** As {@link #sendNotice}, but also behind the timed events so far, which then wait for no snapshot. */
    public void sendNoticeBehindAll(byte[] notice) {
        untimed.addAll(timed);
        timed.clear();
        sendNotice(notice);
    }

    /** Queues the events that wait for no snapshot. */
    public void releaseUntimed() {
        while (!untimed.isEmpty() && untimed.element().isNamed()) {
            release(untimed.remove());
        }
    }

    /** Queues everything, since no snapshot will follow. */
    public void releaseAll() {
        names.resolve();
        releaseUntimed();
        while (!timed.isEmpty()) {
            release(timed.remove());
        }
    }

    /**
     * Queues the timed events behind the snapshot that a view is sending, and writes into its preamble which events the
     * client needs before it deletes anything.
     */
    public void onSnapshot(ClientView view, BitWriter preamble) {
        if (!hasTimedEvents) {
            return;
        }
        // No timed event may overtake word of the level that it belongs to.
        releaseUntimed();
        while (!unacknowledged.isEmpty() && channel.isAcknowledgedBefore(unacknowledged.element().end)) {
            unacknowledged.remove();
        }
        if (!timed.isEmpty() || !unacknowledged.isEmpty()) {
            findSlots(view);
            for (boolean first = true; !timed.isEmpty() && timed.element().isNamed(); first = false) {
                changed.clear();
                if (first && view.hasDeferred()) {
                    view.listChanged(changed, slots, MAX_CHANGED_ENTITIES);
                }
                releaseBehind(view, timed.remove());
            }
            unacknowledged.forEach(this::noteDepartures);
        }
        preamble.flag(!channel.isAcknowledgedBefore(neededEnd));
        if (!channel.isAcknowledgedBefore(neededEnd)) {
            preamble.bits(neededEnd, EventChannel.NUMBER_BITS);
        }
    }

    private void findSlots(ClientView view) {
        slots.clear();
        timed.forEach(this::listNames);
        unacknowledged.forEach(this::listNames);
        view.findSlots(slots);
    }

    private void listNames(Outgoing event) {
        for (EntityNames.Name name : event.names) {
            slots.put(name.networkId(), EventHeader.NO_SLOT);
        }
    }

    private void noteDepartures(Outgoing event) {
        for (EntityNames.Name name : event.names) {
            if (slots.get(name.networkId()) == ClientView.LEAVING) {
                neededEnd = Math.max(neededEnd, event.end);
            }
        }
    }

    private void releaseBehind(ClientView view, Outgoing event) {
        int[] networkIds = new int[event.names.length + changed.size()];
        int[] places = new int[networkIds.length];
        for (int i = 0; i < networkIds.length; i++) {
            networkIds[i] =
                    i < event.names.length ? event.names[i].networkId() : changed.getInt(i - event.names.length);
            places[i] = Math.max(EventHeader.NO_SLOT, slots.get(networkIds[i]));
            if (places[i] != EventHeader.NO_SLOT) {
                view.hasten(places[i]);
            }
        }
        enqueue(event, new EventHeader(engine.tick() - event.tick, !view.hasDeferred(), networkIds, places));
        if (event.names.length > 0) {
            unacknowledged.add(event);
        }
    }

    private void release(Outgoing event) {
        int[] networkIds = new int[event.names.length];
        int[] places = new int[networkIds.length];
        Arrays.setAll(networkIds, i -> event.names[i].networkId());
        Arrays.fill(places, EventHeader.NO_SLOT);
        enqueue(event, new EventHeader(EventHeader.NO_SNAPSHOT, false, networkIds, places));
    }

    private void enqueue(Outgoing event, EventHeader header) {
        channel.enqueueReserved(header.prependTo(event.bytes, out), event.reservedBytes());
        event.end = channel.end();
    }
}
