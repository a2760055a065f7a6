package dev.presage.replication.encoding.internal;

import dev.presage.schema.internal.Blob;
import dev.presage.schema.internal.BlobPatch;
import dev.presage.schema.internal.ByteSink;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The patches of the newest snapshot. Clients that hold the same base share one. */
final class PatchPool {
    /** Below this, compressing costs more time than it saves bytes. */
    private static final int LEAST_DEFLATED_BYTES = 200;

    /** One patch among the pool's {@link #bytes}, valid until the next snapshot. */
    static final class Patch {
        int start;
        int length;
        boolean isDeflated;
        private @Nullable Blob base;
        private @Nullable Patch toSameBlob;
    }

    private final BlobPatch coder = new BlobPatch();
    private final ByteSink pool = new ByteSink();
    private final ByteSink plain = new ByteSink();
    private final Long2ObjectHashMap<Patch> byTarget = new Long2ObjectHashMap<>();
    private final List<Patch> patches = new ArrayList<>();
    private @Nullable Deflater deflater;
    private int used;

    void clear() {
        pool.clear();
        byTarget.clear();
        used = 0;
    }

    byte[] bytes() {
        return pool.bytes();
    }

    /** Whether there is room for any one more. The rest wait for the next snapshot. */
    boolean hasRoom() {
        return pool.length() < 2 * Blob.MAX_BYTES;
    }

    @SuppressWarnings("ReferenceEquality")
    Patch between(@Nullable Blob base, Blob target) {
        for (Patch known = byTarget.get(target.id()); known != null; known = known.toSameBlob) {
            if (known.base == base) {
                return known;
            }
        }
        if (used == patches.size()) {
            patches.add(new Patch());
        }
        Patch patch = patches.get(used++);
        patch.base = base;
        patch.toSameBlob = byTarget.put(target.id(), patch);
        patch.start = pool.length();
        coder.write(base, target, plain.clear());
        patch.isDeflated = plain.length() >= LEAST_DEFLATED_BYTES && deflate();
        if (!patch.isDeflated) {
            pool.append(plain.bytes(), plain.length());
        }
        patch.length = pool.length() - patch.start;
        return patch;
    }

    /** Adds the compressed patch to the pool if it is the shorter. */
    private boolean deflate() {
        if (deflater == null) {
            deflater = new Deflater(Deflater.BEST_SPEED, true);
        }
        deflater.reset();
        deflater.setInput(plain.bytes(), 0, plain.length());
        deflater.finish();
        int start = pool.length();
        pool.setLength(start + plain.length());
        int length = deflater.deflate(pool.bytes(), start, plain.length());
        pool.setLength(start + (deflater.finished() ? length : 0));
        return deflater.finished();
    }
}
