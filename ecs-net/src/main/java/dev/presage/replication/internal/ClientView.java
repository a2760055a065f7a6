package dev.presage.replication.internal;

import dev.presage.authority.internal.ServerPlayer;
import dev.presage.game.MatchSettings;
import dev.presage.replication.budget.internal.Congestion;
import dev.presage.replication.decoding.internal.SnapshotDecoder;
import dev.presage.replication.encoding.internal.DatagramSink;
import dev.presage.replication.encoding.internal.SentDatagrams;
import dev.presage.replication.format.internal.AckHistory;
import dev.presage.replication.format.internal.Role;
import dev.presage.replication.interest.internal.ViewSlots;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.function.Consumer;
import org.agrona.collections.Int2IntHashMap;
import org.agrona.collections.IntArrayList;

/** What one client sees, has been sent and has acknowledged. */
public final class ClientView {
    /** What {@link #findSlots} gives an entity whose removal the client has yet to acknowledge. */
    public static final int LEAVING = -2;

    private static final long NANOS_PER_SECOND = 1_000_000_000;

    /** How many snapshots' worth of unspent budget may be saved up. */
    private static final int SAVED_SNAPSHOTS = 2;

    private final Replicator replicator;
    private final ServerPlayer player;
    private final int snapshotRate;
    private final ViewSlots slots = new ViewSlots();
    private final Congestion congestion;
    private final SentDatagrams sent;
    private final float[] centre = new float[3];
    private double creditBits;
    private long updatedSerial;
    private long sentSerial;
    private long sentNanos;
    private int sentBits;
    private long sentChangesOfRole;

    /** The last snapshot that was sent with nothing left out. */
    private long wholeSerial = -1;

    private boolean hasDeferred;
    private boolean closed;

    ClientView(
            Replicator replicator,
            ServerPlayer player,
            long firstSequence,
            MatchSettings settings,
            ReplicationSettings options) {
        this.replicator = replicator;
        this.player = player;
        snapshotRate = settings.snapshotRate();
        congestion = new Congestion(options.bytesPerSecond());
        sent = new SentDatagrams(replicator.captures, slots, congestion, firstSequence, settings);
    }

    /**
     * Sends the last captured snapshot in one or more datagrams, unless this view has sent it already. Call it before
     * the next tick runs.
     *
     * @param preamble writes a few bytes at the start of the first datagram, once the view is up to date
     */
    public void send(long nowNanos, Consumer<BitWriter> preamble, DatagramSink sink) {
        send(replicator.ownLane, nowNanos, preamble, sink);
    }

    /** As the other, on any thread. The game's visibility filter is asked here, unless {@link #update()} came first. */
    public void send(Lane lane, long nowNanos, Consumer<BitWriter> preamble, DatagramSink sink) {
        if (closed || sentSerial == replicator.captures.serial) {
            return;
        }
        congestion.beforeSend(nowNanos, nowNanos - sentNanos, NANOS_PER_SECOND / snapshotRate);
        boolean followsWhole = wholeSerial == replicator.captures.formerSerial;
        sentSerial = replicator.captures.serial;
        sentNanos = nowNanos;
        update(lane.preparedFor(sentSerial));
        double shareBits = congestion.bytesPerSecond() * Byte.SIZE / snapshotRate;
        creditBits = Math.min(creditBits + shareBits, SAVED_SNAPSHOTS * shareBits);
        boolean ample = followsWhole
                && lane.scheduler.isAmple((long) creditBits, sentBits, slots.changesOfRole - sentChangesOfRole);
        boolean[] deferred = ample ? null : lane.scheduler.defer(slots, centre, (long) creditBits);
        hasDeferred = deferred != null;
        if (!lane.encoder.encode(slots, deferred, sent, nowNanos, preamble, sink)) {
            congestion.onBackedUp();
        } else if (!hasDeferred) {
            wholeSerial = sentSerial;
        }
        sentBits = lane.encoder.budgetedBits();
        sentChangesOfRole = slots.changesOfRole;
        creditBits -= sentBits;
    }

    /** Reads what {@link SnapshotDecoder#writeAcks} wrote, or throws {@link MalformedException} and changes nothing. */
    public void readAcks(BitReader in, long arrivalNanos) {
        sent.readAcks(in, arrivalNanos);
    }

