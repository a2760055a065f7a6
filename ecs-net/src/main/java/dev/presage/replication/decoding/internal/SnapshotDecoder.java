package dev.presage.replication.decoding.internal;

import dev.presage.game.MatchSettings;
import dev.presage.game.internal.Ticks;
import dev.presage.replication.format.internal.Header;
import dev.presage.replication.format.internal.Limits;
import dev.presage.replication.format.internal.Role;
import dev.presage.replication.format.internal.RowCodec;
import dev.presage.replication.format.internal.RunCode;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.Schema;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.BitWriter;
import dev.presage.wire.internal.MalformedException;
import java.util.ArrayList;
import java.util.List;

/** The client's side of replication: it decodes each datagram alone, and acknowledges those that it could. */
public final class SnapshotDecoder {
    /** The most that a server can make a client keep as baselines: 256 MiB. */
    private static final long MAX_HELD_WORDS = 1L << 26;

    private final Schema schema;
    private final MatchSettings settings;
    private final RowCodec codec;
    private final Header header = new Header();
    private final StagedDatagram staged;
    private final ReceivedDatagrams received;
    private final BlobReceiver blobs;
    private final List<SlotHistory> histories = new ArrayList<>();
    private final int[] raw = new int[Schema.MAX_ROW_WORDS];
    private final int lateWindow;
    private final int keptSnapshots;
    private final long maxHeldWords;

    /** For each recent snapshot: which it is, and how many parts its predicted section has and has had. */
    private final long[] partsOf;

    private final int[] partsExpected;
    private final int[] partsReceived;
    private long newestSnapshot;
    private long expectedSnapshot;
    private long heldWords;
    private boolean predictedOnly;

    /**
     * @param store takes the blobs that the decoded rows name
     * @param nearTick any tick within some weeks of the server's
     */
    public SnapshotDecoder(BlobStore store, MatchSettings settings, long nearTick, long firstSequence) {
        this(store, settings, nearTick, firstSequence, MAX_HELD_WORDS);
    }

    public SnapshotDecoder(
            BlobStore store, MatchSettings settings, long nearTick, long firstSequence, long maxHeldWords) {
        this.maxHeldWords = maxHeldWords;
        schema = store.schema();
        blobs = new BlobReceiver(schema, store, settings);
        this.settings = settings;
        codec = new RowCodec(schema);
        staged = new StagedDatagram(codec, settings);
        received = new ReceivedDatagrams(firstSequence);
        lateWindow = Limits.lateWindow(settings);
        keptSnapshots = lateWindow + Limits.baselineWindow(settings);
        partsOf = new long[lateWindow + 1];
        partsExpected = new int[partsOf.length];
        partsReceived = new int[partsOf.length];
        expectedSnapshot = Ticks.snapshotAt(nearTick, settings);
    }

    /** Acknowledges what the client does not predict without decoding it. Call it before the first datagram. */
    public void ignoreOnlookerStates() {
        predictedOnly = true;
    }

    /** Says roughly where the server's clock is after a silence. */
    public void expectTickNear(long tick) {
        expectedSnapshot = Ticks.snapshotAt(tick, settings);
    }

    /** Writes the start of an input packet. The top bit of its first byte is 0. */
    public void writeAcks(BitWriter out) {
        received.write(out);
    }

    /** Whether a datagram has been decoded since {@link #writeAcks}. */
    public boolean hasNewAcks() {
        return received.hasNews();
    }

    /** Whether a slot is known to have been emptied after a tick. */
    public boolean wasEmptiedAfter(int slot, long tick) {
        return slot < histories.size() && histories.get(slot).removedAt > Ticks.snapshotAt(tick, settings);
    }

    /** How many datagrams the server had sent by the newest one decoded. */
    public long datagramsExpected() {
        return received.expected();
    }

    public long datagramsReceived() {
        return received.count();
    }

    /**
     * Returns false for a duplicate, and for a datagram that comes too late to decode.
     *
     * @throws MalformedException if the datagram is bad, in which case nothing has changed
     */
    public boolean decode(BitReader in, SnapshotListener listener) {
        header.read(in, received.newest(), newestSnapshot, expectedSnapshot);
        if (!received.isFresh(header.sequence) || !isTimely()) {
            return false;
        }
        long tick = Ticks.ofSnapshot(header.snapshot, settings);
        if (header.first) {
            listener.readPreamble(in, tick);
        }
        long addedBytes = blobs.read(
                in, header.snapshot, histories, (maxHeldWords - heldWords) * Integer.BYTES - blobs.heldBytes());
        long words = heldWords + (blobs.heldBytes() + addedBytes + Integer.BYTES - 1) / Integer.BYTES;
        requireMemory(words);
        staged.read(in, header, histories, predictedOnly);
        requireMemory(words + stagedWords());
        if (header.sequence > received.newest()) {
            newestSnapshot = header.snapshot;
            expectedSnapshot = header.snapshot;
        }
        received.add(header.sequence);
        blobs.commit(header.snapshot);
        listener.onDatagram(tick, header.first);
        for (int i = 0; i < staged.count; i++) {
            commit(i, tick, listener);
        }
        if (completesBaseline()) {
            listener.onBaseline(tick);
        }
        return true;
    }

