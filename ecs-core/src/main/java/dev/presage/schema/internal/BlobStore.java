package dev.presage.schema.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One world's blobs, each content once. A row names a blob by its id, so rows stay short and can be copied, compared
 * and hashed as they are, and a history costs memory only for what has changed.
 *
 * <p>Blobs that no {@link Holder} marks are dropped now and then, and their memory is used again.
 */
public final class BlobStore implements BlobSource {
    /** Keeps rows or blobs from one frame to the next. */
    public interface Holder {
        void markBlobs(BlobStore store);
    }

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long MULTIPLIER = 0x9E37_79B9_7F4A_7C15L;
    private static final int LEAST_RECENT_BYTES = 8 << 10;
    private static final int LEAST_CAPACITY = 64;
    private static final int LEAST_BYTES_BETWEEN_SWEEPS = 64 << 10;

    private final Schema schema;
    private final ValueProblems problems;
    private final Long2ObjectHashMap<Blob> byId = new Long2ObjectHashMap<>();
    private final ArrayList<Blob> all = new ArrayList<>();
    private final List<WeakReference<Holder>> holders = new ArrayList<>();
    private final Int2ObjectHashMap<ArrayDeque<Blob>> spareByCapacity = new Int2ObjectHashMap<>();
    private final BlobFilter filter = new BlobFilter();
    private final ByteSource source = ByteSource.trusting();
    private final ByteSource untrusted = ByteSource.trusting();

    /** The long blobs that were last hashed. Most captures find one unchanged, and comparing is far quicker. */
    private final @Nullable Blob[] recent = new Blob[2];

    private long heldBytes;
    private long spareBytes;
    private long bytesAtNextSweep = LEAST_BYTES_BETWEEN_SWEEPS;
    private int sweep;

    public BlobStore(Schema schema, ValueProblems problems) {
        this.schema = schema;
        this.problems = problems;
    }

    public Schema schema() {
        return schema;
    }

    /** The store refers to a holder weakly, so one that is done with needs no removing. */
    public void addHolder(Holder holder) {
        holders.removeIf(each -> each.refersTo(null) || each.refersTo(holder));
        holders.add(new WeakReference<>(holder));
    }

    /** The memory that its blobs take, spare ones included. */
    public long bytes() {
        return heldBytes + spareBytes;
    }

    @Override
    public Blob get(int[] row, int at) {
        return Objects.requireNonNull(byId.get(Words.getLong(row, at, 0)), "a row has outlived its blob");
    }

    /** Takes in bytes from a peer or a file, or fails as their origin does. */
    Blob addChecked(ComponentLayout layout, ByteSource origin, ByteSink bytes) {
        ByteSink checked = filter.copy(layout, origin.within(bytes, untrusted), Audience.OWNER, null, null);
        return add(layout, checked.bytes(), checked.length());
    }

    /** Makes the blobs that a row of another world names valid in this one. */
    public void addFrom(BlobStore other, int[] row, int at) {
        for (long rest = schema.blobsIn(row, at); rest != 0; rest &= rest - 1) {
            int place = schema.find(Long.numberOfTrailingZeros(rest), row, at);
            Blob blob = other.get(row, place);
            add(blob.layout, blob.bytes, blob.length).putInto(row, place);
        }
    }

    /** What an audience receives of an exact blob: nothing that is hidden from it, and for everyone rounded numbers. */
    public Blob seenBy(Audience audience, Blob blob) {
        if (audience == Audience.EVERYONE && blob.layout.hasRounding) {
            if (blob.rounded == null) {
                blob.rounded = filtered(blob, audience, problems, null);
            }
            return blob.rounded;
        }
        if (audience != Audience.OWNER && blob.layout.hasOwnerOnly) {
            if (blob.withoutSecrets == null) {
                blob.withoutSecrets = filtered(blob, Audience.PREDICTORS, null, null);
            }
            return blob.withoutSecrets;
        }
        return blob;
    }

    /** The blob with each network id in it replaced. */
    public Blob withReferences(Blob blob, IntUnaryOperator replacement) {
        return blob.layout.hasReferences() ? filtered(blob, Audience.OWNER, null, replacement) : blob;
    }

    private Blob filtered(
            Blob blob, Audience audience, @Nullable ValueProblems rounding, @Nullable IntUnaryOperator references) {
        ByteSink result =
                filter.copy(blob.layout, source.wrap(blob.bytes, blob.length), audience, rounding, references);
        return add(blob.layout, result.bytes(), result.length());
    }

