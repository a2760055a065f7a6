package dev.presage.replication.encoding.internal;

import dev.presage.replication.capture.internal.Captures;
import dev.presage.replication.capture.internal.RowTable;
import dev.presage.replication.format.internal.BlobEntry;
import dev.presage.replication.format.internal.Role;
import dev.presage.replication.interest.internal.ViewSlots;
import dev.presage.schema.internal.Blob;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.Schema;
import dev.presage.wire.internal.BitWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one client's blobs up to date. A short patch goes in every datagram that covers its entity until one is
 * acknowledged, so the entity's state arrives as a whole. A long one becomes a {@link Transfer}.
 */
@SuppressWarnings("ReferenceEquality")
final class BlobSender implements BlobStore.Holder {
    /** A patch or a fragment that awaits its acknowledgement. */
    private static final class Sent {
        long sequence;
        long snapshot;
        long version;
        int fragment;

        @Nullable
        BlobStream stream;

        @Nullable
        Blob blob;

        @Nullable
        Transfer transfer;
    }

    private final Captures captures;
    private final int window;
    private final BlobEntry entry = new BlobEntry();
    private final List<Transfer> transfers = new ArrayList<>();
    private final ArrayList<Sent> unacknowledged = new ArrayList<>();
    private final ArrayDeque<Sent> spare = new ArrayDeque<>();
    private @Nullable BlobStream[] streams = new BlobStream[0];
    private boolean[] hasAttachments = new boolean[0];
    private long snapshot;

    BlobSender(Captures captures, int window) {
        this.captures = captures;
        this.window = window;
        captures.blobs().addHolder(this);
    }

    /** In the order in which they began. */
    List<Transfer> transfers() {
        return transfers;
    }

    /** Works out what each entity of the newest snapshot needs. */
    void prepare(ViewSlots slots, boolean @Nullable [] deferred, PatchPool patches) {
        snapshot = captures.snapshot();
        if (streams.length < slots.roles.length) {
            streams = Arrays.copyOf(streams, slots.roles.length);
            hasAttachments = new boolean[streams.length];
        }
        for (int slot = 0; slot < slots.end; slot++) {
            hasAttachments[slot] = false;
            if (slots.roles[slot] < Role.ONLOOKER) {
                forget(slot);
            } else if (deferred == null || !deferred[slot]) {
                RowTable table = captures.table(slots.roles[slot], captures.serial);
                prepare(slot, table.words, table.offsets[slots.entities[slot]], patches);
            }
        }
        dropSettled();
    }

    private void prepare(int slot, int[] row, int at, PatchPool patches) {
        Schema schema = captures.schema();
        for (BlobStream stream = streams[slot]; stream != null; stream = stream.next) {
            stream.attached = null;
        }
        int spentBits = 0;
        for (long rest = schema.blobsIn(row, at); rest != 0; rest &= rest - 1) {
            BlobStream stream = streamOf(slot, Long.numberOfTrailingZeros(rest));
            Blob blob = captures.blobs().get(row, schema.find(stream.component, row, at));
            if (blob != stream.newest) {
                stream.newest = blob;
                stream.newestVersion = snapshot;
            }
            if (stream.transfer != null || stream.baseVersion == stream.newestVersion || !patches.hasRoom()) {
                continue;
            }
            PatchPool.Patch patch = patches.between(stream.base, blob);
            int bits = BlobEntry.MAX_BITS + patch.length * Byte.SIZE;
            if (spentBits + bits <= SnapshotEncoder.roomBeside(schema.rowWords(Schema.mask(row, at)))) {
                spentBits += bits;
                stream.attached = patch;
                hasAttachments[slot] = true;
            } else {
                byte[] bytes = Arrays.copyOfRange(patches.bytes(), patch.start, patch.start + patch.length);
                Transfer transfer = new Transfer(stream, blob, stream.newestVersion, bytes, patch.isDeflated);
                stream.transfer = transfer;
                transfers.add(transfer);
            }
        }
    }

    boolean hasAttachments(int slot) {
        return hasAttachments[slot];
    }

    /** The first slot from this one on that has patches to go with its entry, or {@code end}. */
    int nextWithAttachments(int from, int end) {
        int slot = from;
        while (slot < end && !hasAttachments[slot]) {
            slot++;
        }
        return slot;
    }