    /** A datagram so late that its brief counters have wrapped shows itself by counters that do not fit together. */
    private boolean isTimely() {
        if (received.count() == 0) {
            return !header.brief;
        }
        long sequencesAhead = header.sequence - received.newest();
        long snapshotsAhead = header.snapshot - newestSnapshot;
        if (sequencesAhead < 0) {
            return snapshotsAhead <= 0 && snapshotsAhead >= -lateWindow;
        }
        return snapshotsAhead >= 0
                && (!header.brief
                        || (sequencesAhead < Header.BRIEF_SEQUENCE_REACH
                                && snapshotsAhead < Header.BRIEF_SNAPSHOT_REACH));
    }

    private long stagedWords() {
        long words = 0;
        for (int i = 0; i < staged.count; i++) {
            if (staged.offsets[i] != StagedDatagram.NO_RECORD) {
                words += staged.slots[i] < histories.size()
                        ? histories.get(staged.slots[i]).growthFor(staged.lengths[i], keptSnapshots)
                        : SlotHistory.FIRST_CAPACITY * staged.lengths[i];
            }
        }
        return words;
    }

    private void requireMemory(long words) {
        if (words > maxHeldWords) {
            throw new MalformedException(
                    "the view needs more than " + (maxHeldWords * Integer.BYTES >> 20) + " MiB of baselines");
        }
    }

    private void commit(int entry, long tick, SnapshotListener listener) {
        while (histories.size() <= staged.slots[entry]) {
            histories.add(new SlotHistory());
        }
        SlotHistory history = histories.get(staged.slots[entry]);
        if (staged.removals[entry] > history.emptiedAt) {
            history.emptiedAt = staged.removals[entry];
            blobs.onEmptied(staged.slots[entry], history.emptiedAt);
        }
        if (staged.removals[entry] > history.removedAt) {
            remove(history, staged.removals[entry], listener);
        }
        if (staged.offsets[entry] != StagedDatagram.NO_RECORD) {
            heldWords -= history.records.length;
            history.add(staged.records, staged.offsets[entry], staged.lengths[entry], newestSnapshot, keptSnapshots);
            heldWords += history.records.length;
        }
        if (staged.kinds[entry] != RunCode.REMOVED && header.snapshot >= history.removedAt) {
            announce(staged.slots[entry], history, tick, listener);
        }
    }

    private void remove(SlotHistory history, long snapshot, SnapshotListener listener) {
        history.removedAt = snapshot;
        int networkId = history.announcedId;
        history.announcedId = 0;
        if (networkId != 0) {
            listener.onRemoved(networkId, Ticks.ofSnapshot(snapshot, settings));
        }
    }

    private void announce(int slot, SlotHistory history, long tick, SnapshotListener listener) {
        int at = history.find(header.snapshot);
        int[] records = history.records;
        int networkId = records[at + SlotHistory.NETWORK_ID];
        if (history.announcedId != 0 && history.announcedId != networkId) {
            // Only a faulty server refills a slot without emptying it. Its entities must not pile up in the world.
            remove(history, header.snapshot, listener);
        }
        int row = at + SlotHistory.ROW;
        System.arraycopy(records, row, raw, 0, schema.rowWords(Schema.mask(records, row)));
        if (!blobs.fill(slot, header.snapshot, raw) && history.announcedId == 0) {
            // An entity first appears with all of its components.
            return;
        }
        history.announcedId = networkId;
        boolean predicted = records[at + SlotHistory.ROLE] != Role.ONLOOKER;
        if (!predicted && predictedOnly) {
            // Its later states and its removal will go unread, so it goes now.
            remove(history, header.snapshot, listener);
            return;
        }
        if (!predicted) {
            codec.dequantise(raw, 0);
        }
        listener.onState(networkId, tick, raw, 0, predicted);
    }

    private boolean completesBaseline() {
        if (!header.hasPredicted) {
            return header.first;
        }
        int index = Math.floorMod(header.snapshot, partsOf.length);
        if (partsOf[index] != header.snapshot) {
            partsOf[index] = header.snapshot;
            partsExpected[index] = 0;
            partsReceived[index] = 0;
        }
        if (!header.morePredicted) {
            partsExpected[index] = header.part + 1;
        }
        return ++partsReceived[index] == partsExpected[index];
    }
}