    Blob add(ComponentLayout layout, byte[] bytes, int length) {
        if (length < LEAST_RECENT_BYTES) {
            return findOrAdd(layout, bytes, length);
        }
        for (Blob known : recent) {
            if (known != null && known.holds(layout, bytes, length)) {
                known.isInUse = true;
                return known;
            }
        }
        Blob blob = findOrAdd(layout, bytes, length);
        System.arraycopy(recent, 0, recent, 1, recent.length - 1);
        recent[0] = blob;
        return blob;
    }

    private Blob findOrAdd(ComponentLayout layout, byte[] bytes, int length) {
        long id = hash(layout, bytes, length);
        for (Blob known = byId.get(id); known != null; known = byId.get(++id)) {
            if (known.holds(layout, bytes, length)) {
                known.isInUse = true;
                return known;
            }
        }
        Blob blob = allocate(layout, length);
        System.arraycopy(bytes, 0, blob.bytes, 0, length);
        blob.layout = layout;
        blob.length = length;
        blob.id = id;
        byId.put(id, blob);
        all.add(blob);
        return blob;
    }

    public void mark(@Nullable Blob blob) {
        if (blob != null && blob.markedInSweep != sweep) {
            blob.markedInSweep = sweep;
            mark(blob.withoutSecrets);
            mark(blob.rounded);
        }
    }

    public void mark(int[] row, int at) {
        for (long rest = schema.blobsIn(row, at); rest != 0; rest &= rest - 1) {
            mark(byId.get(Words.getLong(row, schema.find(Long.numberOfTrailingZeros(rest), row, at), 0)));
        }
    }

    /** Call it only where every row that will be read again is a holder's. */
    public void sweepIfDue() {
        if (heldBytes < bytesAtNextSweep) {
            return;
        }
        sweep++;
        Arrays.fill(recent, null);
        for (int i = 0; i < holders.size(); i++) {
            Holder holder = holders.get(i).get();
            if (holder != null) {
                holder.markBlobs(this);
            }
        }
        // What is still being captured would come straight back.
        for (int i = 0; i < all.size(); i++) {
            mark(all.get(i).isInUse ? all.get(i) : null);
            all.get(i).isInUse = false;
        }
        long mostSpareBytes = heldBytes;
        for (int i = all.size() - 1; i >= 0; i--) {
            Blob blob = all.get(i);
            if (blob.markedInSweep != sweep) {
                all.set(i, all.get(all.size() - 1));
                all.remove(all.size() - 1);
                release(blob, mostSpareBytes);
            }
        }
        bytesAtNextSweep = heldBytes + Math.max(LEAST_BYTES_BETWEEN_SWEEPS, heldBytes / 4);
    }

    private Blob allocate(ComponentLayout layout, int length) {
        // Eight sizes to each doubling waste little, and still let a list that grows and shrinks reuse its blobs.
        int step = Math.max(LEAST_CAPACITY, Integer.highestOneBit(length) / 8);
        int capacity = (length / step + 1) * step;
        heldBytes += capacity;
        ArrayDeque<Blob> spare = spareByCapacity.get(capacity);
        if (spare == null || spare.isEmpty()) {
            return new Blob(layout, capacity);
        }
        spareBytes -= capacity;
        return spare.pop();
    }

    private void release(Blob blob, long mostSpareBytes) {
        byId.remove(blob.id);
        heldBytes -= blob.bytes.length;
        blob.withoutSecrets = null;
        blob.rounded = null;
        if (!blob.isKept && spareBytes < mostSpareBytes) {
            spareBytes += blob.bytes.length;
            spareByCapacity
                    .computeIfAbsent(blob.bytes.length, capacity -> new ArrayDeque<>())
                    .push(blob);
        }
    }

    /** The state hashes in recordings depend on this. Two lanes let the multiplications overlap. */
    private static long hash(ComponentLayout layout, byte[] bytes, int length) {
        long even = layout.name().hashCode();
        long odd = length;
        int at = 0;
        for (; at + 2 * Long.BYTES <= length; at += 2 * Long.BYTES) {
            even = mix(even, (long) LONGS.get(bytes, at));
            odd = mix(odd, (long) LONGS.get(bytes, at + Long.BYTES));
        }
        for (; at < length; at++) {
            even = mix(even, bytes[at] & 0xFF);
        }
        return mix(mix(even, 0), odd);
    }

    private static long mix(long hash, long value) {
        long product = (hash ^ value) * MULTIPLIER;
        return product ^ product >>> 29;
    }
}
