package dev.presage.replication.decoding.internal;

import dev.presage.game.MatchSettings;
import dev.presage.replication.format.internal.BlobEntry;
import dev.presage.replication.format.internal.Limits;
import dev.presage.schema.internal.Blob;
import dev.presage.schema.internal.BlobPatch;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.ByteSink;
import dev.presage.schema.internal.ByteSource;
import dev.presage.schema.internal.ComponentLayout;
import dev.presage.schema.internal.Schema;
import dev.presage.wire.internal.BitReader;
import dev.presage.wire.internal.MalformedException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** A client's blobs: it applies the patches in each datagram, and puts the results into the rows. */
final class BlobReceiver implements BlobStore.Holder {
    /** An entry that has been read and checked, and has not taken effect. */
    private static final class Staged {
        final BlobEntry entry = new BlobEntry();

        @Nullable
        Blob blob;

        @Nullable
        Reassembly reassembly;
    }

    private final Schema schema;
    private final BlobStore store;
    private final int baselineWindow;
    private final int lateWindow;
    private final Int2ObjectHashMap<BlobHistory> histories = new Int2ObjectHashMap<>();
    private final List<Staged> staged = new ArrayList<>();
    private final byte[] bytes = new byte[BlobEntry.FRAGMENT_BYTES];
    private final BlobPatch coder = new BlobPatch();
    private final ByteSource source = new ByteSource(MalformedException::new);
    private final ByteSink inflated = new ByteSink();
    private @Nullable Inflater inflater;
    private int stagedCount;
    private long heldBytes;

    BlobReceiver(Schema schema, BlobStore store, MatchSettings settings) {
        this.schema = schema;
        this.store = store;
        baselineWindow = Limits.baselineWindow(settings);
        lateWindow = Limits.lateWindow(settings);
        store.addHolder(this);
    }

    long heldBytes() {
        return heldBytes;
    }

    /** Reads and checks a datagram's patches, and returns the most memory that they add. */
    long read(BitReader in, long snapshot, List<SlotHistory> slots, long allowedBytes) {
        store.sweepIfDue();
        stagedCount = 0;
        long addedBytes = 0;
        while (schema.blobMask() != 0 && addedBytes <= allowedBytes && in.flag()) {
            if (stagedCount == staged.size()) {
                staged.add(new Staged());
            }
            Staged next = staged.get(stagedCount);
            next.entry.read(in, snapshot, schema, bytes);
            if (next.entry.slot >= slots.size() || next.entry.version >= slots.get(next.entry.slot).emptiedAt) {
                addedBytes += stage(next);
                stagedCount++;
            }
        }
        return addedBytes;
    }

    private long stage(Staged next) {
        BlobEntry entry = next.entry;
        BlobHistory history = histories.get(key(entry.slot, entry.component));
        next.reassembly = null;
        next.blob = history == null ? null : history.get(entry.version);
        if (next.blob != null) {
            return 0;
        }
        byte[] patch = bytes;
        long addedBytes = 2 * BlobHistory.OVERHEAD_BYTES;
        if (entry.patchBytes > BlobEntry.FRAGMENT_BYTES) {
            Reassembly arriving = history == null ? null : history.arriving;
            if (arriving != null && arriving.version > entry.version) {
                return 0;
            }
            if (arriving == null || arriving.version < entry.version) {
                arriving = new Reassembly(entry);
                addedBytes += entry.patchBytes;
            }
            next.reassembly = arriving;
            if (!arriving.offer(entry, bytes)) {
                return addedBytes;
            }
            patch = arriving.patch;
        }
        Blob base = history == null || entry.base == BlobEntry.NO_BASE ? null : history.get(entry.base);
        if (base == null && entry.base != BlobEntry.NO_BASE) {
            throw new MalformedException("a patch's base was never received");
        }
        Blob blob = apply(entry, patch, base);
        next.blob = blob;
        return addedBytes + blob.length();
    }

