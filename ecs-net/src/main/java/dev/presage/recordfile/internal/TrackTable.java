package dev.presage.recordfile.internal;

import dev.presage.schema.internal.Blob;
import dev.presage.schema.internal.BlobPatch;
import dev.presage.schema.internal.BlobStore;
import dev.presage.schema.internal.ByteSink;
import dev.presage.schema.internal.ByteSource;
import dev.presage.schema.internal.Schema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The entities of a recorded state, in the order in which the file lists their words. */
public final class TrackTable implements BlobStore.Holder {
    private final Schema schema;
    private final BlobStore blobs;
    private final BlobPatch patches = new BlobPatch();
    private final ArrayList<EntityTrack> tracks = new ArrayList<>();
    private final Int2ObjectHashMap<EntityTrack> byNetworkId = new Int2ObjectHashMap<>();

    /** By row length, so that a reused track never holds more memory than its row needs. */
    private final List<ArrayDeque<EntityTrack>> spare = Stream.generate(() -> new ArrayDeque<EntityTrack>(0))
            .limit(Schema.MAX_ROW_WORDS + 1)
            .toList();

    private int words;
    private int spareWords;
    private int blobBytes;

    TrackTable(BlobStore blobs) {
        this.blobs = blobs;
        schema = blobs.schema();
        blobs.addHolder(this);
    }

    public int size() {
        return tracks.size();
    }

    public EntityTrack at(int index) {
        return tracks.get(index);
    }

    public @Nullable EntityTrack of(int networkId) {
        return byNetworkId.get(networkId);
    }

    int words() {
        return words;
    }

    boolean hasRoomFor(long mask) {
        return tracks.size() < Format.MAX_ENTITIES && words + schema.rowWords(mask) <= Format.MAX_STATE_WORDS;
    }

    EntityTrack add(int networkId, long mask) {
        int length = schema.rowWords(mask);
        EntityTrack track = spare.get(length).poll();
        if (track == null) {
            track = new EntityTrack(length);
        } else {
            spareWords -= length;
        }
        track.start(networkId, mask, schema);
        tracks.add(track);
        byNetworkId.put(networkId, track);
        words += length;
        return track;
    }

    /** Moves the last track into the gap. */
    void remove(int index) {
        EntityTrack removed = tracks.get(index);
        tracks.set(index, tracks.get(tracks.size() - 1));
        tracks.remove(tracks.size() - 1);
        byNetworkId.remove(removed.networkId);
        words -= removed.length();
        blobBytes -= removed.blobBytes;
        if (spareWords < Format.MAX_STATE_WORDS / 2) {
            spare.get(removed.length()).push(removed);
            spareWords += removed.length();
        }
    }

    void clear() {
        while (!tracks.isEmpty()) {
            remove(tracks.size() - 1);
        }
    }

    /** Writes a patch for each blob that differs from the captured one, and returns the work that reading them takes. */
    long writeBlobs(int[] captured, ByteSink out) {
        long work = 0;
        for (int i = 0; schema.blobMask() != 0 && i < tracks.size(); i++) {
            EntityTrack track = tracks.get(i);
            for (long rest = schema.blobsIn(track.row(), 0); rest != 0; rest &= rest - 1) {
                int at = schema.find(Long.numberOfTrailingZeros(rest), track.row(), 0);
                Blob blob = blobs.get(captured, track.capturedAt + at);
                if (!blob.isAt(track.row(), at)) {
                    out.unsigned(i + 1L);
                    out.unsigned(Long.numberOfTrailingZeros(rest));
                    patches.write(blobAt(track, at), blob, out);
                    work += replace(track, at, blob);
                    if (blobBytes > Format.MAX_STATE_BLOB_BYTES) {
                        throw new IllegalStateException("the match has more than " + (Format.MAX_STATE_BLOB_BYTES >> 20)
                                + " MiB of collections and large components");
                    }
                }
            }
        }
        if (schema.blobMask() != 0) {
            out.unsigned(0);
        }
        return work;
    }

    long readBlobs(ByteSource in) {
        if (schema.blobMask() == 0) {
            return 0;
        }
        long work = 0;
        long last = -1;
        for (int place = in.count(tracks.size()); place != 0; place = in.count(tracks.size())) {
            EntityTrack track = tracks.get(place - 1);
            int component = in.count(schema.componentCount() - 1);
            long order = (long) place * Schema.MAX_COMPONENTS + component;
            in.require(
                    order > last && (schema.blobsIn(track.row(), 0) >>> component & 1) != 0, "a patch is out of place");
            last = order;
            int at = schema.find(component, track.row(), 0);
            work += replace(track, at, patches.read(in, blobAt(track, at), schema.component(component), blobs));
            in.require(blobBytes <= Format.MAX_STATE_BLOB_BYTES, "its components are too large");
        }
        for (int i = 0; i < tracks.size(); i++) {
            int[] row = tracks.get(i).row();
            for (long rest = schema.blobsIn(row, 0); rest != 0; rest &= rest - 1) {
                in.require(
                        blobAt(tracks.get(i), schema.find(Long.numberOfTrailingZeros(rest), row, 0)) != null,
                        "a component is missing");
            }
        }
        return work;
    }

    @Override
    public void markBlobs(BlobStore store) {
        for (int i = 0; i < tracks.size(); i++) {
            store.mark(tracks.get(i).row(), 0);
        }
    }

    /** Null in a track that has only just been added. */
    private @Nullable Blob blobAt(EntityTrack track, int at) {
        return (track.row()[at] | track.row()[at + 1]) == 0 ? null : blobs.get(track.row(), at);
    }

    private int replace(EntityTrack track, int at, Blob blob) {
        Blob former = blobAt(track, at);
        int growth = blob.length() - (former == null ? 0 : former.length());
        track.blobBytes += growth;
        blobBytes += growth;
        blob.putInto(track.row(), at);
        return blob.length() / Format.BLOB_BYTES_PER_WORK;
    }
}
