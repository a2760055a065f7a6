package dev.presage.replication.decoding.internal;

import dev.presage.schema.internal.Blob;
import dev.presage.schema.internal.BlobStore;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The versions of one component in one slot that a datagram can still need, oldest first, and one that is arriving. */
final class BlobHistory {
    /** Roughly what a version costs beside its bytes. */
    static final int OVERHEAD_BYTES = 200;

    private static final long NEVER = Long.MAX_VALUE;

    private static final class Version {
        long number;
        long lastSent;

        /** The first snapshot in which a patch started from it. No later one starts from an older version. */
        long firstUsed;

        @Nullable
        Blob blob;
    }

    private final List<Version> versions = new ArrayList<>();
    private final ArrayDeque<Version> spare = new ArrayDeque<>(0);

    @Nullable
    Reassembly arriving;

    long bytes() {
        long bytes = OVERHEAD_BYTES + (arriving == null ? 0 : arriving.patch.length);
        for (int i = 0; i < versions.size(); i++) {
            bytes += OVERHEAD_BYTES
                    + Objects.requireNonNull(versions.get(i).blob).length();
        }
        return bytes;
    }

    boolean isEmpty() {
        return versions.isEmpty() && arriving == null;
    }

    /** The newest version at or before a snapshot. */
    @Nullable
    Blob at(long snapshot) {
        int index = indexAt(snapshot);
        return index < 0 ? null : versions.get(index).blob;
    }

    @Nullable
    Blob get(long version) {
        int index = indexAt(version);
        return index >= 0 && versions.get(index).number == version ? versions.get(index).blob : null;
    }

    /** Takes a version that a patch of this snapshot made, or repeated. */
    void add(long version, long base, Blob blob, long snapshot, int baselineWindow) {
        for (int i = versions.size() - 1; i >= 0; i--) {
            Version each = versions.get(i);
            if (each.number == base) {
                each.firstUsed = Math.min(each.firstUsed, snapshot);
            } else if (each.number > base && each.number < version && each.lastSent < snapshot - baselineWindow) {
                // The server has not heard of it in time, and so will never start from it.
                remove(i);
            }
        }
        int index = indexAt(version);
        if (index < 0 || versions.get(index).number != version) {
            Version added = spare.isEmpty() ? new Version() : spare.pop();
            added.number = version;
            added.lastSent = snapshot;
            added.firstUsed = NEVER;
            added.blob = blob;
            versions.add(++index, added);
        }
        versions.get(index).lastSent = Math.max(versions.get(index).lastSent, snapshot);
        if (arriving != null && arriving.version <= version) {
            arriving = null;
        }
    }

    /** Forgets what only a datagram from before this snapshot could need. */
    void forgetUnusedSince(long snapshot) {
        for (int i = versions.size() - 1; i > 0; i--) {
            if (versions.get(i).firstUsed < snapshot) {
                forgetBefore(versions.get(i).number);
                return;
            }
        }
    }

    void forgetBefore(long version) {
        while (!versions.isEmpty() && versions.get(0).number < version) {
            remove(0);
        }
        if (arriving != null && arriving.version < version) {
            arriving = null;
        }
    }

    void mark(BlobStore store) {
        for (int i = 0; i < versions.size(); i++) {
            store.mark(versions.get(i).blob);
        }
    }

    private void remove(int index) {
        Version removed = versions.remove(index);
        removed.blob = null;
        spare.push(removed);
    }

    private int indexAt(long snapshot) {
        int index = versions.size() - 1;
        while (index >= 0 && versions.get(index).number > snapshot) {
            index--;
        }
        return index;
    }
}