    /** Whether the entity was in view at the last snapshot sent. */
    public boolean sees(int networkId) {
        for (int slot = 0; slot < slots.end; slot++) {
            if (slots.networkIds[slot] == networkId && slots.roles[slot] >= Role.ONLOOKER) {
                return true;
            }
        }
        return false;
    }

    /** Whether the budget held back any entity from the last snapshot. */
    public boolean hasDeferred() {
        return hasDeferred;
    }

    /** Maps those of the given network ids that have a slot to it, or to {@link #LEAVING}. */
    public void findSlots(Int2IntHashMap byNetworkId) {
        for (int slot = 0; slot < slots.end && !byNetworkId.isEmpty(); slot++) {
            if (slots.roles[slot] != ViewSlots.FREE && byNetworkId.containsKey(slots.networkIds[slot])) {
                byNetworkId.put(slots.networkIds[slot], slots.roles[slot] == ViewSlots.LEAVING ? LEAVING : slot);
            }
        }
    }

    /**
     * Lists the remote entities of which the client may lack a change in more than position. If they are too many it lists
     * those without a pose, such as a score, and if those are too many, none.
     */
    public void listChanged(IntArrayList networkIds, Int2IntHashMap slotsByNetworkId, int most) {
        if (!listChanged(networkIds, slotsByNetworkId, most, true)) {
            listChanged(networkIds, slotsByNetworkId, most, false);
        }
    }

    private boolean listChanged(IntArrayList networkIds, Int2IntHashMap slotsByNetworkId, int most, boolean withPosed) {
        for (int slot = 0; slot < slots.end; slot++) {
            if (slots.roles[slot] != Role.ONLOOKER) {
                continue;
            }
            long steadySince = replicator.captures.steadySince[Role.ONLOOKER][slots.entities[slot]];
            long changedAt =
                    Math.min(steadySince, replicator.captures.unchangedSince[Role.ONLOOKER][slots.entities[slot]]);
            if ((withPosed || steadySince == Long.MAX_VALUE)
                    && AckHistory.newest(slots.ackHistories[slot]) < changedAt) {
                if (networkIds.size() == most) {
                    networkIds.clear();
                    return false;
                }
                networkIds.addInt(slots.networkIds[slot]);
                slotsByNetworkId.put(slots.networkIds[slot], slot);
            }
        }
        return true;
    }

    /** Has the budget favour a slot until the client has acknowledged the last snapshot's state of it, or a later one. */
    public void hasten(int slot) {
        slots.awaitedAt[slot] = replicator.captures.serial;
    }

    /** Names the owner of each entity that the client predicts for another player. */
    public void forEachPredictedPlayer(EntityOwner action) {
        for (int slot = 0; slot < slots.end; slot++) {
            if (slots.roles[slot] == Role.PREDICTOR && replicator.captures.owners[slots.entities[slot]] != 0) {
                action.accept(slots.entities[slot], replicator.captures.owners[slots.entities[slot]]);
            }
        }
    }

    /** Takes an entity and its owner. */
    @FunctionalInterface
    public interface EntityOwner {
        void accept(int entity, int playerId);
    }

    /** Brings the view up to the last captured snapshot, which {@link #send} otherwise does. */
    public void update() {
        update(replicator.ownLane.preparedFor(replicator.captures.serial));
    }

    private void update(Lane lane) {
        if (!closed && updatedSerial != replicator.captures.serial) {
            updatedSerial = replicator.captures.serial;
            replicator.grid.follow(player.focus(), centre);
            lane.interest.update(slots, player, centre);
        }
    }

    /** For a sink that finds out later that it could not send. */
    public void onBackedUp() {
        congestion.onBackedUp();
    }

    /** Smoothed, and 0 until known. It includes the time that the client holds an acknowledgement. */
    public long rttNanos() {
        return congestion.rttNanos();
    }

    /** The round trip's mean deviation. */
    public long rttVarianceNanos() {
        return congestion.rttVarianceNanos();
    }

    /** {@link Long#MIN_VALUE} until something is acknowledged. */
    public long newestAcknowledgedTick() {
        long serial = sent.newestAcknowledgedSerial();
        return serial == 0 ? Long.MIN_VALUE : replicator.captures.tickOf(serial);
    }

    /** Stops sending. The replicator keeps nothing of a view. */
    public void close() {
        closed = true;
    }
}
