package dev.presage.client.internal;

import dev.presage.clientworld.internal.ClientWorld;
import dev.presage.connection.internal.Hello;
import dev.presage.connection.internal.NewLevel;
import dev.presage.connection.internal.SessionNotices;
import dev.presage.event.internal.EventChannel;
import dev.presage.event.internal.EventCodec;
import dev.presage.event.internal.EventHeader;
import dev.presage.game.EventTiming;
import dev.presage.game.internal.NetEntities;
import dev.presage.replica.internal.ClientEntity;
import dev.presage.replication.decoding.internal.SnapshotDecoder;
import dev.presage.snapshot.internal.StateRing;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.MalformedException;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.agrona.collections.Int2IntCounterMap;
import org.jspecify.annotations.Nullable;

/**
 * A client's events: the queue to the server, and the server's events until the game hears them. A timed event waits
 * until the world shows the state that it was sent with, and the entities that it names wait for it.
 */
public final class ClientEvents {
    /** Past its snapshot on the render timeline, an event waits this long for the entities that it names. */
    private static final double NAMED_WAIT_SECONDS = 2;

    /** And this long for the others. */
    private static final double OTHERS_WAIT_SECONDS = 0.5;

    /** The render timeline stands still in an outage, and then this bounds the wait. */
    private static final double OUTAGE_WAIT_SECONDS = 30;

    /** The server's limit does not count what has been acknowledged, and waits here. */
    private static final int MAX_HELD_BYTES = 16 * EventChannel.MAX_QUEUED_BYTES;

    private static final class Arrival {
        final EventHeader header;
        final EventCodec.Envelope envelope;
        final int bytes;
        final double seconds;

        /** Counts the arrivals, timed or not. */
        long number;

        /** The first snapshot from the event's on that has arrived. */
        long dueTick = SnapshotLog.NONE;

        Arrival(EventHeader header, EventCodec.Envelope envelope, int bytes, double seconds) {
            this.header = header;
            this.envelope = envelope;
            this.bytes = bytes;
            this.seconds = seconds;
        }

        long snapshotTick() {
            return envelope.tick() + header.snapshotDelay();
        }
    }

    public final EventChannel channel = new EventChannel();
    public final ClientLevel level;

    private final EventCodec codec;
    private final ClientWorld client;
    private final ClientCounters counters;
    private final boolean hasTimedEvents;
    private final BitReader in = new BitReader();
    private final SnapshotLog snapshots = new SnapshotLog(channel);
    private final ArrayDeque<Arrival> arrived = new ArrayDeque<>();
    private final ArrayDeque<Arrival> timed = new ArrayDeque<>();

    /** The untimed events of a level that is still loading. */
    private final ArrayDeque<Arrival> early = new ArrayDeque<>();

    private final ClientRoster roster = new ClientRoster();

    /** By network id, how many of the timed events name an entity. */
    private final Int2IntCounterMap mentions = new Int2IntCounterMap(0);

    /** Null outside a session, when there is nothing to wait for. */
    private @Nullable SnapshotDecoder decoder;

    private boolean ignoresRemote;
    private int heldBytes;
    private long arrivals;
    private boolean levelChanges;

    public ClientEvents(EventCodec codec, ClientWorld client, ClientCounters counters) {
        this.codec = codec;
        this.client = client;
        this.counters = counters;
        level = new ClientLevel(client, channel);
        hasTimedEvents = client.engine().game().hasTimedEvents();
        client.replica().keepDepartedWhile(this::isAwaited);
    }

    public void send(Record event) {
        channel.enqueue(codec.encode(event, true, 0, client.replica().entities()));
    }

    /** Starts to take the states that events wait for from a decoder. */
    void follow(SnapshotDecoder snapshotDecoder, boolean ignoresRemoteEntities) {
        decoder = snapshotDecoder;
        ignoresRemote = ignoresRemoteEntities;
        snapshots.clear();
        dropEarly();
    }

    /** No more states will come, so nothing waits any longer. */
    public void stopWaiting() {
        decoder = null;
    }

    void readPreamble(BitReader preamble) {
        if (hasTimedEvents) {
            snapshots.read(preamble);
        }
    }

    /** The datagram whose preamble was read last is good. */
    void onSnapshot(long tick) {
        snapshots.add(tick);
    }

    /** For a {@link Hello}. */
    public byte[] encodeJoinRequest(@Nullable Record request) {
        byte[] bytes = request == null
                ? new byte[0]
                : codec.encode(request, true, 0, client.replica().entities());
        if (bytes.length > Hello.MAX_REQUEST_BYTES) {
            throw new IllegalArgumentException("The join request takes " + bytes.length + " bytes, and may take "
                    + Hello.MAX_REQUEST_BYTES + ". Send the rest in an event, after joining.");
        }
        return bytes;
    }

    /** An {@link EventChannel.Inbox}. While the queues are full, the server keeps the rest. */
    boolean accept(byte[] event) {
        if (arrived.size() + timed.size() + early.size() >= 2 * EventChannel.MAX_QUEUED_EVENTS
                || heldBytes > MAX_HELD_BYTES) {
            return false;
        }
        try {
            EventHeader header = EventHeader.read(in.wrap(event, event.length));
            byte[] fields = Arrays.copyOfRange(event, event.length - in.remainingBits() / Byte.SIZE, event.length);
            EventCodec.Envelope envelope =
                    codec.open(fields, false, client.engine().tick());
            Arrival arrival =
                    new Arrival(header, envelope, event.length, client.clocks().nowSeconds());
            heldBytes += event.length;
            arrival.number = arrivals++;
            levelChanges |= envelope.isNotice() && (fields[0] & 0xFF) == SessionNotices.NEW_LEVEL;
            if (envelope.type().timing() == EventTiming.AT_TICK) {
                timed.add(arrival);
                countMentions(arrival, 1);
            } else {
                arrived.add(arrival);
            }
        } catch (MalformedException e) {
            counters.rejectedPackets++;
        }
        return true;
    }

