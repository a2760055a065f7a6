package dev.presage.recordfile.internal;

import dev.presage.schema.internal.Schema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.collections.Int2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The entities of a recorded state, in the order in which the file lists their words. */
public final class TrackTable {
    private final Schema schema;
    private final ArrayList<EntityTrack> tracks = new ArrayList<>();
    private final Int2ObjectHashMap<EntityTrack> byNetworkId = new Int2ObjectHashMap<>();

    /** By row length, so that a reused track never holds more memory than its row needs. */
    private final List<ArrayDeque<EntityTrack>> spare = Stream.generate(() -> new ArrayDeque<EntityTrack>(0))
            .limit(Schema.MAX_ROW_WORDS + 1)
            .toList();

    private int words;
    private int spareWords;

    TrackTable(Schema schema) {
        this.schema = schema;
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
        track.start(networkId, mask);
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
}