    private Blob apply(BlobEntry entry, byte[] patch, @Nullable Blob base) {
        ComponentLayout layout = schema.component(entry.component);
        source.wrap(patch, entry.patchBytes);
        if (entry.isDeflated) {
            inflate(patch, entry.patchBytes, BlobPatch.maxBytes(layout));
            source.wrap(inflated.bytes(), inflated.length());
        }
        Blob blob = coder.read(source, base, layout, store);
        source.require(source.remaining() == 0, "a patch goes on after its end");
        return blob;
    }

    private void inflate(byte[] patch, int length, int mostBytes) {
        if (inflater == null) {
            inflater = new Inflater(true);
        }
        inflater.reset();
        inflater.setInput(patch, 0, length);
        inflated.clear();
        try {
            while (!inflater.finished()) {
                int start = inflated.length();
                int room = Math.max(BlobEntry.FRAGMENT_BYTES, start);
                inflated.setLength(start + room);
                inflated.setLength(start + inflater.inflate(inflated.bytes(), start, room));
                source.require(
                        inflated.length() <= mostBytes && (inflated.length() > start || inflater.finished()),
                        "a compressed patch is cut off or too long");
            }
        } catch (DataFormatException e) {
            throw new MalformedException("a patch is not compressed as it says");
        }
    }

    /** Lets what was last read take effect. */
    void commit(long snapshot) {
        for (int i = 0; i < stagedCount; i++) {
            Staged next = staged.get(i);
            BlobEntry entry = next.entry;
            BlobHistory history = histories.get(key(entry.slot, entry.component));
            if (history == null) {
                history = new BlobHistory();
                histories.put(key(entry.slot, entry.component), history);
            } else {
                heldBytes -= history.bytes();
            }
            if (next.blob != null) {
                history.add(entry.version, entry.base, next.blob, snapshot, baselineWindow);
                history.forgetUnusedSince(snapshot - lateWindow);
            } else if (next.reassembly != null) {
                next.reassembly.accept(entry.fragment);
                history.arriving = next.reassembly;
            }
            heldBytes += history.bytes();
            next.blob = null;
            next.reassembly = null;
        }
    }

    /** The server has removed a slot's entity at this snapshot. */
    void onEmptied(int slot, long snapshot) {
        for (long rest = schema.blobMask(); rest != 0; rest &= rest - 1) {
            int key = key(slot, Long.numberOfTrailingZeros(rest));
            BlobHistory history = histories.get(key);
            if (history != null) {
                heldBytes -= history.bytes();
                history.forgetBefore(snapshot);
                if (history.isEmpty()) {
                    histories.remove(key);
                } else {
                    heldBytes += history.bytes();
                }
            }
        }
    }

    /** Names a row's blobs as of a snapshot. Returns false if any has yet to arrive, and leaves those components out. */
    boolean fill(int slot, long snapshot, int[] row) {
        boolean complete = true;
        for (long rest = schema.blobsIn(row, 0); rest != 0; rest &= rest - 1) {
            int component = Long.numberOfTrailingZeros(rest);
            int at = schema.find(component, row, 0);
            BlobHistory history = histories.get(key(slot, component));
            Blob blob = history == null ? null : history.at(snapshot);
            if (blob != null) {
                blob.putInto(row, at);
            } else {
                int end = at + schema.component(component).words();
                System.arraycopy(row, end, row, at, schema.rowWords(Schema.mask(row, 0)) - end);
                Schema.setMask(row, 0, Schema.mask(row, 0) & ~(1L << component));
                complete = false;
            }
        }
        return complete;
    }

    @Override
    public void markBlobs(BlobStore marked) {
        for (BlobHistory history : histories.values()) {
            history.mark(marked);
        }
    }

    private static int key(int slot, int component) {
        return slot * Schema.MAX_COMPONENTS + component;
    }
}