    public boolean isHoldingAny() {
        return !timed.isEmpty();
    }

    /** Calls the listeners for all that has arrived, and for the timed events whose state is shown. */
    public void deliver() {
        levelChanges = false;
        level.buildIfLoaded();
        client.roster().tell();
        while (!early.isEmpty() && !client.level().isLoading()) {
            deliver(early.remove());
        }
        while (!arrived.isEmpty()) {
            Arrival next = arrived.remove();
            if (next.envelope.isNotice()) {
                onNotice(next);
            } else if (needsLevel(next)) {
                early.add(next);
            } else {
                deliver(next);
            }
        }
        while (!timed.isEmpty() && isDue(timed.element())) {
            deliverTimed();
        }
    }

    /** Ahead of reconciliation, which would take the snapshot that ends the old level for a misprediction. */
    void deliverIfLevelChanges() {
        if (levelChanges) {
            deliver();
        }
    }

    private void deliverTimed() {
        Arrival next = timed.remove();
        if (needsLevel(next)) {
            heldBytes -= next.bytes;
        } else {
            deliver(next);
        }
        countMentions(next, -1);
    }

    private boolean needsLevel(Arrival event) {
        return client.level().isLoading()
                && !client.engine().game().rules().levels().keeps(event.envelope.type());
    }

    private void onNotice(Arrival notice) {
        heldBytes -= notice.bytes;
        BitReader fields = SessionNotices.reader(notice.envelope.bytes());
        try {
            switch (fields.bits(Byte.SIZE)) {
                case SessionNotices.ROSTER -> roster.read(fields, client.roster());
                case SessionNotices.NEW_LEVEL -> changeLevel(NewLevel.read(fields), notice.number);
                default -> throw new MalformedException("the notice is not one that a server sends");
            }
        } catch (MalformedException e) {
            counters.rejectedPackets++;
        }
        client.roster().tell();
    }

    /** The old level's timed events are heard first, while it still stands. */
    private void changeLevel(NewLevel next, long noticeNumber) {
        level.check(next);
        while (!timed.isEmpty() && timed.element().number < noticeNumber) {
            deliverTimed();
        }
        dropEarly();
        level.change(next);
    }

    private void dropEarly() {
        while (!early.isEmpty()) {
            heldBytes -= early.remove().bytes;
        }
    }

    private void countMentions(Arrival event, int change) {
        for (int networkId : event.header.networkIds()) {
            mentions.addAndGet(networkId, change);
        }
    }

    private boolean isAwaited(ClientEntity departed) {
        return hasTimedEvents
                && decoder != null
                && (mentions.get(departed.networkId) > 0
                        || snapshots.mayLackEventFor(
                                departed.despawnTick, client.engine().settings().snapshotRate()));
    }

    private boolean isDue(Arrival event) {
        if (decoder == null
                || !event.header.awaitsSnapshot()
                || client.clocks().nowSeconds() - event.seconds > OUTAGE_WAIT_SECONDS) {
            return true;
        }
        event.dueTick = Math.min(event.dueTick, snapshots.firstFrom(event.snapshotTick()));
        double lateSeconds = (client.clocks().renderTick() - (double) event.dueTick)
                / client.engine().settings().tickRate();
        if (lateSeconds < 0 || lateSeconds > NAMED_WAIT_SECONDS) {
            return lateSeconds > 0;
        }
        return client.rollback().appliedBaselineTick() >= event.snapshotTick()
                && (ignoresRemote || showsNamed(event, decoder))
                && (!event.header.complete() || lateSeconds > OTHERS_WAIT_SECONDS || showsAll(event.snapshotTick()));
    }

    private boolean showsNamed(Arrival event, SnapshotDecoder states) {
        int[] slots = event.header.slots();
        for (int i = 0; i < slots.length; i++) {
            ClientEntity known =
                    client.replica().entities().ofNetworkId(event.header.networkIds()[i]);
            if (slots[i] != EventHeader.NO_SLOT
                    && !(known == null
                            ? states.wasEmptiedAfter(slots[i], event.snapshotTick())
                            : shows(known, event.snapshotTick()))) {
                return false;
            }
        }
        return true;
    }

    private boolean showsAll(long tick) {
        NetEntities<ClientEntity> entities = client.replica().entities();
        for (int i = 0; i < entities.size(); i++) {
            // Spawns never end, so what is not shown yet is not waited for.
            if (entities.at(i).states().indexAt(client.clocks().renderTick()) >= 0 && !shows(entities.at(i), tick)) {
                return false;
            }
        }
        return true;
    }

    /** Whether an entity shows its state at a tick, or a later one, or its last. */
    private boolean shows(ClientEntity entity, long tick) {
        double renderTick = client.clocks().renderTick();
        if (entity.isPredicted() || entity.isKept || entity.despawnTick <= renderTick) {
            return true;
        }
        StateRing states = entity.states();
        int index = states.indexAt(renderTick);
        return index >= 0 && states.tick(index) >= tick;
    }

    private void deliver(Arrival arrival) {
        heldBytes -= arrival.bytes;
        // The last listener may have deleted an entity.
        client.engine().loop().update();
        Record event;
        try {
            event = codec.decode(arrival.envelope, arrival.header.resolvedBy(client.replica()));
        } catch (MalformedException e) {
            counters.rejectedPackets++;
            return;
        }
        client.engine().hear(event);
    }
}
