package dev.presage.replication.internal;

import dev.presage.authority.internal.ServerPlayer;
import dev.presage.game.MatchSettings;
import dev.presage.replication.budget.internal.Congestion;
import dev.presage.replication.decoding.internal.SnapshotDecoder;
import dev.presage.replication.encoding.internal.DatagramSink;
import dev.presage.replication.encoding.internal.SentDatagrams;
import dev.presage.replication.format.internal.Role;
import dev.presage.replication.interest.internal.ViewSlots;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import java.util.function.Consumer;

/** What one client sees, has been sent and has acknowledged. */
public final class ClientView {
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
    private long sentSerial;
    private long sentNanos;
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
        sent = new SentDatagrams(slots, congestion, firstSequence, settings);
    }

    /**
     * Sends the last captured snapshot in one or more datagrams, unless this view has sent it already. Call it before
     * the next tick runs.
     *
     * @param preamble writes at most 64 bits at the start of the first datagram
     */
    public void send(long nowNanos, Consumer<BitWriter> preamble, DatagramSink sink) {
        if (closed || sentSerial == replicator.captures.serial) {
            return;
        }
        congestion.beforeSend(nowNanos, nowNanos - sentNanos, NANOS_PER_SECOND / snapshotRate);
        sentSerial = replicator.captures.serial;
        sentNanos = nowNanos;
        replicator.grid.follow(player.focus(), centre);
        replicator.interest.update(slots, player, centre);
        double shareBits = congestion.bytesPerSecond() * Byte.SIZE / snapshotRate;
        creditBits = Math.min(creditBits + shareBits, SAVED_SNAPSHOTS * shareBits);
        boolean[] deferred = replicator.scheduler.defer(slots, centre, (long) creditBits);
        if (!replicator.encoder.encode(slots, deferred, sent, nowNanos, preamble, sink)) {
            congestion.onBackedUp();
        }
        creditBits -= replicator.encoder.budgetedBits();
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