    void writeAttachments(int slot, PatchPool patches, BitWriter out) {
        for (BlobStream stream = streams[slot]; stream != null; stream = stream.next) {
            PatchPool.Patch patch = stream.attached;
            if (patch != null) {
                stream.describe(entry, stream.newestVersion).patchBytes = patch.length;
                entry.isDeflated = patch.isDeflated;
                out.flag(true);
                entry.write(out, snapshot, patches.bytes(), patch.start);
            }
        }
    }

    void writeFragment(Transfer transfer, int fragment, BitWriter out) {
        transfer.stream.describe(entry, transfer.version).patchBytes = transfer.patch.length;
        entry.isDeflated = transfer.isDeflated;
        entry.fragment = fragment;
        out.flag(true);
        entry.write(out, snapshot, transfer.patch, 0);
    }

    /** A datagram that covers these slots has left. */
    void onSent(long sequence, int from, int to) {
        for (int slot = nextWithAttachments(from, to); slot < to; slot = nextWithAttachments(slot + 1, to)) {
            for (BlobStream stream = streams[slot]; stream != null; stream = stream.next) {
                if (stream.attached != null) {
                    remember(sequence, stream, stream.newest, stream.newestVersion, null);
                }
            }
        }
    }

    void onFragmentSent(long sequence, Transfer transfer, int fragment) {
        remember(sequence, transfer.stream, transfer.target, transfer.version, transfer).fragment = fragment;
    }

    void onDelivered(long sequence) {
        for (int i = firstOf(sequence); i < unacknowledged.size() && unacknowledged.get(i).sequence == sequence; i++) {
            Sent sent = unacknowledged.get(i);
            BlobStream stream = Objects.requireNonNull(sent.stream);
            Transfer transfer = sent.transfer;
            // A transfer's base must stay as it is, so patches from before it no longer count.
            if (stream.transfer == transfer
                    && sent.version > stream.baseVersion
                    && (transfer == null || transfer.onDelivered(sent.fragment))) {
                stream.base = sent.blob;
                stream.baseVersion = sent.version;
                endTransfer(stream);
            }
        }
    }

    @Override
    public void markBlobs(BlobStore store) {
        for (BlobStream first : streams) {
            for (BlobStream stream = first; stream != null; stream = stream.next) {
                store.mark(stream.base);
                store.mark(stream.newest);
                store.mark(stream.transfer == null ? null : stream.transfer.target);
            }
        }
        for (int i = 0; i < unacknowledged.size(); i++) {
            store.mark(unacknowledged.get(i).blob);
        }
    }

    private BlobStream streamOf(int slot, int component) {
        for (BlobStream stream = streams[slot]; stream != null; stream = stream.next) {
            if (stream.component == component) {
                return stream;
            }
        }
        BlobStream added = new BlobStream(slot, component);
        added.next = streams[slot];
        streams[slot] = added;
        return added;
    }

    private void forget(int slot) {
        for (BlobStream stream = streams[slot]; stream != null; stream = stream.next) {
            endTransfer(stream);
        }
        streams[slot] = null;
    }

    private void endTransfer(BlobStream stream) {
        if (stream.transfer != null) {
            transfers.remove(stream.transfer);
            stream.transfer = null;
        }
    }

    private Sent remember(
            long sequence, BlobStream stream, @Nullable Blob blob, long version, @Nullable Transfer transfer) {
        Sent sent = spare.isEmpty() ? new Sent() : spare.pop();
        sent.sequence = sequence;
        sent.snapshot = snapshot;
        sent.stream = stream;
        sent.blob = blob;
        sent.version = version;
        sent.transfer = transfer;
        unacknowledged.add(sent);
        return sent;
    }

    private int firstOf(long sequence) {
        int low = 0;
        int high = unacknowledged.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (unacknowledged.get(middle).sequence < sequence) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The client keeps a version that no patch has started from for one window only, so a later ack comes too late. */
    private void dropSettled() {
        int kept = 0;
        for (int i = 0; i < unacknowledged.size(); i++) {
            Sent sent = unacknowledged.get(i);
            if (snapshot - sent.snapshot < window && sent.version > Objects.requireNonNull(sent.stream).baseVersion) {
                unacknowledged.set(kept++, sent);
            } else {
                sent.transfer = null;
                sent.blob = null;
                spare.push(sent);
            }
        }
        while (unacknowledged.size() > kept) {
            unacknowledged.remove(unacknowledged.size() - 1);
        }
    }
}
